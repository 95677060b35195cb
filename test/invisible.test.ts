import fc from 'fast-check';
import { expect, test } from 'vitest';
import { talmudify, TalmudifierError } from '../src/node/index.js';
import { expectSoundPages } from './support/invariants.js';
import { centerLines, config, runsOf } from './support/set.js';

const FUZZ = Number(process.env.FUZZ ?? 1);

/** Every space, separator and format character of Unicode, and those that are otherwise not seen. */
const UNSEEN = Array.from({ length: 0xe0200 }, (_, code) =>
  code >= 0xd800 && code < 0xe000 ? '' : String.fromCodePoint(code),
)
  .filter((each) => /[\p{Z}\p{Cf}\t\v\f\x85\u034f\u115f\u180b\u2800\u3164\ufe0f]/u.test(each))
  // One tag character stands for the ninety-six.
  .filter((each) => !/[\u{e0021}-\u{e007f}]/u.test(each));

/** A document with `edge` around each word that begins or ends a line, note, title, head, link or comment. */
function documentWith(edge, [a, b, c, d, e]) {
  const text = `${edge(a)}\`${edge(b)}\`\\\n<u>${edge(c)}</u><!-- linebreak -->${edge(d)}\n\n${edge('')}\n\n[${edge(e)}](https://example.org)`;
  return config(`[^x]: ${edge(a)}`, `${text}[^x]`, edge(b), {
    title: edge(c),
    book: { running_head: edge(d) },
    columns: { left: { marks: { style: 'numbers' } }, center: { enlarge_first_word: true } },
  });
}

async function expectEveryWriterToKeep(given, words) {
  const daf = await talmudify(given);
  expectSoundPages(daf.layout);
  const [page] = daf.layout.pages;
  const printed = [...page.lines, ...page.notes].map(({ text }) => text).join('');
  for (const output of [printed, daf.tex, daf.svg().join()]) {
    for (const word of words) expect(output).toContain(word);
    expect(output).not.toMatch(/NaN|undefined|Infinity/);
  }
  expect(daf.pdf.length).toBeGreaterThan(1000);
}

const WORDS = [
  ['ax', 'bx', 'cx', 'dx', 'ex'],
  ['אב', 'גד', 'הו', 'זח', 'טי'],
  ['אָב', 'bx', 'הו', '12', 'ex'],
];

test.each(WORDS)('every unseen character can stand around %s, in every writer', async (...words) => {
  expect(UNSEEN.length).toBeGreaterThan(90);
  for (const character of UNSEEN) {
    // As an entity it gets past the cleaning of the source.
    const typed = words[0] === 'ax' ? `&#${character.codePointAt(0)};` : character;
    await expectEveryWriterToKeep(
      documentWith((word) => typed + word + typed, words),
      words,
    );
  }
});

test('so can any mixture of them', async () => {
  const run = fc
    .array(fc.constantFrom(...UNSEEN, ...' \xa0\u2003\u200f\xad'.repeat(8)), { maxLength: 4 })
    .map((each) => each.join(''));
  const holds = async (runs, words) => {
    let next = 0;
    const edge = (word) => runs[next++ % runs.length] + word + runs[next++ % runs.length];
    await expectEveryWriterToKeep(documentWith(edge, words), words);
  };
  await fc.assert(fc.asyncProperty(fc.array(run, { minLength: 7, maxLength: 7 }), fc.constantFrom(...WORDS), holds), {
    seed: FUZZ,
    numRuns: 150 * FUZZ,
  });
});

test('a text of nothing else is an error of ours', async () => {
  for (const character of UNSEEN) {
    const outcome = await talmudify(config('', character, '', { title: character })).catch((error) => error);
    expect(outcome instanceof TalmudifierError || outcome.pdf.length > 0, JSON.stringify(character)).toBe(true);
  }
});

test.each([
  ['&emsp;One.', 1],
  ['&nbsp;One.', 0.25],
  ['\u2003\u2003אחד', 2],
])('%j is indented by %d em', async (typed, ems) => {
  const [line] = await centerLines(typed);
  const [{ x, width, size }] = line.runs;
  expect(Math.min(x - line.x, line.x + line.width - x - width) / size).toBeCloseTo(ems, 1);
});

test.each([
  ["He writes וכו' there", 'וכו׳'],
  ["He writes וכו'", 'וכו׳'],
  ["He cites ר' יוסי and תוס', too", 'ר׳ יוסי תוס׳'],
  ['He writes וכו’ there', 'וכו’'],
  ["He writes 'שלום' there", 'שלום'],
])('in %j the Hebrew is %s', async (typed, hebrew) => {
  const rightToLeft = runsOf(await centerLines(typed)).filter(({ run }) => run.look.level === 1);
  expect(
    rightToLeft
      .map(({ run, afterSpace }) => (afterSpace ? ' ' : '') + run.drawn)
      .join('')
      .trim(),
  ).toBe(hebrew);
});
