import { expect } from 'vitest';
import { jobOf } from '../../src/engine/load.js';
import { typeset } from '../../src/engine/typeset.js';
import { linesOf as everyLine, nameOf } from '../../src/layout/display-list.js';
import { talmudify, TalmudifierError } from '../../src/node/index.js';
import { nodePlatform } from '../../src/node/platform.js';

const faces = new WeakMap();

export const config = (left, center, right, rest = {}) => ({ source_text: { Text: { left, center, right } }, ...rest });

export const set = (left, center, right, rest = {}, options = {}) =>
  talmudify(config(left, center, right, rest), options);

export const setCenter = (text, rest = {}) => set('', text, '', rest);

/** The positioned pages that the writers are given. */
export async function bookOf(given, sefaria = undefined) {
  const { book } = await typeset(nodePlatform(), jobOf(given, sefaria));
  for (const line of book.pages.flatMap((page) => [...everyLine(page)])) {
    for (const { run } of line.runs) faces.set(run.look, book.faces[run.look.font.id]);
  }
  return book;
}

/** The face of a look in a book that `bookOf` made. */
export const faceOf = (look) => faces.get(look);

export const linesIn = (page, role) =>
  page.groups.filter((group) => nameOf(group) === role).flatMap((group) => group.parts.flatMap((part) => part.lines));

export const centerLines = async (text, rest = {}) =>
  (await bookOf(config('', text, '', rest))).pages.flatMap((page) => linesIn(page, 'center'));

export const runsOf = (lines) => lines.flatMap((line) => line.runs);

export const fontOf = (placed) => placed.run.look.font.name;

/** Each run's text with its font, in reading order. */
export const fontsIn = async (text, rest = {}) =>
  runsOf(await centerLines(text, rest)).map((placed) => `${placed.run.text} ${fontOf(placed)}`);

export const leftToRight = (line) => line.runs.toSorted((a, b) => a.x - b.x).map(({ run }) => run.text);

export const linesOf = (daf, column, page = undefined) =>
  (page === undefined ? daf.layout.pages : [daf.layout.pages[page]])
    .flatMap((each) => each.lines)
    .filter((line) => line.column === column);

export const textOf = (daf, column = 'center') =>
  linesOf(daf, column)
    .map(({ text, hyphenated }) => text + (hyphenated ? '' : ' '))
    .join('')
    .trim();

export const squeezed = (text) => text.replace(/\s/g, '');

export const furnitureOf = (daf, role) =>
  daf.layout.pages.map((page) =>
    page.furniture
      .filter((each) => each.role === role)
      .map(({ text }) => text)
      .join(' '),
  );

/** Warnings other than those about spacing. */
export const warningsOf = (daf) => daf.warnings.filter(({ code }) => code !== 'loose-line');

export async function faultsOf(promise) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(TalmudifierError);
  return error.diagnostics;
}

export const faultOf = async (promise) => (await faultsOf(promise))[0];

export const inAll = (column) => ({ columns: { left: column, center: column, right: column } });

export const SMALL_PAGE = { page: { paper_size: 'A5', margins: { left: '15mm', right: '20mm' } } };
