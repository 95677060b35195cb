import type { Place } from '../../base/places.js';
import { element, svg } from './dom.js';
import { type Phrase, t } from './language.js';

export const PLACE_NAMES: Readonly<Record<Place, Phrase>> = {
  inner_margin: 'Inner margin',
  left: 'Left',
  center: 'Center',
  beside: 'Beside the center',
  right: 'Right',
  outer_margin: 'Outer margin',
  foot: 'Foot',
};

/** On a page of 100 by 120: the shape, and the rectangle of it that is pressed. */
const SHAPES: Readonly<Record<Place, [path: string, x: number, y: number, width: number, height: number]>> = {
  inner_margin: ['M4 5h11v89H4z', 2, 5, 14, 89],
  left: ['M18 5h31v14H31v55h18v20H18z', 17, 5, 15, 89],
  center: ['M34 22h17v49H34z', 33, 22, 19, 49],
  beside: ['M53 22h13v49H53z', 52, 22, 15, 49],
  right: ['M82 5H51v14h18v55H51v20h31z', 68, 5, 15, 89],
  outer_margin: ['M85 5h11v89H85z', 84, 5, 14, 89],
  foot: ['M4 97h92v18H4z', 4, 97, 92, 18],
};
const PLACES = Object.keys(SHAPES) as Place[];

/** A small page on which one place is inked. */
export function placePicture(place: Place | undefined): SVGElement {
  const shapes = PLACES.map((each) =>
    svg('path', { d: SHAPES[each][0], class: each === place ? `${each} chosen` : each }),
  );
  return svg('svg', { viewBox: '0 0 100 120', class: 'place-picture', 'aria-hidden': 'true' }, ...shapes);
}

/** The picture of a page, with a button on each place. */
export class PlacePicker {
  readonly element: HTMLElement = element('div', {
    className: 'place-picker',
    role: 'group',
    ariaLabel: t('Place on the page'),
  });
  private readonly caption: HTMLElement = element('span', { ariaHidden: 'true' });
  private readonly buttons: HTMLButtonElement[];
  private place: Place | undefined;

  constructor(choose: (place: Place) => void) {
    this.buttons = PLACES.map((place) => {
      const [, x, y, width, height] = SHAPES[place];
      const made = element('button', {
        type: 'button',
        className: place,
        ariaLabel: t(PLACE_NAMES[place]),
        onclick: () => choose(place),
      });
      made.style.cssText = `--x:${x}%;top:${y / 1.2}%;width:${width}%;height:${height / 1.2}%`;
      made.onpointerenter = made.onfocus = (): void => this.draw(place);
      made.onpointerleave = made.onblur = (): void => this.draw(this.place);
      return made;
    });
    this.element.append(element('div', {}, placePicture(undefined), ...this.buttons), this.caption);
  }

  show(place: Place | undefined): void {
    if (place === this.place) return;
    this.draw((this.place = place));
    this.buttons.forEach((each, at) => (each.ariaPressed = String(PLACES[at] === place)));
  }

  private draw(pointed: Place | undefined): void {
    for (const [at, path] of this.element.querySelectorAll('path').entries()) {
      path.classList.toggle('chosen', PLACES[at] === this.place);
      path.classList.toggle('pointed', PLACES[at] === pointed);
    }
    this.caption.textContent = pointed ? t(PLACE_NAMES[pointed]) : '';
  }
}
