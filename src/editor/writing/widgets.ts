import { type EditorView, WidgetType } from '@codemirror/view';
import { element } from '../ui/dom.js';

/** What stands in the text in place of some markup. All of it is set as text or as a property, never as HTML. */
export interface Stand {
  className: string;
  text?: string;
  title?: string;
  /** A picture's address in this browser. */
  url?: string;
  /** The id of an anchor or comment, which a click follows. */
  tie?: string;
}

export class StandIn extends WidgetType {
  constructor(private readonly stand: Stand) {
    super();
  }

  override eq({ stand }: StandIn): boolean {
    return JSON.stringify(stand) === JSON.stringify(this.stand);
  }

  toDOM(view: EditorView): HTMLElement {
    const { className, text = '', title = '', url, tie } = this.stand;
    if (url)
      return element('img', { className, src: url, alt: text, draggable: false, onload: () => view.requestMeasure() });
    const made = element('span', { className, title }, text);
    if (tie) made.dataset.tie = tie;
    if (title) Object.assign(made, { role: 'img', ariaLabel: title });
    return made;
  }

  override get lineBreaks(): number {
    return this.stand.text === '\n' ? 1 : 0;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}
