import type { Config } from '../src/engine/public.js';
import { english as en, hebrew as he } from './texts.js';

/** So many lines, of about so many characters. */
export type Stretch = readonly [lines: number, characters: number];

/** Our own words, cut into lines as a printer of another edition might have cut them. */
export function cutLines(words: typeof en, start: number, ...stretches: Stretch[]): string[] {
  const waiting = words(3000, start).split(/\s+/);
  return stretches.flatMap(([count, characters]) =>
    Array.from({ length: count }, () => {
      let line = waiting.shift() as string;
      while (line.length + waiting[0].length / 2 < characters) line += ` ${waiting.shift()}`;
      return line;
    }),
  );
}

export function givenPage(left: string[], center: string[], right: string[], rest: Config = {}): Config {
  const texts = { left: left.join('\n'), center: center.join('\n'), right: right.join('\n') };
  return { lines: 'as_given', source_text: { Text: texts }, ...rest };
}

export const GIVEN_CASES: Readonly<Record<string, Config>> = {
  'given-hebrew': givenPage(
    [...cutLines(he, 110, [4, 58], [46, 30], [5, 118]), 'סולם'],
    [...cutLines(he, 0, [20, 36], [12, 62]), 'השואל'],
    [...cutLines(he, 300, [4, 58], [29, 30]), 'עד הערב'],
    { style: 'vilna', title: 'השואל', book: { catchwords: true } },
  ),
  'given-around': givenPage(
    cutLines(en, 120, [4, 62], [16, 35], [4, 62], [24, 35]),
    ['## On ladders', ...cutLines(en, 0, [11, 42], [7, 74], [8, 106]), 'So it was *taught*.'],
    [],
  ),
  'given-free': {
    lines: 'as_given',
    source_text: {
      Text: {
        left: cutLines(en, 120, [4, 62], [14, 35]).join('\n'),
        center: cutLines(en, 0, [12, 42], [6, 74]).join('\n'),
        right: en(230, 300),
        gloss: en(70, 40),
      },
    },
    columns: { right: { lines: 'free' }, gloss: { place: 'foot', label: 'Gloss', band_columns: 2 } },
  },
};
