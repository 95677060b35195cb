import { expect, test, vi } from 'vitest';
import { CHINESE, JAPANESE, JAPANESE_FONT, THAI_FONT } from '../golden/unspaced-cases.js';
import { NO_BREAK } from '../src/base/penalties.js';
import { lineText } from '../src/layout/display-list.js';
import { WordTable } from '../src/shaping/words/word-table.js';
import { bookOf, config } from './support/set.js';

const FONTS = { columns: { center: { fallback_fonts: [JAPANESE_FONT, THAI_FONT] } } };

const partsOf = async (text, rest = FONTS) =>
  (await bookOf(config('', text, '', rest))).pages.flatMap(({ groups }) =>
    groups.filter(({ role }) => role === 'text').flatMap(({ parts }) => parts),
  );

/** With | wherever a line may end. */
async function breaksIn(text) {
  const [{ items }] = await partsOf(text);
  return items.map((item) => (item.text ?? '') + (item.kind === 'hyphen' || item.cost < NO_BREAK ? '|' : '')).join('');
}

test.each([
  ['人は、「本」を読む。', '人|は、|「本」|を|読|む。'],
  ['ちょっとコーヒー', 'ちょっ|と|コー|ヒー'],
  ['他說：“好。”人……人', '他|說：|“好。”|人……|人'],
  ['第3.25章とhyphenationの50%は', '第|3.25|章|と|hyphenation|の|50%|は'],
  ['本 hyphenation well-known', '本 |hy|phen|ation |well-|known'],
  ['「**本**」。*人*、人', '「本」。|人、|人'],
  ['本<sup>12</sup>人<sup>注</sup>。人', '本12|人注。|人'],
  ['「 本 」 人', '「 本 」 |人'],
  ['本\u3000人\u00a0本', '本\u3000|人\u00a0本'],
  ['𠮷野葛\u{e0100}か\u3099人', '𠮷|野|葛\u{e0100}|か\u3099|人'],
  ['本。\n**人**\n“本”\nA\n본\n본', '本。|人|“本” |A |본 |본'],
  ['사다리를 빌린다.', '사|다|리|를 |빌|린|다.'],
  ['เขาค่อยๆลงบันได', 'เขา|ค่อยๆ|ลง|บันได'],
])('%s may break as %s', async (text, expected) => {
  expect(await breaksIn(text)).toBe(expected);
});

test('justified lines are full, keep their text, and begin and end as they may', async () => {
  const text = (JAPANESE + CHINESE).repeat(4);
  const [part] = await partsOf(text, { ...FONTS, page: { paper_size: 'A5' } });
  const texts = part.lines.map((line) => lineText(part, line));
  expect(texts.length).toBeGreaterThan(20);
  expect(texts.join('')).toBe(text.slice(0, texts.join('').length));
  expect(texts.filter((line) => /^[、。，？：；」』）》”ょっー…]|[「『（《“]$/.test(line))).toEqual([]);
  for (const { runs, x, width } of part.lines.slice(0, -1)) {
    expect(Math.abs(runs.at(-1).x + runs.at(-1).width - x - width)).toBeLessThan(50);
    expect(runs.some(({ afterSpace }) => afterSpace)).toBe(false);
  }
});

test('a long paragraph adds no more words to the cache than it has different characters', async () => {
  const add = vi.spyOn(WordTable.prototype, 'add');
  const characters = [...new Set(CHINESE)];
  const text = Array.from({ length: 6000 }, (_, at) => characters[(at * at + (at >> 5)) % characters.length]).join('');
  await partsOf(text.replace(/[“”]/g, ''));
  expect(add.mock.calls.length).toBeGreaterThan(20);
  expect(add.mock.calls.length).toBeLessThan(characters.length + 20);
  add.mockRestore();
});

test('an enlarged first word is not the whole paragraph', async () => {
  const [{ items }] = await partsOf('梯子を借りた。', {
    columns: { center: { ...FONTS.columns.center, enlarge_first_word: true } },
  });
  const large = items.filter(({ kind, look }) => kind === 'box' && look.scale > items.at(-1).look.scale);
  expect(large.map(({ text }) => text).join('')).toBe('梯子');
});
