import { describe, expect, test } from 'vitest';
import { english as en, hebrew as he } from '../golden/texts.js';
import { pageLabel } from '../src/base/numerals.js';
import { talmudify } from '../src/node/index.js';
import { folderWith } from './support/files.js';
import { openPdf } from './support/pdf.js';
import { sefariaText } from './support/samples.js';
import { bookOf, faultOf, furnitureOf, linesIn, warningsOf } from './support/set.js';

const page = {
  paper_size: { width: '120mm', height: '170mm' },
  margins: { left: '14mm', right: '18mm', top: '20mm', bottom: '20mm' },
};
const chapter = (title, center, rest = {}) => ({ title, source_text: { Text: { center } }, ...rest });
const THREE = [
  chapter('Preface', en(30), { front_matter: true }),
  chapter('Ladders', en(330)),
  chapter('Pots', en(30)),
];
const bound = (book, chapters = THREE, rest = {}) => ({ title: 'Things Lent', page, book, chapters, ...rest });
const labelsOf = (daf) => daf.layout.pages.map(({ label }) => label).join(' ');

/** Each entry of the contents as its words and its number. */
const entriesOf = ({ pages }) =>
  pages
    .flatMap(({ groups }) => groups.filter(({ role }) => role === 'contents'))
    .map(({ parts }) =>
      parts.map(({ lines }) =>
        lines
          .map(({ runs }) => runs.map(({ run, afterSpace }) => (afterSpace ? ' ' : '') + run.text).join(''))
          .join(' '),
      ),
    );

describe('numbering', () => {
  test('roman numerals', () => {
    expect([1, 4, 9, 14, 40, 49, 1994].map((number) => pageLabel(number, 'roman')).join(' ')).toBe(
      'i iv ix xiv xl xlix mcmxciv',
    );
  });

  test('the front has its own numbers, and blank versos carry nothing', async () => {
    const daf = await talmudify(
      bound({ title_page: true, contents: true, chapter_start: 'recto', running_head: '{chapter}' }),
    );
    expect(labelsOf(daf)).toBe('i ii iii iv v vi 1 2 3');
    expect(furnitureOf(daf, 'folio')).toEqual(['', '', 'iii', '', 'v', '', '1', '2', '3']);
    expect(furnitureOf(daf, 'head')).toEqual(['', '', '', '', '', '', '', 'Ladders', '']);
    for (const at of [1, 3, 5]) expect(daf.layout.pages[at]).toMatchObject({ lines: [], furniture: [] });
    expect((await (await openPdf(daf.pdf)).getPageLabels()).join(' ')).toBe(labelsOf(daf));
    expect(daf.svg()).toHaveLength(9);
  });

  test('the body begins on a recto, even where chapters need not', async () => {
    expect(labelsOf(await talmudify(bound({})))).toBe('i ii 1 2 3');
    expect(labelsOf(await talmudify(bound({ contents: true })))).toBe('i ii 1 2 3');
    expect(labelsOf(await talmudify(bound({ first_page: 8 })))).toBe('i 8 9 10');
  });

  test('a Hebrew front is numbered unlike its body', async () => {
    const chapters = [chapter('הקדמה', he(20), { front_matter: true }), chapter('סולם', he(20))];
    const labels = async (book) => labelsOf(await talmudify(bound(book, chapters)));
    expect(await labels({})).toBe('א ב 1');
    expect(await labels({ page_numbers: 'hebrew' })).toBe('i ii א');
    expect(await labels({ front_page_numbers: 'roman' })).toBe('i ii 1');
  });

  test('front matter after the body is an error', async () => {
    const fault = await faultOf(talmudify(bound({}, THREE.toReversed())));
    expect(fault.message).toBe('chapters[2].front_matter is set after the body has begun.');
  });

  test('a chapter built alone has no title page or contents', async () => {
    const alone = (number) => talmudify(bound({ title_page: true, contents: true }), { chapter: number });
    expect([labelsOf(await alone(1)), labelsOf(await alone(2))]).toEqual(['i', '1 2']);
    expect(furnitureOf(await alone(1), 'title')).toEqual(['Preface']);
  });

  test('progress only grows, and counts every page', async () => {
    const seen = [];
    await talmudify(bound({ title_page: true, contents: true }), {
      onProgress: (each) => each.stage === 'layout' && seen.push(each),
    });
    expect(seen.map(({ pages }) => pages)).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(seen.map(({ fraction }) => fraction)).toEqual(seen.map(({ fraction }) => fraction).sort((a, b) => a - b));
  });
});

describe('the title page', () => {
  test('holds its lines from top to bottom, and takes the title off the first chapter', async () => {
    const given = bound(
      { title_page: { subtitle: 'A guide', publisher: 'Press\n2026', verso: 'One.\n\nTwo.' } },
      THREE,
      { author: 'Us' },
    );
    const daf = await talmudify(given);
    const [recto, verso] = daf.layout.pages.map(({ furniture }) => furniture);
    expect(recto.map(({ front, text }) => `${front} ${text}`)).toEqual([
      'undefined Things Lent',
      'subtitle A guide',
      'author Us',
      'imprint Press',
      'imprint 2026',
    ]);
    expect(recto).toEqual(recto.toSorted((a, b) => a.baseline - b.baseline));
    expect(verso.map(({ text }) => text)).toEqual(['One.', 'Two.']);
    expect(furnitureOf(daf, 'title')[2]).toBe('Preface');
    expect((await bookOf(given)).author).toBe('Us');
  });

  test.each([
    [{ title: null }, true, 'The book has a title page but no title.'],
    [{}, { subtitle: en(400) }, 'The title page has more lines than fit on it.'],
    [{}, { verso: 'line\n'.repeat(90) }, "The title page's verso has more lines than fit on it."],
  ])('says what is wrong %#', async (rest, titlePage, message) => {
    expect((await faultOf(talmudify(bound({ title_page: titlePage }, THREE, rest)))).message).toBe(message);
  });
});

describe('the contents', () => {
  const nested = [
    chapter('Ladders', `### Rungs\n\n${en(300)}\n\n##### Loose ones\n\n${en(20)}`),
    { title: 'Pots', source_text: { Text: { center: `### Lids\n\n${en(20)}`, right: `## On lids\n\n${en(20)}` } } },
  ];

  test('list headings to the chosen depth', async () => {
    const listed = async (depth) => entriesOf(await bookOf(bound({ contents: { depth } }, nested))).join('; ');
    expect(await listed(1)).toBe('Ladders,1; Pots,3');
    expect(await listed(null)).toBe('Ladders,1; Rungs,1; Pots,3; Lids,3');
    expect(await listed(4)).toBe('Ladders,1; Rungs,1; Loose ones,2; Pots,3; Lids,3; On lids,3');
  });

  test('headings are bookmarked under their chapters', async () => {
    const { pages } = await bookOf(bound({ contents: { depth: 1 } }, nested));
    const marks = pages.flatMap(({ bookmarks }) => bookmarks);
    expect(marks.map(({ title, level }) => `${level} ${title}`).join('; ')).toBe(
      '1 Contents; 1 Ladders; 2 Rungs; 3 Loose ones; 1 Pots; 2 Lids; 4 On lids',
    );
    expect(marks[3].y).toBe(pages[3].groups.flatMap(({ parts }) => parts).find(({ block }) => block).top);
  });

  test.each([
    ['English', en, 1],
    ['Hebrew', he, -1],
  ])('in %s they wrap, go on for pages, and lead to the right ones', async (_name, text, sign) => {
    const titles = Array.from(
      { length: 36 },
      (_, at) => `${text(1 + (at % 5) * 4, at * 9).replace(/[^\p{L} ]/gu, '')} ${at}`,
    );
    const center = titles.map((title) => `## ${title}\n\n${text(25)}`).join('\n\n');
    const given = bound({ contents: true }, [chapter(null, text(9), { front_matter: true }), chapter(text(1), center)]);
    const book = await bookOf(given);
    const entries = entriesOf(book);
    expect(entries.slice(2).map(([words]) => words)).toEqual(titles.map((title) => title.replace(/ +/g, ' ')));

    const pdf = await openPdf((await talmudify(given)).pdf);
    const listing = book.pages.filter((each) => linesIn(each, 'contents').length > 0);
    expect(listing.length).toBeGreaterThan(1);
    const led = [];
    for (const [index, each] of listing.entries()) {
      const names = new Set((await (await pdf.getPage(index + 1)).getAnnotations()).map(({ dest }) => dest));
      for (const name of names) led.push(book.pages[await pdf.getPageIndex((await pdf.getDestination(name))[0])].label);

      const groups = each.groups.filter(({ role }) => role === 'contents');
      const edges = ({ runs }) => runs.flatMap(({ x, width }) => [sign * x, sign * (x + width)]);
      const ends = groups.map(({ parts }) => Math.max(...edges(parts[1].lines[0])));
      expect(Math.max(...ends) - Math.min(...ends)).toBeLessThan(3);
      for (const { parts } of groups) expect(parts[1].lines[0].baseline).toBe(parts[0].lines.at(-1).baseline);
      for (const dots of linesIn(each, 'leader')) {
        const [words, number] = linesIn(each, 'contents').filter(({ baseline }) => baseline === dots.baseline);
        expect(Math.min(...edges(dots))).toBeGreaterThan(Math.max(...edges(words)));
        expect(Math.max(...edges(dots))).toBeLessThan(Math.min(...edges(number)));
      }
      expect(linesIn(each, 'leader').length).toBeGreaterThan(0);
    }
    expect(led).toEqual(entries.map(([, number]) => number));
    expect(entries[0][1]).toBe(book.pages[listing.length].label);
  });

  test('leave out the marks of anchors, and name a chapter whose title cannot be seen', async () => {
    const chapters = [chapter('\u200b', '## The *first*[^a] rung\n\nWords.\n\n[^a]: A note.')];
    expect(entriesOf(await bookOf(bound({ contents: true }, chapters))).join('; ')).toBe('1,1; The first rung,1');
  });

  test('are titled in the language of the book', async () => {
    const titled = async (text, language, contents = true) => {
      const daf = await talmudify({
        page,
        book: { contents },
        columns: { center: { language, hyphenate: false } },
        chapters: [chapter('A', text)],
      });
      return [
        daf.layout.pages[0].furniture.find(({ role }) => role === 'title').text,
        ...warningsOf(daf).map(({ code }) => code),
      ];
    };
    expect(await titled(he(9))).toEqual(['תוכן העניינים']);
    expect(await titled(en(9), 'de-AT')).toEqual(['Inhalt']);
    expect(await titled(en(9), 'cy')).toEqual(['Contents', 'no-contents-title']);
    expect(await titled(en(9), 'cy', { title: 'Cynnwys' })).toEqual(['Cynnwys']);
  });
});

describe('running heads', () => {
  const BREAK = '\n\n<!-- pagebreak -->\n\n';
  const heads = async (head, pages, book = {}) =>
    furnitureOf(
      await talmudify(bound({ running_head: head, ...book }, [chapter('One', pages.join(BREAK))], { author: 'Us' })),
      'head',
    );

  test('an opening page loses its head only where that is asked for', async () => {
    expect(await heads('{author}', ['a', 'b'])).toEqual(['Us', 'Us']);
    expect(await heads('{author}', ['a', 'b'], { opening_head: false })).toEqual(['', 'Us']);
    expect(await heads('{author}', ['a', 'b'], { chapter_start: 'recto', opening_head: true })).toEqual(['Us', 'Us']);
  });

  test('name the headings on the page, or the one that it goes on under', async () => {
    const pages = ['a', '## A\n\na\n\n### B\n\nb', 'c', '### C\n\nc\n\n## D\n\nd'];
    expect(await heads('{chapter}: {heading}', pages)).toEqual(['One', 'One: A', 'One: A', 'One: D']);
    expect(await heads('{first_heading} / {last_heading}', pages)).toEqual(['', 'A / B', 'B / B', 'C / D']);
  });

  test('cut a long heading short, and keep what follows it', async () => {
    expect((await heads('{heading} {page}', [`## ${en(25)}\n\na`]))[0]).toMatch(/^One who borrows .{5,35}… 1$/);
  });

  test('read verses from raised numbers before words', async () => {
    const pages = ['<sup>1</sup>a <sup>2</sup>b x<sup>9</sup>', 'c <sup>3</sup>d', '<sup>4</sup>e'];
    expect(await heads('{verses}', pages)).toEqual(['1–2', '2–3', '4']);
  });

  test("cite Sefaria's verses", async () => {
    const verses = Array.from({ length: 12 }, (_, at) => `${en(40, at)} end${at + 1}`);
    const folder = folderWith({
      'text.json': JSON.stringify(
        sefariaText([['a'], verses], { language: 'en', title: 'Genesis', sectionNames: ['Chapter', 'Verse'] }),
      ),
    });
    const book = await bookOf({ page, book: { running_head: '{title} {verses}' } }, { text: `${folder}/text.json` });
    const wordsIn = (each, role) => linesIn(each, role).flatMap(({ runs }) => runs.map(({ run }) => run.text));
    expect(wordsIn(book.pages[0], 'head').join('')).toBe('Genesis1:1');
    expect(book.pages.length).toBeGreaterThan(2);
    for (const each of book.pages.slice(1)) {
      const ended = wordsIn(each, 'center').filter((word) => /^end\d/.test(word)).length;
      const before = book.pages.slice(1, book.pages.indexOf(each)).flatMap((earlier) => wordsIn(earlier, 'center'));
      const done = before.filter((word) => /^end\d/.test(word)).length;
      const last = done + ended + (/^end\d/.test(wordsIn(each, 'center').at(-1)) ? 0 : 1);
      expect(wordsIn(each, 'head').join('')).toBe(`Genesis2:${done + 1}${last > done + 1 ? `–${last}` : ''}`);
    }
  });
});
