import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cantillated, english as en, every, hebrew as he, pointed } from '../golden/texts.js';
import { talmudify } from '../src/node/index.js';
import { cli, folderWith } from './support/files.js';
import { docx, mark, note, p, r } from './support/word.js';

const chapter = (left, center, right, rest = {}) => ({ ...rest, source_text: { Text: { left, center, right } } });
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const PAGE = { paper_size: 'A5', font_metrics: { size: 9 } };

const BOOKS = {
  // The fifth chapter overflows its page, so the first pages of the later ones are guessed wrong.
  fitted: {
    style: 'vilna',
    page: PAGE,
    book: { fit: { min: 0.8, max: 1.2 }, flush_bottom: true, catchwords: true, page_numbers: 'hebrew_folio' },
    chapters: times(14, (at) => chapter(he(at === 4 ? 1500 : 200, 9 * at), pointed(60 + 5 * at), `${he(190, 200)} 梯`)),
  },
  flowing: {
    title: 'Ladders',
    page: PAGE,
    book: { title_page: true, chapter_start: 'recto', running_head: '{heading}', page_numbers: 'arabic' },
    fonts: { left: 'copy.ttf', right: 'EB Garamond' },
    chapters: times(9, (at) => {
      const center = `## Part ${at}\n\n${every(50, en(150 + 40 * at), (word) => `<u>${word}</u>\`a note\``)}`;
      return chapter(`${en(200, 30 * at)}\n\n![A tree](tree.png)`, center, en(250, 300), { title: `Rung ${at}` });
    }),
  },
  Word: {
    page: PAGE,
    book: { flush_bottom: true },
    columns: { footnotes: { marks: { restart: 'page' } } },
    chapters: times(7, () => ({ source_text: { Files: { center: 'notes.docx' } } })),
  },
  // Each warning here is given once for a text or a book, and every thread meets it.
  faulty: {
    page: { ...PAGE, margins: { left: '0.45in', right: '0.45in' } },
    book: { fit: { min: 0.8, max: 1 }, title_page: true },
    title: 'Gaps',
    chapters: times(8, (at) => chapter(`${en(40)} 梯`, `${en(30)}\`${en(9, at)}\` 梯`, en(40), { title: `梯 ${at}` })),
  },
  // Only a note in the first chapter is pointed, which a thread that begins later never shapes.
  given: {
    page: PAGE,
    book: { fit: { min: 0.3, max: 1 }, title_page: true },
    title: 'Rows',
    columns: { center: { lines: 'as_given' } },
    chapters: times(8, (at) =>
      chapter('', times(60, (row) => he(7, row)).join('\n') + (at ? '' : `\`${cantillated(9)}\``), ''),
    ),
  },
};

const FOOTNOTED = docx(times(30, (at) => p(r(en(40, at)) + mark('footnote', at + 2))).join(''), {
  footnotes: times(30, (at) => note('footnote', at + 2, p(en(8, at)))).join(''),
});

const projectOf = (config, more = {}) =>
  folderWith({
    'talmudifier.json': config,
    'copy.ttf': readFileSync('fonts/EBGaramond-Regular.ttf'),
    'tree.png': readFileSync('examples/handout/tree.png'),
    'notes.docx': FOOTNOTED,
    ...more,
  });

function build(folder, threads, nodeFlags = []) {
  const words = [resolve('dist/cli/talmudify.cjs'), '--layout', 'out/layout.json', '--threads', String(threads)];
  const { status, stderr } = spawnSync(process.execPath, [...nodeFlags, ...words], { cwd: folder, encoding: 'utf8' });
  const [pdf, tex, layout] = ['daf.pdf', 'daf.tex', 'layout.json'].map((name) => readFileSync(`${folder}/out/${name}`));
  return { status, stderr, pdf, tex: String(tex), layout: String(layout) };
}

describe.each(Object.keys(BOOKS))('a %s book', (name) => {
  test('has the same bytes on any number of threads, and from the library', async () => {
    const folder = projectOf(BOOKS[name]);
    const alone = build(folder, 0);
    expect(JSON.parse(alone.layout).pages.length).toBeGreaterThan(BOOKS[name].chapters.length);
    const warningsOf = ({ stderr }) => [...(stderr.match(/.*warning: .*/g) ?? [])].sort();
    for (const threads of [1, 3]) {
      const threaded = build(folder, threads);
      expect(threaded.status).toBe(0);
      expect(threaded.layout).toBe(alone.layout);
      expect(threaded.tex).toBe(alone.tex);
      expect(threaded.pdf.equals(alone.pdf)).toBe(true);
      expect(warningsOf(threaded)).toEqual(warningsOf(alone));
    }
    expect(alone.pdf.equals((await talmudify(BOOKS[name], { directory: folder })).pdf)).toBe(true);
  });
});

test('a thread that dies ends the run with one message, and the earlier output stays', () => {
  const dies = `const { isMainThread, parentPort } = require('node:worker_threads');
    let batches = 0;
    if (!isMainThread) setImmediate(() => parentPort.on('message', () => ++batches > 1 && process.exit(9)));`;
  const folder = projectOf(BOOKS.flowing, { 'dies.cjs': dies });
  const before = build(folder, 0);
  const files = readdirSync(`${folder}/out`);
  const after = build(folder, 1, ['--require', './dies.cjs']);
  expect([after.status, after.stderr]).toEqual([1, expect.stringMatching(/^error: .* \[thread-failed\]\n$/)]);
  expect([after.pdf.equals(before.pdf), readdirSync(`${folder}/out`)]).toEqual([true, files]);
});

test("a fault that a thread finds is reported as the command's own", () => {
  const folder = projectOf(BOOKS.flowing, { 'bad.json': { ...BOOKS.flowing, fonts: { left: 'No Such Family' } } });
  const run = (threads) =>
    spawnSync(process.execPath, [resolve('dist/cli/talmudify.cjs'), '-t', 'bad.json', '--threads', threads], {
      cwd: folder,
      encoding: 'utf8',
    });
  expect(run('2').stderr).toContain('[unknown-font]');
  expect(run('2').stderr).toBe(run('0').stderr);
});

test('a font that only a thread has read is not written over', () => {
  const folder = projectOf(BOOKS.flowing);
  expect(cli(folder, ['--layout', 'copy.ttf', '--threads', '1']).stderr).toContain('[overwrites-input]');
});

test('a book that is shaped chapter by chapter has the leading of its most pointed words throughout', async () => {
  const leadingOf = async (before, words = cantillated(40)) => {
    const chapters = [...times(before, () => chapter('', he(30), '')), chapter('', words, '')];
    return (await talmudify({ chapters, fonts: { center: 'Ezra SIL' } })).layout.pages[0].lines[0].leading;
  };
  expect(await leadingOf(12)).toBe(await leadingOf(1));
  expect(await leadingOf(12)).toBeGreaterThan(await leadingOf(12, he(40)));
});
