import { element } from '../ui/dom.js';
import type { PageSize } from './protocol.js';

/** A blank sheet for each page. Only those in sight are drawn, so a tractate costs no more than a daf. */
export class Sheets {
  private readonly inSight: Set<Element> = new Set();
  private readonly observer: IntersectionObserver;

  constructor(
    private readonly desk: HTMLElement,
    onSighted: () => void,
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

  at(index: number): HTMLElement | undefined {
    return this.desk.children[index] as HTMLElement | undefined;
  }

  resize(sizes: readonly PageSize[]): void {
    for (const extra of [...this.desk.children].slice(sizes.length)) {
      this.observer.unobserve(extra);
      this.inSight.delete(extra);
      extra.remove();
    }
    sizes.forEach(({ width, height }, index) => {
      const sheet = this.at(index) ?? this.add(index);
      sheet.style.setProperty('--ratio', String(width / height));
    });
  }

  private add(index: number): HTMLElement {
    const sheet = element('section', { className: 'sheet', ariaLabel: `Page ${index + 1}` });
    this.observer.observe(this.desk.appendChild(sheet));
    return sheet;
  }
}
