import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { english as en } from '../golden/texts.js';
import { LIMITS } from '../src/base/limits.js';
import { talmudify, TalmudifierError, talmudifySefaria } from '../src/node/index.js';
import { folderWith } from './support/files.js';
import { expectSoundPages } from './support/invariants.js';
import { config, faultOf, set, setCenter, squeezed, textOf } from './support/set.js';

/** FUZZ=10 runs ten times as many, on another seed. */
const FUZZ = Number(process.env.FUZZ ?? 1);
const runs = (count) => ({ seed: FUZZ, numRuns: count * FUZZ });

/** A whole result with no NaN in it, or undefined for an error of our own. */
async function outcomeOf(promise) {
  try {
    const daf = await promise;
    expect(JSON.stringify(daf.layout)).not.toMatch(/"(x|baseline|width|size)":null/);
    expect(daf.tex + daf.svg().join()).not.toMatch(/NaN(pt|[ ")])|Infinitypt/);
    expectSoundPages(daf.layout);
    return daf;
  } catch (error) {
    if (!(error instanceof TalmudifierError)) throw error;
    for (const { code, message, hint } of error.diagnostics) expect([code, message, hint].every(Boolean)).toBe(true);
    return undefined;
  }
}

const printedBy = (daf) =>
  textOf(daf) + daf.layout.pages.flatMap(({ notes }) => notes.map(({ text }) => text)).join('');

describe('random input gives a page with every word, or an error of ours', () => {
  test('Unicode', async () => {
    const character = fc.oneof(
      fc.string({ unit: 'grapheme', maxLength: 3 }),
      fc.string({ unit: 'binary', maxLength: 2 }),
      fc.constantFrom(...' \n\tאב\u05b8\u200f\u2067\u2069\xad\u200d\u2028\ud800'),
    );
    const holds = async (pieces) => {
      const text = pieces.join('').replace(/[<[`&]/g, '');
      // The sure letter comes last, so that anything may begin the text.
      const daf = await outcomeOf(set(en(30), `${text} x`, ''));
      const letters = (each) => each.normalize('NFD').replace(/\P{L}/gu, '');
      expect(letters(textOf(daf))).toBe(letters(`${text}x`));
    };
    await fc.assert(fc.asyncProperty(fc.array(character, { maxLength: 60 }), holds), runs(150));
  });

  test('Markdown', async () => {
    const markup = fc.constantFrom(
      ...'* ** _ ` `` ``` [ ] ( ) ![ # > - 1. | --- \\ <u> </u> <br> <b> <sup> " ~~~ === &amp; [^a] :'.split(' '),
      ' ',
      ' ',
      '\n',
      '\n\n',
      '    ',
      ...[
        '\n- ',
        '\n1. ',
        '\n> ',
        '\n| ',
        '\n## ',
        '\n:::\n',
        '\n______\n',
        '\\\n',
        '==',
        '~~',
        '<center>',
        '</center>',
        '&nbsp;',
      ],
      '<!-- pagebreak -->',
      '<!-- linebreak -->',
    );
    const holds = async (pieces) => {
      // A link's address is not printed, so none is begun.
      const text = pieces
        .map((piece, index) => piece ?? `w${index}w`)
        .join('')
        .replaceAll('](', '] (');
      const daf = await outcomeOf(setCenter(text));
      for (const word of daf ? (text.match(/w\d+w/g) ?? []) : []) expect(squeezed(printedBy(daf))).toContain(word);
    };
    await fc.assert(
      fc.asyncProperty(fc.array(fc.option(markup, { freq: 3 }), { maxLength: 50, size: 'max' }), holds),
      runs(400),
    );
  });

  test('settings', async () => {
    const length = fc
      .tuple(fc.constantFrom(0, 0.1, 1, 3, 12, 40, 150), fc.constantFrom('pt', 'mm', 'em'))
      .map((parts) => parts.join(''));
    const some = (shape) => fc.record(shape, { requiredKeys: [] });
    const size = fc.constantFrom(2, 6, 11, 24, 70);
    const column = some({
      size,
      paragraph_indent: length,
      direction: fc.constantFrom('ltr', 'rtl'),
      enlarge_first_word: fc.boolean(),
      window: fc.boolean(),
      last_line: fc.constantFrom('center', 'justify'),
    });
    const settings = some({
      title: some({
        title: fc.constantFrom('T', en(9), 'א'),
        size,
        frame: fc.boolean(),
        position: fc.constantFrom('above', 'center'),
      }),
      page: some({
        paper_size: fc.constantFrom('A6', 'A4', 'A2', { width: '9in', height: '2in' }),
        margins: some({
          left: length,
          right: length,
          top: length,
          bottom: length,
          foot_skip: length,
          margin_paragraph_width: length,
        }),
        column_separation: length,
        opening_lines: fc.nat(30),
        center_width: fc.constantFrom(0.05, 0.5, 0.9),
      }),
      columns: some({ left: column, center: column, right: column }),
      notes: some({ size }),
      book: some({
        catchwords: fc.boolean(),
        running_head: fc.constant(en(12)),
        page_numbers: fc.constant('folio'),
        fit: fc.constant({ min: 0.5, max: 2 }),
      }),
    });
    const holds = async (rest) => {
      const daf = await outcomeOf(
        set(`[^a]: ${en(40)}\n\nשלום רב`, `${en(15)}[^a]\`a note\`\n\n${en(15)}`, en(60), rest),
      );
      if (daf)
        expect([textOf(daf), textOf(daf, 'right')].map(squeezed)).toEqual(
          [en(15) + en(15), en(60).replace("'", '’')].map(squeezed),
        );
    };
    await fc.assert(fc.asyncProperty(settings, holds), runs(250));
  });

  test('any value under any key', async () => {
    const keys =
      'page margins left center columns fonts title size book fit chapters source_text Text Files substitutions pattern word marks regular extends notes language __proto__'.split(
        ' ',
      );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.jsonValue({ maxDepth: 0 }),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom(...keys), tie('value'), { maxKeys: 3 }),
      ),
    }));
    const directory = folderWith();
    const holds = async (rest) => void (await outcomeOf(talmudify(config('a', 'b', 'c', rest), { directory })));
    await fc.assert(fc.asyncProperty(fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: 2 }), holds), runs(500));
  });

  test('Sefaria JSON', async () => {
    const { text } = fc.letrec((tie) => ({
      text: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('', 0, null, 'word', 'מלה – <b>x', '<i class="footnote">n', '&;<'),
        fc.array(tie('text'), { maxLength: 3 }),
      ),
    }));
    const sectionNames = fc.constantFrom(undefined, ['Daf', 'Line'], ['Daf', 'Line', 'Comment'], ['Verse'], 7);
    const file = fc.oneof(
      fc.record({ text, sectionNames }),
      fc.record({
        sectionNames,
        sections: fc.constantFrom(['2a'], [3, '4'], ['x']),
        versions: fc.tuple(fc.record({ text })),
      }),
    );
    const holds = async (a, b, flow) =>
      void (await outcomeOf(
        talmudifySefaria({ text: 'a', inner: 'b', flow }, {}, { directory: folderWith({ a, b }) }),
      ));
    await fc.assert(fc.asyncProperty(file, file, fc.boolean(), holds), runs(200));
  });
});

describe('limits', () => {
  test('on the size of a source', async () => {
    expect((await faultOf(setCenter('a'.repeat(LIMITS.sourceBytes + 1)))).code).toBe('source-too-large');
  });

  test('on nesting', async () => {
    expect((await faultOf(setCenter(`${'<u>'.repeat(LIMITS.nesting + 1)}a`))).code).toBe('too-deep');
    const directory = folderWith({ 'deep.json': '['.repeat(100_000) });
    expect((await faultOf(talmudify({ extends: 'deep.json' }, { directory }))).code).toBe('too-deep');
    expect((await faultOf(talmudifySefaria({ text: 'deep.json' }, {}, { directory }))).code).toBe('too-deep');
  });

  test('on pages', async () => {
    expect((await faultOf(setCenter('a\n\n<!-- pagebreak -->\n\n'.repeat(LIMITS.pages + 1)))).code).toBe(
      'too-many-pages',
    );
  });

  test('on extends', async () => {
    const directory = folderWith(
      Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`${at}.json`, { extends: `${at + 1}.json` }])),
    );
    expect((await faultOf(talmudify({ extends: '0.json' }, { directory }))).code).toBe('extends-too-deep');
  });

  test('on a link', async () => {
    const url = `https://example.org/${'a/'.repeat(LIMITS.linkLength)}`;
    const daf = await setCenter(url);
    expect([squeezed(textOf(daf)), daf.warnings[0].code]).toEqual([url, 'unsupported-markdown']);
  });

  test('on warnings of one kind', async () => {
    const { warnings } = await setCenter('![x](y)\n\n'.repeat(LIMITS.warningsPerCode + 5));
    expect(warnings.at(-1).message).toBe('5 more warnings of this kind are not listed.');
  });

  test.each(['*a ', '[a ', '`` a ', '<!-- a ', 'a`n` '])('below them, thousands of %j lose nothing', async (piece) => {
    const daf = await setCenter(piece.repeat(3001));
    expect(printedBy(daf).match(/a/g)).toHaveLength(3001);
  });
});
