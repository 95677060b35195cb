import { element } from '../ui/dom.js';
import { t } from '../ui/language.js';
import type { Press } from './press.js';

const IDLE_MS = 600;
const PAGES_AT_ONCE = 2;
/** More would cost too much memory for a printing that may never come. */
const MOST_AHEAD = 150;

/** The browser's own Print waits for nothing, so the pages are drawn for it ahead, while the user pauses. */
export class Printer {
  private readonly holder: HTMLElement = document.body.appendChild(element('div', { id: 'printed' }));
  private readonly paper: CSSStyleSheet = new CSSStyleSheet();
  private pages: Uint8Array[] = [];
  private isReady: boolean = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly press: Press) {
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, this.paper];
    addEventListener('beforeprint', () => this.show());
    addEventListener('afterprint', () => this.holder.replaceChildren());
    matchMedia('print').onchange = ({ matches }): unknown => matches && !this.holder.firstChild && this.show();
  }

  /** For when the document has changed. */
  reset(): void {
    [this.pages, this.isReady] = [[], false];
    this.holder.replaceChildren();
    delete this.holder.dataset.ready;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.prepare(MOST_AHEAD), IDLE_MS);
  }

  async print(): Promise<void> {
    await this.prepare(Infinity);
    if (this.isReady) print();
  }

  private async prepare(most: number): Promise<void> {
    const { pages } = this;
    while (!this.isReady) {
      const wanted = Array.from({ length: PAGES_AT_ONCE }, (_, at) => pages.length + at);
      const { made, sizes } = await this.press.order({ kind: 'svg', pages: wanted });
      if (pages !== this.pages || !made || sizes.length > most) return;
      Object.assign(pages, made);
      this.isReady = pages.length >= sizes.length;
    }
    this.holder.dataset.ready = '';
  }

  private show(): void {
    if (!this.isReady)
      return this.holder.replaceChildren(
        element('p', {}, t('The pages are not ready. Use the Print button above them.')),
      );
    const [parser, decoder] = [new DOMParser(), new TextDecoder()];
    const drawn = this.pages.map(
      (page) => parser.parseFromString(decoder.decode(page), 'image/svg+xml').documentElement,
    );
    const [width, height] = ['width', 'height'].map((name) => drawn[0].getAttribute(name));
    this.paper.replaceSync(`@page { size: ${width} ${height}; margin: 0 }`);
    this.holder.replaceChildren(...drawn.map((page) => element('div', {}, page)));
  }
}
