import type { Style, Writer } from '../writing/writer.js';
import { box, element, rove } from './dom.js';
import { type Icon, iconButton, labelledButton } from './icons.js';
import { type Phrase, t } from './language.js';

export interface ToolbarClient {
  readonly writer: Writer | undefined;
  comment(): void;
  addPicture(): void;
  showMarkdown(isShown: boolean): void;
}

/** With the letter that, with Ctrl or ⌘, does the same. */
const STYLES: readonly (readonly [Style & Icon, Phrase, string?])[][] = [
  [
    ['bold', 'Bold', 'b'],
    ['italic', 'Italic', 'i'],
    ['underline', 'Underline', 'u'],
    ['marked', 'Highlight'],
  ],
  [
    ['heading', 'Heading'],
    ['subheading', 'Subheading'],
    ['bullets', 'Bulleted list'],
    ['numbers', 'Numbered list'],
    ['quote', 'Quotation'],
    ['verse', 'Verse'],
    ['centered', 'Centered'],
  ],
  [['note', 'Margin note']],
];

/** The Latin letter of a key that is pressed with Ctrl or ⌘, on a Hebrew keyboard too. */
export function shortcutOf({ key, code, ctrlKey, metaKey }: KeyboardEvent): string | undefined {
  if (!ctrlKey && !metaKey) return undefined;
  return (/^[a-z]$/i.test(key) ? key : /^Key(.)$/.exec(code)?.[1])?.toLowerCase();
}

export class Toolbar {
  readonly element: HTMLElement = element('div', { className: 'toolbar', role: 'toolbar', ariaLabel: t('Formatting') });
  private readonly toggles: Map<Style, HTMLElement> = new Map();

  constructor(private readonly client: ToolbarClient) {
    const groups = STYLES.map((styles) => box('tools', ...styles.map((each) => this.toggle(...each))));
    const insert = (name: Icon, label: Phrase, markdown: string): HTMLElement =>
      iconButton(name, t(label), () => client.writer?.insert(markdown, true));
    groups[2].append(
      iconButton('picture', t('Picture'), () => client.addPicture()),
      insert('ruled_line', 'Line to write on', '_'.repeat(20)),
      insert('page_break', 'Page break', '<!-- pagebreak -->'),
    );
    const comment = labelledButton('comment', t('Comment'), () => client.comment());
    Object.assign(comment, { className: 'accent', title: 'Ctrl+Alt+M' });
    const markdown = iconButton('markdown', t('Show the Markdown'), () => {
      markdown.ariaPressed = String(markdown.ariaPressed !== 'true');
      client.showMarkdown(markdown.ariaPressed === 'true');
    });
    markdown.ariaPressed = 'false';
    this.element.append(box('tools', comment), ...groups, box('tools', markdown));
    rove(this.element, 'button');
    // A click leaves the selection in sight, and a phone's keyboard open.
    this.element.onmousedown = (event): void => event.preventDefault();
  }

  refresh(): void {
    const styles = this.client.writer?.styles;
    for (const [style, toggle] of this.toggles) toggle.ariaPressed = String(styles?.has(style) ?? false);
  }

  /** For a key that is pressed in a text. True if it was a shortcut. */
  press(event: KeyboardEvent): boolean {
    const letter = shortcutOf(event);
    const style = letter && !event.altKey && !event.shiftKey && STYLES.flat().find((each) => each[2] === letter)?.[0];
    if (style) this.client.writer?.toggle(style);
    else if (letter === 'm' && event.altKey) this.client.comment();
    else if (event.key === 'F10' && event.altKey) this.element.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
    else return false;
    return true;
  }

  private toggle(style: Style & Icon, label: Phrase, letter?: string): HTMLElement {
    const made = iconButton(style, t(label), () => this.client.writer?.toggle(style));
    if (letter) made.title += ` (Ctrl+${letter.toUpperCase()})`;
    this.toggles.set(style, made);
    return made;
  }
}
