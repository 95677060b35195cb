import { describe, expect, test } from 'vitest';
import { anchoredAt, band, comments, edition, LOW, margin, PLACE_CASES, three } from '../golden/place-cases.js';
import { english as en, hebrew as he } from '../golden/texts.js';
import { talmudify } from '../src/node/index.js';
import { expectSoundPages } from './support/invariants.js';
import { linesOf, warningsOf } from './support/set.js';

const set = (texts, rest) => talmudify(edition(texts, rest));
const footOf = (lines) => Math.max(...lines.map(({ baseline }) => baseline));
const headOf = (lines) => Math.min(...lines.map(({ baseline }) => baseline));
const edgesOf = (lines) => [Math.min(...lines.map(({ x }) => x)), Math.max(...lines.map(({ x, width }) => x + width))];
const at = (place, lines) => lines.filter((line) => line.place === place);
const labelsOf = (page) => page.furniture.filter(({ role }) => role === 'label');
const pageOf = (daf, id, column) =>
  daf.layout.pages.findIndex(({ anchors }) => anchors.some((each) => each.id === id && each.column === column));

describe('rule 10', () => {
  test("texts of one place stand in order, each under its label, and take the place's shape", async () => {
    const daf = await set({ ...three(en, 60), center: [en(150)], second: [en(200), { place: 'left', label: 'Two' }] });
    const [first, second, [label]] = [linesOf(daf, 'left'), linesOf(daf, 'second'), labelsOf(daf.layout.pages[0])];
    expect(label.baseline).toBeGreaterThan(footOf(first));
    expect(label.baseline).toBeLessThan(headOf(second));
    expect(second[0]).toMatchObject({ x: first[0].x, width: first.at(-1).width });
    expect(second.at(-1).width).toBeGreaterThan(second[0].width);
  });

  test('stacked texts that run over share the page', async () => {
    const daf = await set({ left: [en(1500)], second: [en(1500), { place: 'left' }] });
    expect(Math.abs(linesOf(daf, 'left', 0).length - linesOf(daf, 'second', 0).length)).toBeLessThanOrEqual(2);
  });
});

describe('rule 11', () => {
  test.each([
    [100, 100],
    [100, 220],
    [220, 100],
  ])('a center of %i words and %i beside it end nearly level', async (own, other) => {
    const daf = await set({ center: [en(own)], other: [en(other, 200), { place: 'beside' }] });
    const [center, beside] = [linesOf(daf, 'center'), linesOf(daf, 'other')];
    expect(Math.abs(footOf(center) - footOf(beside))).toBeLessThanOrEqual(center[0].leading + 0.01);
    expect(edgesOf(center)[1]).toBeLessThan(edgesOf(beside)[0]);
  });

  test('a Hebrew center stands on the right, and each page begins at the same anchor', async () => {
    const daf = await talmudify(PLACE_CASES['beside-anchored']);
    expect(daf.layout.pages.length).toBeGreaterThan(1);
    expect(linesOf(daf, 'center')[0].x).toBeGreaterThan(linesOf(daf, 'english')[0].x);
    daf.layout.pages.slice(1).forEach(({ anchors }, index) => {
      const [own, other] = ['center', 'english'].map((name) => anchors.find(({ column }) => column === name));
      expect(other.id).toBe(own.id);
      expect(own.baseline).toBe(linesOf(daf, 'center', index + 1)[0].baseline);
      expect(other.baseline).toBe(linesOf(daf, 'english', index + 1)[0].baseline);
    });
  });

  test.each([8, 9.5, 13])('the two keep apart where the room widens, with one at %d pt', async (size) => {
    for (const [left, right] of [
      [50, 300],
      [300, 50],
    ]) {
      const texts = { left: [en(left)], right: [en(right)], center: [en(120)] };
      const page = { center_width: 0.45 };
      expectSoundPages((await set({ ...texts, other: [en(120), { place: 'beside', size }] }, { page })).layout);
    }
  });
});

describe('rule 12', () => {
  test('a margin is a column that changes sides with the page, and the block narrows', async () => {
    const texts = { center: [anchoredAt(en(1400), 350, 'm')], side: [comments('m', 4, en, 9), margin('outer')] };
    const daf = await set(texts, { page: { margin_column_width: '1in' } });
    const [recto, verso] = [0, 1].map((page) => ['center', 'side'].map((name) => edgesOf(linesOf(daf, name, page))));
    expect(linesOf(daf, 'side')[0].width).toBeCloseTo(72, 2);
    expect(recto[0][1]).toBeLessThan(recto[1][0]);
    expect(verso[1][1]).toBeLessThan(verso[0][0]);
  });

  test('what it cannot hold goes on at the foot of the same page', async () => {
    const daf = await talmudify(PLACE_CASES['margin-to-foot']);
    expect(daf.layout.pages).toHaveLength(1);
    const lines = linesOf(daf, 'long');
    expect([...new Set(lines.map(({ place }) => place))]).toEqual(['inner_margin', 'foot']);
    expect(headOf(at('foot', lines))).toBeGreaterThan(footOf(linesOf(daf, 'left')));
  });

  test('a long margin leaves no hole between a short block and a band', async () => {
    const daf = await set({ center: [en(60)], side: [en(90), margin('outer')], foot: [en(40), band(1)] });
    expect(headOf(at('foot', daf.layout.pages[0].lines)) - footOf(linesOf(daf, 'center'))).toBeLessThan(40);
  });
});

describe('rule 13', () => {
  test.each([
    ['English', en, 1],
    ['Hebrew', he, -1],
  ])('a band in %s lies under all else, in balanced columns in its own direction', async (_name, text, sign) => {
    const daf = await set({ ...three(en), foot: [text(170), band(3)] });
    const [lines, above] = [linesOf(daf, 'foot'), daf.layout.pages[0].lines.filter(({ place }) => place !== 'foot')];
    const columns = [...new Set(lines.map(({ x }) => x))];
    const counts = columns.map((x) => lines.filter((line) => line.x === x).length);
    expect(columns).toHaveLength(3);
    expect(columns).toEqual(columns.toSorted((a, b) => sign * (a - b)));
    expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1);
    expect(headOf(lines)).toBeGreaterThan(footOf(above));
    edgesOf(lines).forEach((edge, side) => expect(edge).toBeCloseTo(edgesOf(above)[side], 1));
  });

  test('one of under two lines a column is set at full width', async () => {
    const daf = await set({ center: [en(40)], foot: [en(22), band(3)] });
    for (const { width } of linesOf(daf, 'foot')) expect(width).toBe(linesOf(daf, 'center')[0].width);
  });
});

describe('rule 14', () => {
  test.each(['center', 'beside', 'left', 'inner_margin', 'foot'])('an empty %s text changes nothing', async (place) => {
    // To declare a beside text is to ask for a wider center by default.
    const rest = { page: { center_width: 0.4 } };
    const daf = await set({ ...three(en), empty: ['', { place, label: 'Empty' }] }, rest);
    expect(daf.layout).toEqual((await set(three(en), rest)).layout);
  });

  test('a text that has ended gives up its room and its label', async () => {
    const daf = await set({ center: [en(1200)], side: [en(9), margin('outer', { label: 'Side' })] });
    expect(daf.layout.pages.map((page) => labelsOf(page).length)).toEqual([1, 0]);
    expect(linesOf(daf, 'center', 1)[0].width).toBeGreaterThan(linesOf(daf, 'center', 0)[0].width);
  });
});

describe('rule 15', () => {
  test("a note on a comment begins on its anchor's page", async () => {
    const daf = await talmudify(PLACE_CASES['notes-on-notes']);
    expect(daf.layout.pages.length).toBeGreaterThan(1);
    const ids = ['b1', 'b2', 'b3', 'b4'];
    expect(ids.map((id) => pageOf(daf, id, 'foot'))).toEqual(ids.map((id) => pageOf(daf, id, 'left')));
    expect(pageOf(daf, 'b1', 'foot')).toBe(0);
  });

  test('an anchor that is answered in its own text is a footnote, in a band', async () => {
    const daf = await set({ center: ['One[^1] two.\n\n[^1]: A note.'] });
    expect(daf.layout.pages[0].lines).toMatchObject([
      { place: 'center', text: expect.stringContaining('two.') },
      { place: 'foot', text: expect.stringContaining('A note.') },
    ]);
  });
});

describe('rule 16', () => {
  test("comments in every place begin on their anchors' pages", async () => {
    const places = ['left', 'right', 'beside', 'inner_margin', 'outer_margin', 'foot'];
    const texts = Object.fromEntries(places.map((place) => [place, [comments(place, 20, en, 25), { place, size: 8 }]]));
    const daf = await set({ center: [anchoredAt(en(400), 20, ...places)], ...texts }, { page: LOW });
    expect(daf.layout.pages.length).toBeGreaterThan(3);
    for (const place of places) {
      for (let id = 1; id <= 20; id++) expect(pageOf(daf, place + id, place)).toBe(pageOf(daf, place + id, 'center'));
    }
    expect(warningsOf(daf)).toEqual([]);
  });

  test('the longest comment runs over, the short one is whole, and the center moves on', async () => {
    const daf = await set({
      center: [`First[^a][^b] ${anchoredAt(en(1800), 200, 'c')}`],
      long: [`[^a]: ${en(2500)}`, band(2)],
      short: [`[^b]: ${en(90)}`, band(2)],
      left: [comments('c', 9, en, 9)],
    });
    expect([linesOf(daf, 'long', 1).length > 0, linesOf(daf, 'short', 1).length > 0]).toEqual([true, false]);
    for (const page of [0, 1]) expect(linesOf(daf, 'center', page)).not.toEqual([]);
  });
});
