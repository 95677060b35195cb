import type { Place } from '../../base/places.js';
import { BUNDLED_NAMES } from '../../shaping/fonts/bundled.js';
import { type Draft, FONT_FOLDER, settingOf, withSetting } from '../documents/draft.js';
import { moved, placeOf, textNames, withOrder, withoutText } from '../documents/texts.js';
import type { Bench } from './bench.js';
import { box, chooseFiles, element, setText } from './dom.js';
import { AUTOMATIC, type Binding, type Choices, Form } from './form.js';
import { iconButton, labelledButton } from './icons.js';
import { type Phrase, t } from './language.js';
import { PLACE_NAMES, PlacePicker, placePicture } from './place-picker.js';

export const FONT_FILES = '.ttf,.otf,.ttc,.woff,.woff2';
export const SIZE_RANGE: [number, number] = [4, 72];
const OWN_FONT = '*';

function factsAbout({ facts }: Bench, name: string): NonNullable<Bench['facts']>['texts'][number] | undefined {
  return facts?.texts.find((each) => each.name === name);
}

function placeIn(bench: Bench, name: string): Place {
  return placeOf(bench.workspace.draft, name) ?? factsAbout(bench, name)?.place ?? 'foot';
}

/** What the user calls a text: its name, or else its place, with a number if it shares that. */
export function nameOfText(bench: Bench, name: string): string {
  const { draft } = bench.workspace;
  const labelOf = (each: string): string =>
    String(
      settingOf(draft, ['columns', each, 'label']) ?? (draft.config.sefaria && factsAbout(bench, each)?.label) ?? '',
    );
  const place = placeIn(bench, name);
  const number =
    textNames(draft)
      .filter((each) => placeIn(bench, each) === place && !labelOf(each))
      .indexOf(name) + 1;
  return labelOf(name).trim() || t(PLACE_NAMES[place]) + (number > 1 ? ` ${number}` : '');
}

/** One text's name and settings, above the room in which it is written. */
export class TextCard {
  readonly element: HTMLElement = element('div', { className: 'card', role: 'group' });
  readonly body: HTMLElement = box('body');
  private readonly form: Form;

  constructor(
    private readonly bench: Bench,
    private readonly name: string,
  ) {
    const form = (this.form = new Form(bench));
    const settings = this.settings();
    const where = element('span', { className: 'where' });
    const label = form.input(['columns', name, 'label'], { className: 'name', ariaLabel: t('Name of this text') });
    const toggle = labelledButton('settings', t('Settings'), () => {
      settings.hidden = !settings.hidden;
      toggle.ariaExpanded = String(!settings.hidden);
    });
    [settings.hidden, toggle.ariaExpanded] = [true, 'false'];
    let picture = placePicture(undefined);
    form.onRefresh(() => {
      const place = placeIn(bench, name);
      picture.replaceWith((picture = placePicture(place)));
      setText(where, t(PLACE_NAMES[place]));
      const isFromSefaria = bench.workspace.draft.config.sefaria;
      label.placeholder = (isFromSefaria && factsAbout(bench, name)?.label) || t('Add a name');
      this.element.ariaLabel = nameOfText(bench, name);
    });
    this.element.dataset.text = name;
    this.element.append(box('card-head', picture, where, label, toggle), settings, this.body);
  }

  refresh(): void {
    this.form.refresh();
  }

  private settings(): HTMLElement {
    const { bench, form, name } = this;
    const { workspace } = bench;
    const own = (...keys: string[]): string[] => ['columns', name, ...keys];
    const picker = new PlacePicker((place) => workspace.edit((draft) => withSetting(draft, own('place'), place)));
    form.onRefresh(() => picker.show(placeIn(bench, name)));
    const size: Binding = {
      get: () => factsAbout(bench, name)?.size,
      set: (draft, value) => {
        // A spacing in ems follows the size; any other would no longer suit it.
        const follows = String(settingOf(draft, own('leading'))).endsWith('em');
        return withSetting(follows ? draft : withSetting(draft, own('leading'), undefined), own('size'), value);
      },
    };
    const fields = box(
      'fields',
      form.select(t('Font'), this.font(), () => fontChoices(workspace.draft)),
      form.number(
        t('Size'),
        size,
        () => SIZE_RANGE,
        () => 0.5,
      ),
      form.color(t('Color'), own('color')),
      ...paragraphFields(form, own),
      form.when(
        () => placeIn(bench, name) !== 'center',
        form.select(t('Marks'), own('marks', 'style'), [
          AUTOMATIC,
          ['none', t('None')],
          ['numbers', '1, 2, 3'],
          ['hebrew', 'א, ב, ג'],
          ['symbols', '*, †, ‡'],
        ]),
        form.select(t('Comments'), own('comments'), [
          AUTOMATIC,
          ['run_in', t('Run on')],
          ['paragraphs', t('A paragraph each')],
        ]),
      ),
      form.when(
        () => placeIn(bench, name) === 'foot',
        form.select(t('Columns'), own('band_columns'), [AUTOMATIC, [1, '1'], [2, '2'], [3, '3']]),
        form.select(t('Line above'), own('rule'), [AUTOMATIC, [true, t('Yes')], [false, t('No')]]),
      ),
      form.when(({ config }) => !config.sefaria, this.actions()),
    );
    return box('card-settings', picker.element, fields);
  }

  private font(): Binding {
    const path = ['fonts', this.name];
    return {
      get: (draft) => settingOf(draft, path),
      set: (draft, value) => {
        if (value !== OWN_FONT) return withSetting(draft, path, value);
        void chooseFiles(FONT_FILES).then((files) => this.bench.open(files, this.name));
        return draft;
      },
    };
  }

  private actions(): HTMLElement {
    const { workspace } = this.bench;
    const names = (): string[] => textNames(workspace.draft);
    const canMove = (step: number): boolean => names().indexOf(this.name) + step in names();
    const move = (step: number): unknown =>
      canMove(step) && workspace.edit((draft) => withOrder(draft, moved(names(), names().indexOf(this.name), step)));
    const [up, down] = [
      iconButton('up', t('Move up'), () => move(-1)),
      iconButton('down', t('Move down'), () => move(1)),
    ];
    const remove = labelledButton('remove', t('Remove this text'), () =>
      workspace.edit((draft) => withoutText(draft, this.name)),
    );
    this.form.onRefresh(() => {
      // A button that became disabled would drop the focus.
      [up.ariaDisabled, down.ariaDisabled] = [-1, 1].map((step) => String(!canMove(step)));
      remove.disabled = names().length === 1;
    });
    return box('actions', up, down, remove);
  }
}

function paragraphFields(form: Form, own: (key: string) => string[]): HTMLElement[] {
  const select = (label: Phrase, key: string, choices: Choices): HTMLElement =>
    form.select(t(label), own(key), [AUTOMATIC, ...choices]);
  return [
    select('Alignment', 'align', [
      ['justify', t('Justified')],
      ['start', t('Ragged')],
      ['center', t('Centered')],
    ]),
    select('Line spacing', 'leading', [
      ['1.2em', t('Close set')],
      ['1.5em', t('Open')],
      ['1.9em', t('Wide')],
    ]),
    select('Between paragraphs', 'paragraph_spacing', [
      ['0.5em', t('A small gap')],
      ['1.2em', t('A whole line')],
    ]),
    select('First line', 'paragraph_indent', [
      ['1em', t('Indented')],
      ['0em', t('Flush')],
    ]),
    select('Last line', 'last_line', [
      ['start', t('Flush')],
      ['center', t('Centered')],
    ]),
  ];
}

function fontChoices({ files }: Draft): Choices {
  const opened = Object.keys(files).filter((path) => path.startsWith(FONT_FOLDER));
  return [
    AUTOMATIC,
    ...BUNDLED_NAMES.map((name) => [name, name] as const),
    ...opened.map((path) => [path, path.slice(FONT_FOLDER.length)] as const),
    [OWN_FONT, t('A font file of yours…')],
  ];
}
