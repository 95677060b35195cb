// A user's program, written against the first release. It must go on compiling and running as it stands.
import * as node from 'talmudifier-ts';
import type * as browser from 'talmudifier-ts/browser';
import { talmudify, talmudifySefaria, TalmudifierError } from 'talmudifier-ts';
import type { Config, Daf, Diagnostic, Inline, Layout, LayoutLine, LayoutNote, LayoutPage } from 'talmudifier-ts';
import type { Options, Paragraph, Progress, SefariaRequest, Span, SpanStyle, Texts } from 'talmudifier-ts';

type Column = 'left' | 'center' | 'right';
type Entry = typeof node | typeof browser;

function unreachable(value: never): never {
  throw new Error(`Unexpected: ${JSON.stringify(value)}`);
}

// Configs: built, read, changed and passed on.

type ColumnConfig = NonNullable<NonNullable<Config['columns']>['left']>;
const commentary: ColumnConfig = { size: 10, last_line: 'start', features: ['onum'], marks: { style: 'none' } };
const columns: Config['columns'] = { left: commentary, center: null, right: commentary };
const fonts: Config['fonts'] = { left: 'EB Garamond', right: { family: 'EB Garamond' } };
const paper: string = ['A', '4'].join('');
const base: Config = { columns, fonts, page: { paper_size: paper, margins: { left: { length: 2, unit: 'Cm' } } } };
const words: Record<Column, string> = {
  left: '[^a]: With its *rope*.',
  center: 'One who borrows[^a] a **bucket**`Or a jug.` returns it full.',
  right: 'Why full?',
};
const config = { ...base, title: 'Buckets', source_text: { Text: words }, log: true } satisfies Config;
const untyped = { style: 'vilna', source_text: { Text: { center: 'Water.' } }, remark: 'not a setting' };

function sizeOf(given: Config, column: Column): unknown {
  return given.columns?.[column]?.size;
}

function enlarged(given: Config): Config {
  const copy: Config = JSON.parse(JSON.stringify(given));
  copy.columns ??= {};
  copy.columns.center = { ...copy.columns.center, size: 14 };
  copy.style = 'talmudifier';
  for (const each of Object.values(copy.columns)) if (each) each.hyphenate = false;
  return copy;
}

function titleOf({ title }: Config): string | null | undefined {
  return typeof title === 'string' ? title : title?.title;
}

const passOn = <Given extends Config>(given: Given): Promise<Daf> => talmudify(given);
const onPaper = <Page extends Config['page']>(page: Page): Promise<Daf> => talmudify({ ...config, page });
const forward = (...given: Parameters<typeof talmudify>): ReturnType<typeof talmudify> => talmudify(...given);
const plain: (config: Config, options?: Options) => Promise<Daf> = talmudify;
const standIn: typeof talmudify = (given: Config, options?: Options) => plain(given, options);
const asConfig = (given: Parameters<typeof talmudify>[0]): Config => given;

// Transforms.

const everyStyle: SpanStyle = {
  italic: true,
  bold: false,
  underline: true,
  square: false,
  raised: false,
  scale: 0.9,
  color: 'darkred',
  font: 'EB Garamond',
  link: '#here',
  target: 'here',
};

function describe(inline: Inline): string {
  const place: (number | undefined)[] = [inline.line, inline.column];
  switch (inline.kind) {
    case 'text':
      return `${inline.style.bold ? 'bold' : inline.style.italic ? 'italic' : 'text'} ${inline.text}`;
    case 'note':
      return `note at ${place.join(':')} ${inline.content.map((span: Span) => span.text).join('')}`;
    case 'anchor':
    case 'comment':
      return `${inline.kind} ${inline.id.toUpperCase()}`;
    default:
      return unreachable(inline);
  }
}

function rebuilt({ left, center }: Texts): Texts {
  const added: Span = { kind: 'text', text: 'Added "as typed"', style: everyStyle, literal: true, line: 1, column: 1 };
  const note: Inline = { kind: 'note', content: [{ kind: 'text', text: 'Mine.', style: {} }] };
  const comment: Inline = { kind: 'comment', id: 'b' };
  const paragraph: Paragraph = {
    content: [comment, added, note],
    file: 'mine',
    line: 1,
    direction: 'ltr',
    pageBreak: false,
    continued: false,
  };
  const anchored = center.map((each): Paragraph => ({
    ...each,
    content: [...each.content, { kind: 'anchor', id: 'b' }],
  }));
  return { left, center: anchored, right: [paragraph] };
}

// Results.

function survey(layout: Layout): unknown {
  const version: 1 = layout.version;
  const texts: Record<Column, string[]> = { left: [], center: [], right: [] };
  const notes: Record<LayoutNote['column'], string[]> = { left: [], center: [], right: [] };
  const roles: Record<LayoutPage['furniture'][number]['role'], number> = { title: 0, head: 0, folio: 0, catchword: 0 };
  const anchors: string[] = [];
  const numbers: number[] = [];
  for (const page of layout.pages) {
    numbers.push(page.width, page.height, page.label.length);
    for (const line of page.lines) {
      const column: Column = line.column;
      const side: 'left' | 'right' | undefined = line.side;
      const direction: 'ltr' | 'rtl' = line.direction;
      const hyphenated: boolean = line.hyphenated;
      const source: { file?: string; line?: number; column?: number } = line.source;
      texts[line.column].push([column, side, direction, hyphenated, source.file, source.line, line.text].join('|'));
      numbers.push(line.x, line.baseline, line.width, line.size, line.leading);
    }
    for (const note of page.notes) {
      const side: 'left' | 'right' = note.side;
      notes[note.column].push(note.text);
      numbers.push(note.x, note.baseline, note.width, note.lines[0].size, side.length);
    }
    for (const piece of page.furniture) {
      const column: Column | undefined = piece.column;
      roles[piece.role] += column ? 0 : 1;
    }
    for (const { id, column, baseline } of page.anchors) {
      anchors.push(`${id} ${column satisfies Column}`);
      numbers.push(baseline);
    }
  }
  const { title, head, folio, catchword } = roles;
  return { version, texts, notes, anchors, roles: [title, head, folio, catchword], finite: numbers.every(isFinite) };
}

const byColumn: Record<LayoutLine['column'], number> = { left: 0, center: 1, right: 2 };
const byKind: Record<Inline['kind'], number> = { text: 0, note: 1, anchor: 2, comment: 3 };
const byText: Record<keyof Texts, number> = byColumn;
const byStage: Record<Progress['stage'], number> = { shaping: 0, layout: 1, pdf: 2 };

function outputs(daf: Daf): unknown {
  const pdf: Uint8Array = daf.pdf;
  const files: Readonly<Record<string, Uint8Array>> = daf.fonts;
  const warnings: readonly Diagnostic[] = daf.warnings;
  const log: readonly string[] = daf.log;
  const svg: string[] = daf.svg();
  return {
    pdf: String.fromCharCode(...pdf.subarray(0, 5)),
    tex: daf.tex.includes('\\begin{document}'),
    fonts:
      Object.keys(files).length > 0 &&
      Object.entries(files).every(([path, bytes]) => /^fonts\//.test(path) && bytes.byteLength > 0),
    warnings: warnings.every(({ code, message, hint }) => code + message + hint !== ''),
    log: log.length,
    svg: svg.map((page) => page.includes('<svg')),
  };
}

async function faultOf(entry: Entry, run: Promise<Daf>): Promise<unknown> {
  try {
    return await run;
  } catch (error) {
    if (!(error instanceof entry.TalmudifierError)) throw error;
    const [{ code, file, line, column }]: readonly Diagnostic[] = error.diagnostics;
    const place: [string | undefined, number | undefined, number | undefined] = [file, line, column];
    return [error.name, error instanceof Error, code, place[0] ?? null, place[1] ?? null];
  }
}

/** What both entry points do alike. */
async function shared(entry: Entry): Promise<unknown> {
  const seen: string[] = [];
  const stages = new Set<number>();
  const options: Options & browser.Options = {
    chapter: 1,
    signal: new AbortController().signal,
    onProgress: ({ stage, fraction, pages }: Progress) => fraction <= 1 && pages >= 0 && stages.add(byStage[stage]),
    async transform(texts, { number, title }) {
      const lists: Paragraph[][] = Object.values(texts);
      seen.push(`${number} ${title} ${lists.length}`);
      for (const name of Object.keys(texts) as (keyof Texts)[])
        seen.push(`${byText[name]}: ${texts[name].flatMap(({ content }) => content.map(describe)).join('|')}`);
      return rebuilt(texts);
    },
  };
  const daf = await entry.talmudify(enlarged(config), options);
  const inPlace = await entry.talmudify(config, {
    transform({ right }) {
      for (const span of right[0].content) if (span.kind === 'text') span.text = span.text.toUpperCase();
    },
  });
  const stop = new AbortController();
  stop.abort();
  return {
    seen,
    stages: [...stages],
    layout: survey(daf.layout),
    outputs: outputs(daf),
    inPlace: inPlace.layout.pages[0].lines.filter(({ column }) => byColumn[column] === 2).map(({ text }) => text),
    faults: [
      await faultOf(entry, entry.talmudify({ source_text: { Text: { center: 'Lost[^z]' } } })),
      await faultOf(entry, entry.talmudify(config, { signal: stop.signal })),
    ],
  };
}

const request: SefariaRequest = { text: 'text.json', inner: 'rashi.json', outer: undefined, range: '2b', flow: false };
const lineTexts = (daf: Daf): string[] => daf.layout.pages.flatMap(({ lines }) => lines.map(({ text }) => text));

export async function inNode(directory: string): Promise<unknown> {
  const own = new TalmudifierError([{ code: 'mine', message: 'No water.', hint: 'Dig.', file: 'well', line: 2 }]);
  const runs = [
    passOn(config),
    onPaper({ paper_size: 'LETTER' }),
    forward(config),
    standIn(asConfig(config)),
    talmudify(untyped),
  ];
  return {
    shared: await shared(node),
    read: [sizeOf(base, 'left'), titleOf(config), byKind.note, own.diagnostics[0].code],
    widths: (await Promise.all(runs)).map(({ layout }) => layout.pages[0].width),
    sefaria: lineTexts(await talmudifySefaria(request, { page: { paper_size: 'a4' } }, { directory })),
    bare: lineTexts(await talmudifySefaria({ text: `${directory}/text.json`, range: '3a' })),
  };
}

export async function inBrowser(
  entry: typeof browser,
  text: string,
  rashi: Uint8Array,
  font: ArrayBuffer,
): Promise<unknown> {
  const options: browser.Options = { files: { 'text.json': text, 'rashi.json': rashi, 'mine.otf': font } };
  const given: browser.Config = { ...config, fonts: { center: 'mine.otf' } };
  const daf: browser.Daf = await entry.talmudify(given, options);
  return {
    shared: await shared(entry),
    ownFont: lineTexts(daf),
    sefaria: lineTexts(await entry.talmudifySefaria(request, {}, options)),
  };
}

/** The browser's types are the same ones. */
export const sameTypes = (
  ...values: [
    browser.Diagnostic,
    browser.Inline,
    browser.Layout,
    browser.LayoutLine,
    browser.LayoutNote,
    browser.LayoutPage,
    browser.Paragraph,
    browser.Progress,
    browser.SefariaRequest,
    browser.Span,
    browser.SpanStyle,
    browser.Texts,
  ]
): [
  Diagnostic,
  Inline,
  Layout,
  LayoutLine,
  LayoutNote,
  LayoutPage,
  Paragraph,
  Progress,
  SefariaRequest,
  Span,
  SpanStyle,
  Texts,
] => values;
