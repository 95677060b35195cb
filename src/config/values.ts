import colorNames from 'color-name';
import * as z from 'zod/mini';
import { isRecord } from '../base/collections.js';
import { encodingName } from '../base/decode.js';
import { languageNames, languageTag } from '../base/languages.js';
import { pageOfFolio } from '../base/numerals.js';
import { foldName, nearNames } from '../base/suggest.js';
import { INCH, POINT, type Sp } from '../base/units.js';
import { PAPER_NAMES, type PaperName } from './paper.js';

/** A length as written: so many scaled points, or so many ems of a size not yet known. */
export class Length {
  constructor(
    private readonly amount: number,
    private readonly inEms: boolean,
  ) {}

  resolve(em: Sp): Sp {
    return Math.round(this.inEms ? this.amount * em : this.amount);
  }
}

export type Value<Out, In> = z.ZodMiniType<Out, In>;
export type NumberInput = number | string;
export type LengthInput = NumberInput | { length: NumberInput; unit: string };

interface ValueRule<Out> {
  /** Finishes the sentence "Write …". */
  expected: string | ((input: unknown) => string);
  json: Record<string, unknown>;
  read(input: unknown): Out | undefined;
}

/** One rule gives a value's reader, its remedy and its JSON Schema. */
export function value<Out, In>({ expected, json, read }: ValueRule<Out>): Value<Out, In> {
  const reader = z.transform((input: unknown, context) => {
    const result = read(input);
    if (result !== undefined) return result;
    context.issues.push({ code: 'custom', input, message: typeof expected === 'string' ? expected : expected(input) });
    return z.NEVER;
  });
  return z.pipe(z.unknown().check(z.meta(json)), reader) as unknown as Value<Out, In>;
}

const NUMBER = String.raw`[+]?(?:\d+[.]?\d*|[.]\d+)`;
const UNITS: ReadonlyMap<string, number> = new Map([
  ['in', INCH],
  ['cm', INCH / 2.54],
  ['mm', INCH / 25.4],
  ['pt', POINT],
  ['bp', INCH / 72],
  ['pc', 12 * POINT],
  ['em', 1],
]);
const NUMBER_JSON = { type: ['number', 'string'], pattern: `^\\s*${NUMBER}\\s*$` };

/** A JSON Schema pattern for any of these names, in any letter case. */
function anyCase(names: readonly string[]): string {
  const letters = (name: string): string =>
    name.replace(/[a-z]/gi, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);
  return `(?:${names.map((name) => letters(name).replace(/[_-]/g, '[ _-]?')).join('|')})`;
}

function readNumber(input: unknown): number | undefined {
  const isNumeric = typeof input === 'string' && input.length < 40 && new RegExp(NUMBER_JSON.pattern).test(input);
  const number = isNumeric ? Number(input) : input;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function numberIn(least: number, most: number, whole: boolean = false): Value<number, NumberInput> {
  return value({
    expected: `a ${whole ? 'whole ' : ''}number from ${least} to ${most}`,
    json: { ...NUMBER_JSON, minimum: least, maximum: most },
    read: (input) => {
      const number = readNumber(input) ?? NaN;
      return number >= least && number <= most && (!whole || Number.isInteger(number)) ? number : undefined;
    },
  });
}

function readLength(input: unknown, bareUnit: string | undefined): Length | undefined {
  let [amount, unit]: unknown[] = [input, bareUnit ?? (readNumber(input) === 0 ? 'pt' : undefined)];
  if (isRecord(input)) [amount, unit] = [input.length, input.unit];
  else if (typeof input === 'string' && input.length < 40 && /[a-z]\s*$/i.test(input)) {
    [, amount, unit] = /^(.*?)([a-z]+)\s*$/i.exec(input) ?? [];
  }
  const name = typeof unit === 'string' ? unit.trim().toLowerCase() : '';
  const [number, factor] = [readNumber(amount), UNITS.get(name)];
  if (number === undefined || factor === undefined || number < 0 || number > 1e5) return undefined;
  return new Length(number * factor, name === 'em');
}

function lengthValue(expected: string, bareUnit: string | undefined): Value<Length, LengthInput> {
  const unit = anyCase([...UNITS.keys()]);
  const properties = { length: { ...NUMBER_JSON, minimum: 0 }, unit: { type: 'string', pattern: `^${unit}$` } };
  const anyOf = [
    { type: 'string', pattern: `^\\s*${NUMBER}\\s*${unit}\\s*$` },
    { type: 'object', properties, required: ['length', 'unit'] },
    bareUnit ? { ...NUMBER_JSON, minimum: 0 } : { enum: [0, '0'] },
  ];
  return value({ expected, json: { anyOf }, read: (input) => readLength(input, bareUnit) });
}

export const length: Value<Length, LengthInput> = lengthValue(
  'a length of zero or more with its unit (in, cm, mm, pt, bp, pc or em), such as "12.5mm" or { "length": 1, "unit": "In" }',
  undefined,
);

export const typeSize: Value<Length, LengthInput> = lengthValue('a size in points, such as 11, or "1.2em"', 'pt');

export function oneOf<const Name extends string>(names: readonly Name[]): Value<Name, Name | (string & {})> {
  return value({
    expected: `one of ${names.map((name) => `"${name}"`).join(', ')}`,
    json: { anyOf: [{ enum: names }, { type: 'string', pattern: `^${anyCase(names)}$` }] },
    read: (input) => {
      const wanted = typeof input === 'string' ? foldName(input).replace('centre', 'center') : '';
      return names.find((name) => foldName(name) === wanted);
    },
  });
}

export interface Dimensions {
  width: Length;
  height: Length;
}

const PAPER_UNIT = `(?:${anyCase(['in', 'cm', 'mm', 'pt', 'bp', 'pc'])}|")`;
const DIMENSIONS = String.raw`^\s*(${NUMBER})\s*(${PAPER_UNIT})?\s*[xX×]\s*(${NUMBER})\s*(${PAPER_UNIT})\s*$`;

/** A paper's name, or its width and height, such as `6x9in` or `170 mm × 240 mm`. */
export function readPaper(input: unknown): PaperName | Dimensions | undefined {
  if (typeof input !== 'string' || input.length > 80) return undefined;
  const [, across, ownUnit, down, unit] = new RegExp(DIMENSIONS).exec(input) ?? [];
  if (!unit) return PAPER_NAMES.find((name) => foldName(name) === foldName(input));
  const [width, height] = [across + (ownUnit ?? unit), down + unit].map((side) =>
    readLength(side.replace('"', 'in'), undefined),
  );
  return width && height && { width, height };
}

/** Finishes the sentence "Write …". */
export function expectedPaper(input: unknown): string {
  const size = 'a width and height with their unit, such as "6x9in" or "170x240mm"';
  if (typeof input === 'string' && /^\s*[\d.]/.test(input)) return size;
  return `one of ${PAPER_NAMES.map((name) => `"${name}"`).join(', ')}, or ${size}`;
}

export const paper: Value<PaperName | Dimensions, PaperName | (string & {})> = value({
  expected: expectedPaper,
  json: { anyOf: [{ enum: PAPER_NAMES }, { type: 'string', pattern: `^${anyCase(PAPER_NAMES)}$|${DIMENSIONS}` }] },
  read: readPaper,
});

function stringValue<Out>(
  expected: ValueRule<Out>['expected'],
  read: (text: string) => Out | undefined,
): Value<Out, string> {
  return value({
    expected,
    json: { type: 'string' },
    read: (input) => (typeof input === 'string' ? read(input) : undefined),
  });
}

export const text: Value<string, string> = stringValue('text in double quotes', (input) => input);

export const name: Value<string, string> = stringValue('a name or path in double quotes', (input) =>
  input.trim() === '' || input.includes('\0') ? undefined : input,
);

export const flag: Value<boolean, boolean | string> = value({
  expected: 'true or false',
  json: { anyOf: [{ type: 'boolean' }, { type: 'string', pattern: `^${anyCase(['true', 'false'])}$` }] },
  read: (input) => {
    const word = typeof input === 'string' || typeof input === 'boolean' ? String(input).toLowerCase() : '';
    return word === 'true' ? true : word === 'false' ? false : undefined;
  },
});

/** A CSS color name or hex code, as `#rrggbb`. */
export function readColor(input: string): string | undefined {
  const wanted = input.trim().toLowerCase();
  if (/^#[\da-f]{6}$/.test(wanted)) return wanted;
  if (/^#[\da-f]{3}$/.test(wanted)) return wanted.replace(/[\da-f]/g, '$&$&');
  if (!Object.hasOwn(colorNames, wanted)) return undefined;
  const channels = colorNames[wanted as keyof typeof colorNames];
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

export const color: Value<string, string> = stringValue('a color such as "#c8240c" or "darkred"', readColor);

export const language: Value<string, string> = stringValue((input) => {
  const [near] = nearNames(typeof input === 'string' ? input : '', languageNames().keys());
  return `a BCP 47 tag such as "he" or "de-CH", or a name such as "${near ?? 'hebrew'}"`;
}, languageTag);

export const encoding: Value<string, string> = stringValue('an encoding such as "windows-1255"', encodingName);

/** An OpenType feature, as `+onum`, `-liga` or `+salt=2`. */
export const feature: Value<string, string> = stringValue('an OpenType feature such as "onum" or "-liga"', (input) => {
  const match = /^([+-]?)([a-z\d]{4})(=[1-9]\d?)?$/i.exec(input.trim());
  return match && !(match[1] === '-' && match[3]) ? `${match[1] || '+'}${match[2]}${match[3] ?? ''}` : undefined;
});

export const pageNumber: Value<number, NumberInput> = value({
  expected: 'a page number from 1, or a folio and side such as "2a"',
  json: { type: ['integer', 'string'], minimum: 1, pattern: '^[1-9]\\d*[abAB]?$' },
  read: (input) => {
    const number = readNumber(input) ?? (typeof input === 'string' ? pageOfFolio(input) : undefined) ?? 0;
    return Number.isInteger(number) && number >= 1 && number <= 1e6 ? number : undefined;
  },
});
