import { memo } from '../../base/collections.js';
import type { SourcePosition } from '../../base/diagnostics.js';
import { type Draft, titleOf, withFiles } from '../documents/draft.js';
import { chaptersOf, ownerOf, sourcesOf, textNames, textOf, withText } from '../documents/texts.js';
import { endsIn, lemmaOf, type LoneEnd, unusedId, withComment } from '../documents/ties.js';
import { applied, type Range, wordsIn } from '../writing/edits.js';
import { Writer } from '../writing/writer.js';
import type { Bench } from './bench.js';
import { askForCommentary, askForNewText } from './commenting.js';
import { box, chooseFiles, replaceKeepingFocus } from './dom.js';
import { Form } from './form.js';
import { labelledButton } from './icons.js';
import { direction, t } from './language.js';
import { askAboutPicture } from './picture-dialog.js';
import { pictureUrl } from './picture-urls.js';
import { sefariaFields } from './sefaria-fields.js';
import { positionOf, wordAt } from './source-positions.js';
import { nameOfText, TextCard } from './text-card.js';
import { Toolbar } from './toolbar.js';

/** The texts of one chapter, each in its card, under the toolbar that they share. */
export class WritePanel {
  readonly element: HTMLElement;
  private readonly form: Form;
  private readonly toolbar: Toolbar = new Toolbar(this);
  private readonly list: HTMLElement = box('cards');
  private readonly cards: Map<string, TextCard> = new Map();
  private readonly writers: Map<string, Writer> = new Map();
  /** The number that each tie is shown with. */
  private numbers: Map<string, number> = new Map();
  private shown: { id?: string; chapter?: number; files?: Draft['files']; names?: string; ids?: string } = {};
  private chapter: number = 0;
  /** The pictures of what is being inserted, which are undone with it. */
  private arriving: Draft['files'] | undefined;
  private active: string = '';
  private showsMarkdown: boolean = false;

  constructor(private readonly bench: Bench) {
    const form = (this.form = new Form(bench));
    const chapter = form.select(
      t('Chapter'),
      { get: () => this.chapter, set: (draft, at) => (this.showChapter(at as number), draft) },
      () => chaptersOf(this.draft).map((each, at) => [at, titleOf({ config: each }) || t('Chapter {0}', at + 1)]),
    );
    const isOwn = ({ config }: Draft): boolean => !config.sefaria;
    const add = labelledButton('plus', t('Add a text'), () => this.addText());
    add.className = 'add';
    this.element = box(
      'write',
      form.when(isOwn, this.toolbar.element),
      box(
        'scroller',
        box(
          'fields',
          form.text(t('Title'), ['title', 'title']),
          form.when((draft) => chaptersOf(draft).length, chapter),
        ),
        form.when((draft) => !isOwn(draft), sefariaFields(bench, form)),
        this.list,
        form.when(isOwn, add),
      ),
    );
    this.list.addEventListener('keydown', (event) => {
      if ((event.target as Element).closest('.cm-content') && this.toolbar.press(event)) event.preventDefault();
    });
  }

  private get draft(): Draft {
    return this.bench.workspace.draft;
  }

  get writer(): Writer | undefined {
    return this.writers.get(this.active) ?? this.writers.get(textNames(this.draft)[0]);
  }

  /** Where the user is writing, or else where the chapter begins. */
  get caret(): SourcePosition | undefined {
    const name = this.writers.has(this.active) ? this.active : textNames(this.draft)[0];
    const file = sourcesOf(this.draft)[this.chapter]?.[name];
    return file && this.writer ? { file, ...positionOf(this.draft.texts[file], this.writer.selection.to) } : undefined;
  }

  /** `hasNewSettings` is false after a change to the words alone. */
  refresh(hasNewSettings: boolean): void {
    const { draft, shown } = this;
    if (shown.id !== draft.id)
      this.chapter = Math.max(
        0,
        chaptersOf(draft).findIndex((each) => !each.front_matter),
      );
    this.chapter = Math.min(this.chapter, sourcesOf(draft).length - 1);
    const ids = [...new Set(endsIn(draft, this.chapter).flatMap(({ kind, id }) => (kind === 'anchor' ? id : [])))];
    this.numbers = new Map(ids.map((id, at) => [id, at + 1]));
    const names = draft.config.sefaria
      ? (this.bench.facts?.texts.flatMap(({ name, hasWords }) => (hasWords ? name : [])) ?? [])
      : textNames(draft);
    this.shown = { id: draft.id, chapter: this.chapter, files: draft.files, names: names.join(), ids: ids.join(' ') };

    for (const name of this.cards.keys()) {
      if (shown.id === draft.id && shown.chapter === this.chapter && names.includes(name)) continue;
      this.writers.get(name)?.destroy();
      this.writers.delete(name);
      this.cards.delete(name);
    }
    const isRebuilt = this.cards.size !== names.length || shown.names !== this.shown.names;
    if (isRebuilt)
      replaceKeepingFocus(
        this.list,
        names.map((name) => memo(this.cards, name, () => this.card(name)).element),
      );
    for (const [name, writer] of this.writers) {
      writer.show(textOf(draft, this.chapter, name));
      if (shown.ids !== this.shown.ids || shown.files !== draft.files) writer.redraw();
      writer.setLabel(nameOfText(this.bench, name));
    }
    if (hasNewSettings || isRebuilt)
      for (const each of [this.form, ...this.cards.values(), this.toolbar]) each.refresh();
  }

  showChapter(chapter: number): void {
    this.chapter = chapter;
    this.refresh(true);
    this.element.dispatchEvent(new Event('chapter'));
  }

  /** Selects the word at a place. */
  reveal(place: SourcePosition): void {
    const owner = ownerOf(this.draft, place.file);
    if (owner) this.select(owner, wordAt(this.draft.texts[place.file as string], place));
  }

  select({ chapter, name }: { chapter: number; name: string }, range: Range): void {
    if (chapter !== this.chapter) this.showChapter(chapter);
    this.element.dispatchEvent(new Event('reveal'));
    this.writers.get(name)?.select(range);
  }

  flag(places: readonly SourcePosition[]): void {
    for (const [name, writer] of this.writers) {
      const file = sourcesOf(this.draft)[this.chapter][name];
      writer.flag(
        places.filter((each) => each.line && each.file === file).map((each) => wordAt(writer.outline.text, each)),
      );
    }
  }

  /** Puts Markdown at the caret of a text, or of the one last written in. */
  insert(markdown: string, files: Draft['files'], standsAlone: boolean, name: string | undefined): void {
    this.arriving = Object.keys(files).length > 0 ? files : undefined;
    (this.writers.get(name ?? '') ?? this.writer)?.insert(markdown, standsAlone);
    this.arriving = undefined;
  }

  showMarkdown(isShown: boolean): void {
    this.showsMarkdown = this.list.classList.toggle('as-markdown', isShown);
    for (const writer of this.writers.values()) writer.showMarkdown(isShown);
  }

  async addPicture(): Promise<void> {
    if (!this.writer?.editPicture()) await this.bench.open(await chooseFiles('image/*'));
  }

  async comment(): Promise<void> {
    const { writer, chapter } = this;
    const name = [...this.writers].find(([, each]) => each === writer)?.[0];
    if (!writer || !name) return;
    const { outline, selection } = writer;
    const words = wordsIn(outline, selection);
    const id = unusedId(this.draft, chapter);
    const anchored = applied(outline.text, writer.withAnchor(id));
    await this.writeComment({ chapter, name, id }, lemmaOf(words), (draft) => withText(draft, chapter, name, anchored));
  }

  /** Asks for a text, and begins the comment on an anchor there. `anchor` puts that in, if it is not there yet. */
  async writeComment(
    tie: Pick<LoneEnd, 'chapter' | 'name' | 'id'>,
    lemma: string = '',
    anchor: (draft: Draft) => Draft = (same) => same,
  ): Promise<void> {
    const target = await askForCommentary(this.bench, tie.chapter, tie.name);
    if (!target) return;
    const { name, prepare } = target;
    const { project, caret } = withComment(prepare(anchor(this.draft)), tie, name, name === tie.name ? '' : lemma);
    this.bench.workspace.edit(() => project);
    this.select({ chapter: tie.chapter, name }, { from: caret, to: caret });
  }

  private async addText(): Promise<void> {
    const target = await askForNewText(this.bench, this.chapter);
    if (!target) return;
    this.bench.workspace.edit(target.prepare);
    this.writers.get(target.name)?.focus();
  }

  private card(name: string): TextCard {
    const { bench, chapter } = this;
    const card = new TextCard(bench, name);
    if (this.draft.config.sefaria) return card;
    const writer = new Writer(card.body, textOf(this.draft, chapter, name), {
      direction,
      markOf: (id) => {
        const number = this.numbers.get(id) ?? '?';
        return { text: String(number), title: t('Comment {0}', number) };
      },
      pictureUrl: (address) => pictureUrl(this.draft, sourcesOf(this.draft)[chapter]?.[name], address),
      onEdit: (text, isTyping) =>
        bench.workspace.edit(
          (draft) => withText(this.arriving ? withFiles(draft, this.arriving) : draft, chapter, name, text),
          isTyping ? `${chapter} ${name}` : undefined,
        ),
      onSelect: () => {
        this.active = name;
        this.toolbar.refresh();
      },
      follow: (id, isComment) => {
        const ends = endsIn(this.draft, chapter).filter(
          (end) => end.id === id && (end.kind === 'anchor') === isComment,
        );
        const other = ends.find((end) => end.name === name) ?? ends.at(0);
        if (other) this.select({ chapter, name: other.name }, { from: other.to, to: other.to });
      },
      askAboutPicture,
      receive: (given) => void bench.open(given, name),
    });
    writer.showMarkdown(this.showsMarkdown);
    this.writers.set(name, writer);
    return card;
  }
}
