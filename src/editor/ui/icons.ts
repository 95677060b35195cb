import { element, svg } from './dom.js';

/** Strokes on a grid of 20. */
const PATHS = {
  bold: 'M6 4h5a3 3 0 0 1 0 6H6zM6 10h6a3 3 0 0 1 0 6H6z',
  italic: 'M9 4h6M5 16h6M12 4 8 16',
  underline: 'M6 3v6a4 4 0 0 0 8 0V3M5 17h10',
  marked: 'm12 3 5 4-6 7H7l-1-3zM7 14l-2 2M3 18h14',
  heading: 'M5 4v12M15 4v12M5 10h10',
  subheading: 'M7 8v8M13 8v8M7 12h6',
  bullets: 'M8 5h9M8 10h9M8 15h9M3.5 5h.5M3.5 10h.5M3.5 15h.5',
  numbers: 'M9 5h8M9 10h8M9 15h8M3 4l1.5-1v5M3 12c2-2 4 1 0 4h3',
  quote: 'M4 4v12M8 6h9M8 10h9M8 14h6',
  verse: 'M3 4h11M7 8h9M3 12h12M7 16h7',
  centered: 'M3 5h14M6 10h8M4 15h12',
  note: 'M3 4h8M3 8h8M3 12h8M3 16h6M14 7h4v6h-4z',
  picture: 'M3 4h14v12H3zM3 14l5-5 4 4 2-2 3 3M13 7.5h.5',
  ruled_line: 'M3 17h14M6 13l1-3 6-6 2 2-6 6z',
  page_break: 'M5 2v5h10V2M5 18v-5h10v5M2 10h2M7 10h2M11 10h2M16 10h2',
  comment: 'M3 4h14v10H9l-4 3v-3H3zM10 6.5v5M7.5 9h5',
  markdown: 'm7 6-4 4 4 4M13 6l4 4-4 4',
  undo: 'M7 4 3 8l4 4M3 8h9a4 4 0 0 1 0 8H9',
  redo: 'm13 4 4 4-4 4M17 8H8a4 4 0 0 0 0 8h3',
  up: 'm5 12 5-5 5 5',
  down: 'm5 8 5 5 5-5',
  remove: 'M4 6h12M8 6V3h4v3M5.5 6l1 11h7l1-11',
  copy: 'M7 7h10v10H7zM13 4V3H3v10h1',
  close: 'm5 5 10 10M15 5 5 15',
  plus: 'M10 4v12M4 10h12',
  minus: 'M4 10h12',
  facing: 'M10 5C8 3.5 5 3.5 2 4v12c3-.5 6-.5 8 1 2-1.5 5-1.5 8-1V4c-3-.5-6-.5-8 1zM10 5v12',
  print: 'M6 7V3h8v4M6 14H3V7h14v7h-3M6 11h8v6H6z',
  settings: 'M3 6h7M14 6h3M3 14h3M10 14h7M12 4v4M8 12v4',
  menu: 'M3 5h14M3 10h14M3 15h14',
} as const;

export type Icon = keyof typeof PATHS;

export function icon(name: Icon): SVGElement {
  return svg(
    'svg',
    { viewBox: '0 0 20 20', class: `icon icon-${name}`, 'aria-hidden': 'true' },
    svg('path', { d: PATHS[name] }),
  );
}

export function iconButton(name: Icon, label: string, onclick: () => unknown): HTMLButtonElement {
  return element(
    'button',
    { type: 'button', className: 'quiet square', title: label, ariaLabel: label, onclick },
    icon(name),
  );
}

export function labelledButton(name: Icon, label: string, onclick: () => unknown): HTMLButtonElement {
  return element('button', { type: 'button', className: 'quiet', onclick }, icon(name), label);
}
