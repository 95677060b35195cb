import { Compartment, EditorSelection, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import { last } from '../../base/collections.js';
import { t } from '../ui/language.js';
import {
  BLOCK_STYLES,
  type BlockStyle,
  blockStyleOf,
  insertMarkdown,
  moveMarkdown,
  setBlockStyle,
  standsApart,
} from './blocks.js';
import { type Cell, type Format, markupCell } from './cells.js';
import {
  cellsIn,
  type Edit,
  markdownIn,
  narrowed,
  type Range,
  replace,
  restyle,
  unitsSelected,
  wordsIn,
} from './edits.js';
import { htmlIn } from './html.js';
import { KEYS } from './keys.js';
import type { Surroundings } from './look.js';
import { type Outline, outlineOf, unitAt } from './outline.js';
import { lookOfPicture, type PictureLook, pictureMarkdown } from './pictures.js';
import * as field from './state.js';

export type Style = Format | BlockStyle;

export interface WriterClient extends Surroundings {
  onEdit(text: string, isTyping: boolean): void;
  /** The focus, the selection or its styles have changed. */
  onSelect(): void;
  follow(id: string, isComment: boolean): void;
  askAboutPicture(look: PictureLook): Promise<PictureLook | undefined>;
  /** Takes HTML or files from the clipboard. */
  receive(given: string | readonly File[]): void;
}

const MARKDOWN = 'text/markdown';
const LOOKS_LIKE_MARKDOWN = /\*\*\S[^*\n]*\*\*|^#{1,6} \S|\[\^[^\s[\]]+\]/m;

/** One text, as it is written. Its Markdown is the document, so nothing is rewritten that was not edited. */
export class Writer {
  private readonly view: EditorView;
  private readonly label: Compartment = new Compartment();
  private isShowing: boolean = false;
  private isDragging: boolean = false;

  constructor(
    parent: HTMLElement,
    text: string,
    private readonly client: WriterClient,
  ) {
    const extensions: Extension = [
      field.surroundings.of(client),
      field.writing,
      keymap.of(KEYS),
      placeholder(t('Write here, or paste from Word')),
      this.label.of([]),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        const isTyping = transactions.every((each) => each.isUserEvent('input.type') || each.isUserEvent('delete'));
        if (docChanged && !this.isShowing) client.onEdit(this.outline.text, isTyping);
        if (this.view.hasFocus && transactions.length > 0) client.onSelect();
      }),
      // CodeMirror tells of the focus only after a pause, in which a shortcut would go to another text.
      EditorView.domEventObservers({ focus: () => client.onSelect() }),
      EditorView.domEventHandlers({
        copy: (event) => this.copy(event),
        cut: (event) => this.copy(event) && (this.apply(replace(this.outline, this.selection, [])), true),
        paste: ({ clipboardData }) => clipboardData !== null && this.paste(clipboardData),
        drop: (event) => this.drop(event),
        click: ({ target }) => {
          if (target instanceof HTMLElement && target.classList.contains('picture')) {
            const from = this.view.posAtDOM(target);
            this.editPicture({ from, to: from + 1 });
          }
          const id = target instanceof HTMLElement ? target.dataset.tie : undefined;
          if (id) client.follow(id, (target as HTMLElement).classList.contains('opener'));
        },
      }),
    ];
    const selection = { anchor: outlineOf(text).units[0].from };
    this.view = new EditorView({ parent, state: EditorState.create({ doc: text, selection, extensions }) });
    this.followDragging();
  }

  get outline(): Outline {
    return this.view.state.field(field.outline);
  }

  get selection(): Range {
    const { from, to } = this.view.state.selection.main;
    return { from, to };
  }

  get styles(): Set<string | undefined> {
    const blocks = new Set(unitsSelected(this.outline, this.selection).map(blockStyleOf));
    return new Set([...field.formatsOf(this.view.state), ...(blocks.size === 1 ? blocks : [])]);
  }

  /** Takes a change that was made elsewhere, such as an undo, and puts the caret after it. */
  show(text: string): void {
    const current = this.outline.text;
    if (text === current) return;
    const change = narrowed(current, { from: 0, to: current.length }, text);
    const selection = { anchor: change.from + change.insert.length };
    this.isShowing = true;
    this.view.dispatch({ changes: change, selection, annotations: field.asWritten.of(true) });
    this.isShowing = false;
  }

  setLabel(label: string): void {
    if (this.view.contentDOM.ariaLabel === label) return;
    const attributes = { 'aria-label': label, spellcheck: 'true', autocapitalize: 'sentences', tabindex: '0' };
    this.view.dispatch({ effects: this.label.reconfigure(EditorView.contentAttributes.of(attributes)) });
  }

  showMarkdown(isShown: boolean): void {
    if (this.view.state.field(field.showsMarkdown) === isShown) return;
    this.view.dispatch({ effects: field.showMarkdown.of(isShown) });
  }

  /** For when its marks or pictures have changed. */
  redraw(): void {
    this.view.dispatch({ effects: field.redraw.of(null) });
  }

  flag(ranges: readonly Range[]): void {
    this.view.dispatch({ effects: field.flag.of(ranges) });
  }

  toggle(style: Style): void {
    const { outline, selection } = this;
    const isOn = !this.styles.has(style);
    if (isBlockStyle(style)) return this.apply(setBlockStyle(outline, selection, isOn ? style : undefined));
    const edit = restyle(outline, selection, style, isOn);
    if (edit.changes.length > 0) return this.apply(edit);
    const formats = new Set(field.formatsOf(this.view.state));
    if (!formats.delete(style)) formats.add(style);
    this.view.dispatch({ effects: field.setFormats.of(formats) });
    this.focus();
  }

  insert(markdown: string, standsAlone: boolean = false): void {
    this.apply(insertMarkdown(this.outline, this.selection, markdown, standsAlone || standsApart(markdown)));
  }

  /** Asks for the description and size of the picture in a stretch. False if that holds anything else. */
  editPicture(range: Range = this.selection): boolean {
    const { outline } = this;
    const unit = outline.units[unitAt(outline, range.from)];
    const [cell, other] = cellsIn(unit, range.from, range.to) as (Cell | undefined)[];
    if (cell?.kind !== 'picture' || other) return false;
    void this.client.askAboutPicture(lookOfPicture(cell)).then((look) => {
      if (!look || outline !== this.outline) return;
      const source = pictureMarkdown(cell.address ?? '', look, cell.source);
      this.apply(replace(outline, { from: range.from, to: Math.min(range.to, unit.to) }, [{ ...cell, source }]));
    });
    return true;
  }

  /** The edit that puts an anchor after the last selected word. */
  withAnchor(id: string): Edit {
    const { outline } = this;
    const { from, to } = this.selection;
    const selection = { from, to: Math.min(to, last(unitsSelected(outline, { from, to })).to) };
    const selected = outline.text.slice(selection.from, selection.to);
    const rest = /^[\p{L}\p{M}]*/u.exec(outline.text.slice(selection.to, selection.to + 50))?.[0] ?? '';
    const at = /\s$/.test(selected) ? selection.from + selected.trimEnd().length : selection.to + rest.length;
    return replace(outline, { from: at, to: at }, [markupCell('anchor', `[^${id}]`, id)]);
  }

  select({ from, to }: Range): void {
    const [anchor, head] = [from, to].map((at) => Math.min(at, this.outline.text.length));
    const selection = EditorSelection.range(anchor, head);
    this.view.dispatch({ selection, effects: EditorView.scrollIntoView(selection, { yMargin: 40 }) });
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  private apply(edit: Edit): void {
    this.view.dispatch(field.specOf(this.view.state, edit, 'input'));
    this.focus();
  }

  private copy({ clipboardData }: ClipboardEvent): boolean {
    if (!clipboardData || this.view.state.field(field.showsMarkdown)) return false;
    if (this.selection.from < this.selection.to) this.give(clipboardData);
    return true;
  }

  private followDragging(): void {
    const { dom } = this.view;
    let pressed = this.view.state.selection;
    dom.addEventListener('mousedown', () => (pressed = this.view.state.selection), { capture: true });
    // CodeMirror takes a quick first move for the making of a new selection.
    dom.addEventListener('dragstart', () => this.view.dispatch({ selection: pressed }), { capture: true });
    // This comes after its own handler, which gives the Markdown as plain text.
    dom.addEventListener('dragstart', ({ dataTransfer }) => {
      this.isDragging = true;
      if (dataTransfer && !this.view.state.field(field.showsMarkdown)) this.give(dataTransfer);
    });
    // The node at which a drag began may be gone when it ends.
    for (const type of ['dragend', 'drop']) dom.addEventListener(type, () => (this.isDragging = false));
  }

  private give(data: DataTransfer): void {
    data.setData('text/plain', wordsIn(this.outline, this.selection));
    data.setData('text/html', htmlIn(this.outline, this.selection));
    data.setData(MARKDOWN, markdownIn(this.outline, this.selection));
  }

  /** Words are moved within their text. From elsewhere, or with Ctrl or Option, they come as if pasted. */
  private drop({ dataTransfer: data, x, y, ctrlKey, altKey }: DragEvent): boolean {
    // The page takes dropped files.
    if (!data || data.types.includes('Files')) return true;
    if (this.view.state.field(field.showsMarkdown)) return false;
    const { outline, selection } = this;
    const place = this.view.posAtCoords({ x, y }, false);
    if (this.isDragging && !ctrlKey && !altKey) {
      if (place < selection.from || place > selection.to) this.apply(moveMarkdown(outline, selection, place));
      return true;
    }
    this.select({ from: place, to: place });
    return this.paste(data);
  }

  private paste(data: DataTransfer): boolean {
    const [own, plain] = [data.getData(MARKDOWN), data.getData('text/plain').replace(/\r\n?/g, '\n')];
    // Word also offers a picture of the words, and a browser the address of a picture.
    const given = data.files.length > 0 && plain.trim() === '' ? [...data.files] : data.getData('text/html');
    if (!own && given.length > 0) {
      this.client.receive(given);
      return true;
    }
    if (!own && this.view.state.field(field.showsMarkdown)) return false;
    if (own || LOOKS_LIKE_MARKDOWN.test(plain)) this.insert(own || plain.trim());
    else if (plain.trim().includes('\n'))
      this.apply(replace(this.outline, this.selection, field.plainCells(plain.trim())));
    else return false;
    return true;
  }
}

function isBlockStyle(style: Style): style is BlockStyle {
  return BLOCK_STYLES.includes(style as BlockStyle);
}
