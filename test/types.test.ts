import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withProgram } from './release/observe.js';
import { folderWith } from './support/files.js';

const call = (config) => `void talmudify(${config}); void browser.talmudifySefaria({ text: '' }, ${config});`;

const COMPILES = [
  'new Blob([daf.pdf, ...Object.values(daf.fonts)]); new Response(daf.pdf);',
  ...[
    'A4',
    'a4',
    'LETTER',
    'Half Letter',
    'half-letter',
    'halfLetter',
    'HALF_LETTER',
    'Trade',
    '6x9in',
    '5.5 X 8.5 in',
    '170×240mm',
  ].map((name) => call(`{ page: { paper_size: '${name}' } }`)),
  call(`{ page: { paper_size: text }, style: text, columns: { left: { last_line: text } } }`),
  call(`{ page: { paper_size: \`A\${text.length}\` } }`),
  call(`{ page: { paper_size: text ? 'a4' : { width: '6in', height: '9in' } } }`),
  call(`{ page: { paper_size: Paper.Small }, style: branded }`),
  call(`{ ...base, columns: { left: { last_line: 'Centre', direction: 'RTL' }, right: { direction: text } } }`),
  call(`{ book: { binding: 'LEFT', page_numbers: 'Hebrew folio' }, title: 'Any words', breaker: 'TeX linebreak' }`),
  call(`{ title: { position: 'Above' }, chapters: [{ title: 'One' }, { title: { direction: 'LTR' } }] }`),
  call(`text ? base : { style: 'Vilna' }`),
  call(`JSON.parse(text)`),
  `const further: Config = { columns: { rambam: { place: 'foot' } }, source_text: { Text: { rambam: 'a' } } };`,
  `interface Words { left: string; center: string } declare const words: Words;`,
  call(`{ source_text: { Text: words }, fonts: words, chapters: [{ source_text: { Files: words } }] }`),
  `void talmudify({ columns: { rambam: { place: 'Outer margin' } } }, { transform: (texts) => void texts.rambam.length })
    .then(({ layout: { pages: [page] } }) => [page.lines[0].column === 'rambam', page.lines[0].place, page.furniture[0].role === 'label']);`,
  `const named: Promise<Daf<'rambam'>> = talmudify(further, { transform: (texts: browser.Texts<'rambam'>) => texts });`,
  `const anyName: Daf<string> = daf; void (anyName.layout.pages[0].lines[0].column === 'x');`,
  `void talmudify({ columns: { rambam: { place: 'foot' } } }, { transform: ({ left, center, right }) => ({ left, center, right }) });`,
  `void talmudify({ columns: { left: {} } }).then((each): 'left' | 'center' | 'right' => each.layout.pages[0].lines[0].column);`,
  `// @ts-expect-error\nconst implied: browser.Inline = { kind: 'anchor', id: 'a', implied: true };`,
];

const REFUSED = [
  `{ page: { paper_size: 'A44' } }`,
  `{ ...base, style: text, page: { paper_size: 'A44' } }`,
  `{ page: { paper_size: text ? 'a4' : 'A44' } }`,
  `{ page: { paper_size: 'A44' } } satisfies Config`,
  `{ page: { paper_size: '6x9' } }`,
  `{ page: { orientation: '6x9in' } }`,
  `{ page: { border: 'dubble' } }`,
  `{ style: 'vilne' }`,
  `{ columns: { left: { size: 9, sise: 9 } } }`,
  `{ columns: { rambam: { place: 'feet' } } }`,
  `{ breaker: 'knuth' }`,
  `{ title: { direction: 'up' } }`,
  `{ title: { position: 'below' } }`,
  `{ chapters: [{ title: { position: 'below' } }] }`,
  `{ columns: { left: { direction: 'rlt' } } }`,
  `{ columns: { center: { last_line: 'left' } } }`,
  `{ columns: { right: { comments: 'run' } } }`,
  `{ columns: { right: { marks: { style: 'stars' } } } }`,
  `{ columns: { right: { substitutions: [{ word: 'a', in: 'note' }] } } }`,
  `{ book: { binding: 'top' } }`,
  `{ book: { inner: 'AUTO', binding: 'AUTO' } }`,
  `{ book: { page_numbers: 'roman' } }`,
  `{ book: { page_number_position: 'top' } }`,
  `{ titel: 'Ladders' }`,
  `{ page: { papersize: 'A4' } }`,
].flatMap((config) => [`void talmudify(${config});`, `void browser.talmudifySefaria({ text: '' }, ${config});`]);

test('bytes fit a Blob, and a call compiles only if its choices are spelled as a run takes them', async () => {
  const path = `${folderWith()}/program.ts`;
  const program = [
    `import { type Config, type Daf, talmudify } from 'talmudifier-ts';`,
    `import * as browser from 'talmudifier-ts/browser';`,
    `declare const daf: Daf, base: Config, text: string, branded: string & { brand: true };`,
    `enum Paper { Small = 'a5' }`,
    ...COMPILES,
    ...REFUSED.map((line) => `// @ts-expect-error\n${line}`),
  ];
  writeFileSync(path, program.join('\n'));
  await expect(withProgram('.', path, () => 'compiled')).resolves.toBe('compiled');
});
