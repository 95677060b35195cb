import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typedBook } from '../bench/typed-books.js';
import { diagnosticsOf } from '../src/base/diagnostics.js';
import { jobOf } from '../src/engine/load.js';
import { Retypesetter } from '../src/engine/retypeset.js';
import { typeset } from '../src/engine/typeset.js';
import { linesOf } from '../src/layout/display-list.js';
import { toLayout } from '../src/layout/json.js';
import { nodePlatform } from '../src/node/platform.js';

/** FUZZ=10 runs ten times as many, on another seed. */
const FUZZ = Number(process.env.FUZZ ?? 1);

function inputs({ config, texts }) {
  const { host, resources } = nodePlatform();
  const read = (name) => ({ name, identity: name, folder: '', bytes: new TextEncoder().encode(texts[name]) });
  const own = {
    ...host,
    locate: (path, folder) => (path in texts ? path : host.locate(path, folder)),
    read: (path, kind) => (path in texts ? read(path) : host.read(path, kind)),
  };
  return [{ host: own, resources }, jobOf(config)] as const;
}

/** Fonts are told by name, since their ids depend on what was typed before. */
function observePage(page, faces) {
  const runs = [...linesOf(page)].flatMap((line) => line.runs);
  return JSON.stringify([
    toLayout([page]),
    page.rules,
    page.bookmarks,
    runs.map(({ run: { look, shaped }, ...place }) => [
      place,
      { ...look, font: faces[look.font.id].name, plan: look.plan.script },
      shaped.glyphs.join(),
    ]),
  ]);
}

const observe = (run) =>
  run.then(
    ({ book: { pages, faces, ...rest }, warnings }) => ({
      ...rest,
      warnings,
      pages: pages.map((page) => observePage(page, faces)),
    }),
    diagnosticsOf,
  );

const TYPED = [
  ...['x', ' and', '\n', '\n\n', '*', '"', ' **bold** ', ' `a note` ', ' ^[A footnote.] ', '[^l1]', '[^none]'],
  ...['\n\n## A heading\n\n', '\n\n- an item\n', '\n\n> ', '\n\n<center>\n\n', '</center>', '\n\n::: center\n\n'],
  ...['\n\n\\pagebreak\n\n', ' [a link][there] ', '\n\n[there]: https://example.org\n\n', 'm'.repeat(60)],
  ...[' \u{10300} ', ' שלום ', ' בְּרֵאשִׁ֖ית ', '\n\nבְּרֵאשִׁ֖ית בָּרָ֣א אֱלֹהִ֑ים\n\n', '\n\nשלום עליכם\n\n'],
];
const SETTINGS = [
  ['columns', 'left', { size: 9, color: '#aa0000', marks: { style: 'numbers' } }],
  ['columns', 'right', { hyphenate: false, marks: { style: 'numbers' } }],
  ['columns', 'center', { align: 'start' }],
  ['fonts', 'left', 'Gentium Book Basic'],
  ['page', 'center_width', 0.35],
  ['book', 'contents', false],
  ['book', 'running_head', '{heading}'],
  ['page', 'fit', true],
];

const place = { file: fc.nat(), at: fc.nat() };
const edits = fc.oneof(
  { weight: 8, arbitrary: fc.record({ ...place, typed: fc.constantFrom(...TYPED), cut: fc.constant(0) }) },
  { weight: 2, arbitrary: fc.record({ ...place, typed: fc.constant(''), cut: fc.constantFrom(1, 30, 400, 1e6) }) },
  { weight: 1, arbitrary: fc.record({ setting: fc.constantFrom(...SETTINGS) }) },
  { weight: 2, arbitrary: fc.record({ undoes: fc.constant(true) }) },
);

function edited(history, { setting, undoes, file, at, typed, cut }) {
  const { config, texts } = history.at(-1);
  if (undoes) return history.at(-2) ?? history[0];
  if (setting) {
    const [section, key, value] = setting;
    return { texts, config: { ...config, [section]: { ...config[section], [key]: value } } };
  }
  const name = Object.keys(texts)[file % Object.keys(texts).length];
  const from = at % (texts[name].length + 1);
  return { config, texts: { ...texts, [name]: texts[name].slice(0, from) + typed + texts[name].slice(from + cut) } };
}

async function expectAsFresh(setter, project) {
  const kept = await observe(setter.finish(...inputs(project)));
  expect(kept).toEqual(await observe(typeset(...inputs(project))));
  return kept;
}

test(
  'after any edits, drafts and interruptions, the finished book is that of a fresh run',
  async () => {
    const steps = fc.array(fc.tuple(edits, fc.nat(8), fc.nat(5)), { minLength: 12, maxLength: 12 });
    let [set, warned] = [0, 0];
    for (const [index, series] of fc.sample(steps, { seed: FUZZ, numRuns: 4 * FUZZ, unbiased: true }).entries()) {
      const history = [index % 2 === 0 ? typedBook(3, 3) : typedBook(1, 9)];
      const setter = new Retypesetter();
      await setter.finish(...inputs(history[0]));
      for (const [edit, page, fate] of series) {
        const project = edited(history, edit);
        const draft = await observe(setter.draft(...inputs(project), page));
        // An edit that ends in an error is taken back.
        if ('pages' in draft) history.push(project);
        if (!setter.isDraft) expect(draft).toEqual(await observe(typeset(...inputs(project))));
        if (fate === 0) await observe(setter.finish(...inputs(project), AbortSignal.timeout(0)));
        if (fate <= 1) continue;
        const { pages, warnings } = await expectAsFresh(setter, project);
        set += pages ? 1 : 0;
        warned += warnings?.length ? 1 : 0;
      }
    }
    expect(set).toBeGreaterThan(20 * FUZZ);
    expect(warned).toBeGreaterThan(4 * FUZZ);
  },
  120_000 * FUZZ,
);

test.each([
  ['a missing character moves to its next place', ['a \u{10300}\n\nb \u{10300}', 'a\n\nb \u{10300}']],
  ['leading closes when the accents go', ['בָּרָ֣א\n\nשָׁלוֹם', 'שָׁלוֹם\n\nבָּרָ֣א', 'שָׁלוֹם', 'שלום']],
  ['a division reaches the paragraphs after it', ['a\n\nb', '::: center\n\na\n\nb', 'a\n\nb']],
  ['a link finds a new definition', ['[a][b]', '[a][b]\n\n[b]: https://example.org']],
])('%s', async (_name, versions) => {
  const setter = new Retypesetter();
  const config = { source_text: { Files: { center: 'c.md' } } };
  for (const text of versions)
    expect(await expectAsFresh(setter, { config, texts: { 'c.md': text } })).toHaveProperty('pages');
});

test("a chapter's marks take another form when an earlier chapter's come first", async () => {
  const { config, texts } = typedBook(2, 1);
  config.columns = { left: { marks: { style: 'numbers' } }, right: { marks: { kind: 'numbers' } } };
  const setter = new Retypesetter();
  const without = { ...texts, 'left-0.md': 'No comment.', 'center-0.md': 'Words.[^r0]' };
  for (const each of [texts, without, texts])
    expect(await expectAsFresh(setter, { config, texts: each })).toHaveProperty('pages');
});

test('a draft stops at the page that is wanted, shows the change there, and keeps the pages before it', async () => {
  const { config, texts } = typedBook(1, 30);
  config.book = { running_head: '{heading}' };
  const setter = new Retypesetter();
  const before = await setter.finish(...inputs({ config, texts }));
  const project = { config, texts: { ...texts, 'left-0.md': texts['left-0.md'].replace('[^l20]: ', '$&Zebra ') } };
  const fresh = await observe(typeset(...inputs(project)));
  const wanted = fresh.pages.findIndex((page) => page.includes('Zebra'));
  const draft = setter.draft(...inputs(project), wanted);
  expect((await observe(draft)).pages).toEqual(fresh.pages.slice(0, wanted + 1));
  expect(setter.isDraft).toBe(true);
  const linesOn = ({ book }) => book.pages[1].groups.findLast(({ text }) => text === 'left').parts[0].lines;
  expect(linesOn(await draft)).toBe(linesOn(before));
});
