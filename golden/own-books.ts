import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { type Job, jobOf } from '../src/engine/load.js';
import { cantillated, english, hebrew } from './texts.js';

type Cutter = (count: number, from: number) => string;

const SECTIONS = 24;
const SEGMENTS = 8;

/** A tractate and a book of verses in Sefaria's form, cut from our own texts. They stand in for the corpus's. */
export function ownBooks(seed: number): [string, Job][] {
  const folder = mkdtempSync(join(tmpdir(), 'talmudify-books-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  let files = 0;
  const save = (title: string, sectionNames: string[], segment: fc.Arbitrary<unknown>): string => {
    const section = fc.array(segment, { minLength: SEGMENTS, maxLength: SEGMENTS });
    const sections = fc.sample(section, { numRuns: SECTIONS, seed: seed + ++files, unbiased: true });
    // A tractate begins on its second leaf.
    const text = sectionNames[0] === 'Daf' ? [[], [], ...sections] : sections;
    const path = join(folder, `${files}.json`);
    writeFileSync(path, JSON.stringify({ title, sectionNames, text }));
    return path;
  };
  const passage = (cut: Cutter, max: number): fc.Arbitrary<string> =>
    fc.tuple(fc.integer({ min: 4, max }), fc.nat(500)).map(([count, from]) => cut(count, from));
  const comment = fc.tuple(passage(hebrew, 5), passage(hebrew, 60)).map((parts) => parts.join(' - '));
  const comments = fc.array(comment, { maxLength: 2 });

  const tractate = {
    text: save('Sulamot', ['Daf', 'Line'], passage(hebrew, 50)),
    inner: save('Rashi on Sulamot', ['Daf', 'Line', 'Comment'], comments),
    outer: save('Tosafot on Sulamot', ['Daf', 'Line', 'Comment'], comments),
  };
  const verses = {
    text: save('Ladders', ['Chapter', 'Verse'], passage(cantillated, 20)),
    inner: save('Rashi on Ladders', ['Chapter', 'Verse', 'Comment'], comments),
    outer: save('Ladders', ['Chapter', 'Verse'], passage(english, 40)),
  };
  return [
    ['A tractate', jobOf({}, tractate)],
    ['A tractate --flow', jobOf({}, { ...tractate, flow: true })],
    ['A book of verses', jobOf({}, verses)],
  ];
}
