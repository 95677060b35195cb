import { INCH } from '../../base/units.js';
import { element } from '../ui/dom.js';
import type { PageSize } from './protocol.js';

/** A blank sheet for each page. Only those in sight are drawn, so a tractate costs no more than a daf. */
export class Sheets {
  private readonly inSight: Set<Element> = new Set();
  private readonly observer: IntersectionObserver;

  constructor(
    private readonly desk: HTMLElement,
    onSighted: () => void,
    private readonly labelOf: (number: number) => string = (number) => `Page ${number}`,
  ) {
    const observe = (entries: IntersectionObserverEntry[]): void => {
      for (const { target, isIntersecting } of entries) {
        if (isIntersecting) this.inSight.add(target);
        else if (this.inSight.delete(target)) target.replaceChildren();
      }
      if (entries.some(({ isIntersecting }) => isIntersecting)) onSighted();
    };
    this.observer = new IntersectionObserver(observe, { root: desk, rootMargin: '120px' });
  }

  get visible(): number[] {
    return [...this.desk.children].flatMap((sheet, index) => (this.inSight.has(sheet) ? [index] : []));
  }

  /** The one of which most is in sight. */
  get current(): number {
    const { top, bottom } = this.desk.getBoundingClientRect();
    const seen = (index: number): number => {
      const own = (this.at(index) as HTMLElement).getBoundingClientRect();
      return Math.min(bottom, own.bottom) - Math.max(top, own.top);
    };
    return this.visible.sort((a, b) => seen(b) - seen(a))[0] ?? 0;
  }

  at(index: number): HTMLElement | undefined {
    return this.desk.children[index] as HTMLElement | undefined;
  }

  /** A page may be drawn after it has left sight, when the observer has nothing more to say of it. */
  clearUnseen(): void {
    for (const sheet of this.desk.children) if (sheet.firstChild && !this.inSight.has(sheet)) sheet.replaceChildren();
  }

  resize(sizes: readonly PageSize[]): void {
    for (const extra of [...this.desk.children].slice(sizes.length)) {
      this.observer.unobserve(extra);
      this.inSight.delete(extra);
      extra.remove();
    }
    for (let index = this.desk.children.length; index < sizes.length; index++) this.add(index);
    if (sizes.length === 0) return;
    // A document's pages are all of one size.
    this.desk.style.setProperty('--ratio', String(sizes[0].width / sizes[0].height));
    this.desk.style.setProperty('--true-width', `${sizes[0].width / INCH}in`);
  }

  private add(index: number): HTMLElement {
    const sheet = element('div', { className: 'sheet', role: 'group', ariaLabel: this.labelOf(index + 1) });
    this.observer.observe(this.desk.appendChild(sheet));
    return sheet;
  }
}
