import { type Draft, settingOf, titleOf } from '../documents/draft.js';
import { chaptersOf, moved, withChapters, withNewChapter } from '../documents/texts.js';
import type { Bench } from './bench.js';
import { box, element, replaceKeepingFocus } from './dom.js';
import { AUTOMATIC, type Binding, Form, group } from './form.js';
import { labelledButton } from './icons.js';
import { t } from './language.js';
import { orderButtons } from './order-buttons.js';

/** The chapters, and what stands before them. */
export function bookPanel(bench: Bench, form: Form, showChapter: (at: number) => void): HTMLElement {
  const { workspace } = bench;
  const list = element('ol', { className: 'rows' });
  let [rows, shown] = [new Form(bench), ''];
  form.onRefresh(() => {
    const key = JSON.stringify(chaptersOf(workspace.draft).map(({ source_text }) => source_text));
    if (shown !== (shown = key)) {
      rows = new Form(bench);
      replaceKeepingFocus(
        list,
        chaptersOf(workspace.draft).map((_, at) => chapterRow(bench, rows, at)),
      );
    }
    rows.refresh();
  });
  const add = labelledButton('plus', t('Add a chapter'), () => {
    workspace.edit((draft) => withNewChapter(draft, (number) => t('Chapter {0}', number)));
    showChapter(chaptersOf(workspace.draft).length - 1);
    list.lastElementChild?.querySelector('input')?.select();
  });
  const front = (key: string): string[] => ['book', 'title_page', key];
  return box(
    'scroller',
    form.when(({ config }) => !config.sefaria, group(t('Chapters'), list, box('actions', add))),
    group(
      t('The front of the book'),
      form.text(t('Author'), ['author']),
      form.check(t('Title page'), ['book', 'title_page']),
      form.when(
        (draft) => settingOf(draft, ['book', 'title_page']),
        form.text(t('Subtitle'), front('subtitle')),
        form.text(t('Publisher'), front('publisher'), true),
        form.text(t('Back of the title page'), front('verso'), true),
      ),
      form.check(t('Table of contents'), ['book', 'contents']),
    ),
    group(
      t('Binding'),
      form.select(
        t('Chapters begin on'),
        ['book', 'chapter_start'],
        [
          ['', t('The next page')],
          ['recto', t('An odd page')],
        ],
      ),
      form.select(
        t('Beside the spine'),
        ['book', 'inner'],
        [AUTOMATIC, ['left', t('The left text')], ['right', t('The right text')]],
      ),
      form.select(
        t('Full pages end on one line'),
        ['book', 'flush_bottom'],
        [
          ['', t('Automatic')],
          [true, t('Yes')],
          [false, t('No')],
        ],
      ),
      form.select(t('Catchwords'), ['book', 'catchwords'], [AUTOMATIC, [true, t('Yes')], [false, t('No')]]),
    ),
  );
}

function chapterRow({ workspace }: Bench, form: Form, at: number): HTMLElement {
  type Chapters = ReturnType<typeof chaptersOf>;
  /** Front matter must come first, so the count of it is what is kept. */
  const arranged = (draft: Draft, chapters: Chapters, front: number): Draft =>
    withChapters(
      draft,
      chapters.map(({ front_matter: _was, ...each }, index) => ({
        ...each,
        ...(index < front && { front_matter: true }),
      })),
    );
  const change = (rearrange: (chapters: Chapters) => Chapters): void =>
    workspace.edit((draft) => {
      const chapters = rearrange(chaptersOf(draft));
      return arranged(draft, chapters, chapters.filter((each) => each.front_matter).length);
    });
  const isFront: Binding = {
    get: (draft) => chaptersOf(draft)[at]?.front_matter,
    set: (draft, value) => arranged(draft, chaptersOf(draft), value ? at + 1 : at),
  };
  const name = titleOf({ config: chaptersOf(workspace.draft)[at] }) || t('Chapter {0}', at + 1);
  return element(
    'li',
    {},
    form.input(['chapters', at, 'title', 'title'], { ariaLabel: t('Title of chapter {0}', at + 1) }),
    form.check(t('Front matter'), isFront),
    ...orderButtons(
      name,
      at,
      chaptersOf(workspace.draft).length,
      (step) => change((all) => moved(all, at, step)),
      () => change((all) => all.toSpliced(at, 1)),
    ),
  );
}
