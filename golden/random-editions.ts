import fc from 'fast-check';
import type { Place } from '../src/base/places.js';
import type { Config } from '../src/engine/public.js';
import { english, hebrew } from './texts.js';

type Column = NonNullable<NonNullable<Config['columns']>['left']>;

/** A config with any number of texts, and what each of them should print. */
export interface Edition {
  config: Config;
  /** By name, without markup. */
  words: Record<string, string>;
  /** For each id, the name of the text that holds its anchor. */
  hosts: Record<string, string>;
}

const USUAL = ['center', 'left', 'right'] as const;
const FURTHER: readonly Place[] = ['center', 'beside', 'left', 'right', 'inner_margin', 'outer_margin', 'foot', 'foot'];
/** These leave the narrowest place room for the largest type. */
const PAPERS = ['Letter', 'A4', 'Legal', { width: '230mm', height: '170mm' }] as const;

const sometimes = (oneIn: number): fc.Arbitrary<boolean> => fc.nat(oneIn - 1).map((value) => value === 0);

function textsOf(longest: number): fc.Arbitrary<Plan> {
  const column = fc.record({
    size: fc.integer({ min: 14, max: 22 }).map((halves) => halves / 2),
    label: fc.constantFrom(undefined, undefined, 'Gloss', 'תוספת', 'Remarks of a Neighbor on Ladders'),
    color: fc.constantFrom(undefined, undefined, 'darkblue'),
    band_columns: fc.integer({ min: 1, max: 3 }),
    rule: fc.boolean(),
    catchword: sometimes(4),
    align: fc.constantFrom(undefined, undefined, undefined, 'start', 'center', 'end'),
    paragraph_spacing: fc.constantFrom(undefined, undefined, undefined, '4pt'),
  });
  return fc.record({
    column,
    place: fc.constantFrom(...FURTHER),
    isHebrew: fc.boolean(),
    length: fc.oneof(fc.nat(1), fc.nat(40), fc.nat(longest / 4), fc.nat(longest / 4), fc.nat(longest)),
    paragraphs: fc.integer({ min: 1, max: 12 }),
    from: fc.nat(400),
    hasNote: sometimes(8),
    hasBreak: sometimes(16),
  });
}

interface Plan {
  column: Column;
  place: Place;
  isHebrew: boolean;
  length: number;
  paragraphs: number;
  from: number;
  hasNote: boolean;
  hasBreak: boolean;
}

/** Texts of up to `longest` words in random places, tied to the center or not. */
export function editions(longest: number): fc.Arbitrary<Edition> {
  const settings = fc.record({
    title: fc.constantFrom(null, null, 'Ladders'),
    page: fc.record({
      paper_size: fc.constantFrom(...PAPERS),
      margins: fc.constant({ left: '20mm', right: '22mm' }),
      opening_lines: fc.constantFrom(4, 4, 2, 0),
    }),
    book: fc.record({
      inner: fc.constantFrom(undefined, 'left', 'right'),
      fit: fc.constantFrom(undefined, undefined, undefined, undefined, { min: 0.8, max: 1 }),
      flush_bottom: fc.boolean(),
    }),
  });
  const ties = fc.constantFrom('none', 'center', 'center', 'nested');
  return fc
    .tuple(fc.array(textsOf(longest), { minLength: 4, maxLength: 9 }), ties, settings)
    .map(([plans, tie, rest]) => editionOf(plans, tie, rest))
    .filter(({ words }) => Object.values(words).some((text) => text !== ''));
}

export function randomEditions(count: number, seed: number): Config[] {
  return fc.sample(editions(600), { numRuns: count, seed, unbiased: true }).map(({ config }) => config);
}

function editionOf(plans: readonly Plan[], tie: 'none' | 'center' | 'nested', rest: Config): Edition {
  const names = plans.map((_plan, at): string => USUAL[at] ?? `text${at}`);
  const plain = plans.map(({ isHebrew, length, from }) => (isHebrew ? hebrew : english)(length, from));
  const tokens = plain.map((text) => text.split(' ').filter(Boolean));
  const hosts: Edition['hosts'] = {};
  const openings = plans.map((plan, at) => {
    const count = Math.min(plan.paragraphs, plan.length);
    const host = tie === 'nested' && at > 2 && plan.from % 2 === 0 ? plan.from % at : 0;
    const isTied = tie !== 'none' && at > 0 && (at < 3 || plan.place !== 'center') && plan.from % 7 > 0;
    return Array.from({ length: count }, (_, index) => {
      const start = Math.floor((index * plan.length) / count);
      const gap = index === 0 ? '' : plan.hasBreak && index === 1 ? '\n\n<!-- pagebreak -->\n\n' : '\n\n';
      if (!isTied || tokens[host].length === 0) return { start, text: gap };
      const id = `${names[at]}-${index}`;
      hosts[id] = names[host];
      tokens[host][Math.floor((index * tokens[host].length) / count)] += `[^${id}]`;
      return { start, text: `${gap}[^${id}]: ` };
    });
  });
  const sources = tokens.map((own, at) => {
    if (plans[at].hasNote && own.length > 0) own[own.length >> 1] += '`see above`';
    for (const { start, text } of openings[at]) own[start] = text + own[start];
    return own.join(' ');
  });
  const byName = <T>(values: readonly T[]): Record<string, T> =>
    Object.fromEntries(names.map((name, at) => [name, values[at]]));
  const columns = byName(
    plans.map(({ column, place, from }, at): Column => {
      if (at < USUAL.length) return column;
      const isSpread = tie === 'none' && place !== 'center' && from % 2 === 0;
      return { ...column, place, anchors: isSpread ? 'spread' : undefined };
    }),
  );
  // A config file has no undefined values.
  const config = JSON.parse(JSON.stringify({ source_text: { Text: byName(sources) }, columns, ...rest })) as Config;
  return { config, words: byName(plain), hosts };
}
