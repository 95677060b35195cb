import { existsSync, readFileSync, statSync } from 'node:fs';
import yargs, { type Argv, type Options } from 'yargs';
import { encodingName } from '../base/decode.js';
import { nearNames } from '../base/suggest.js';
import { expectedPaper, readPaper } from '../config/values.js';
import { packagePath } from '../node/package.js';
import type { BuildFlags } from './build.js';
import type { FetchFlags } from './fetch.js';
import { inputConflict } from './inputs.js';

export interface Invocation extends BuildFlags, FetchFlags {
  command: 'build' | 'fetch' | 'init' | 'verify' | 'preview';
  dir?: string;
  port?: number;
}

export class UsageError extends Error {}

const value = (describe: string): Options => ({ type: 'string', requiresArg: true, describe });
const repeated = (describe: string): Options => ({ ...value(describe), array: true, nargs: 1 });
const choice = (describe: string, choices: string[]): Options => ({
  ...value(describe),
  choices,
  coerce: (text: string) => text.toLowerCase(),
});

const SETTINGS: Record<string, Options> = {
  talmudifier: { ...value('The config file [with no other input: ./talmudifier.json]'), alias: 't' },
  title: value('The title'),
  style: choice('A set of defaults', ['talmudifier', 'vilna']),
  paper: value('A name such as A5 or Trade, or a size such as 6x9in'),
  landscape: { type: 'boolean', describe: 'Turn the paper on its side' },
  fit: { type: 'boolean', describe: 'Grow or shrink the type to fill one sheet' },
  justification: choice('With "spaces", only word spaces stretch', ['fine', 'spaces']),
  breaker: choice('The line breaker', ['tex', 'tex-linebreak']),
  encoding: value('Of texts that are not in Unicode, such as windows-1255'),
  notes: { type: 'boolean', describe: '--no-notes leaves margin notes out' },
  threads: { type: 'number', requiresArg: true, describe: 'For setting chapters; 0 for none [by length and cores]' },
  strict: { type: 'boolean', describe: 'Warnings fail the run' },
};
const MARKDOWN: Record<string, Options> = {
  left: value('The left commentary, in Markdown'),
  center: value('The center text'),
  right: value('The right commentary'),
  chapter: { type: 'number', requiresArg: true, describe: 'Only this chapter of the config, from 1' },
};
/** These also apply to the Sefaria text that a config names. */
const PASSAGE: Record<string, Options> = {
  range: value('Such as 2a-10b, 1-3, 6:9-11:32 or Noach'),
  flow: { type: 'boolean', describe: 'Let the Talmud flow, instead of one amud to a page' },
};
const SEFARIA: Record<string, Options> = {
  text: value('The center text, as a file from Sefaria or Otzaria'),
  inner: value('The commentary beside the spine'),
  outer: value('The commentary at the outer edge'),
  add: repeated('A further text, where the kind of work suggests'),
  beside: repeated('A translation beside the center'),
  foot: repeated('A commentary at the foot'),
  margin: repeated('A commentary in a margin, the outer first'),
  ...PASSAGE,
};
const OUTPUT: Record<string, Options> = {
  out: { ...value('A folder, or one .pdf, .tex or .png file [out]'), alias: 'o' },
  layout: value('Also write the layout to this JSON file'),
  svg: { type: 'boolean', describe: 'Also write daf-1.svg, daf-2.svg, ...' },
  png: { type: 'boolean', describe: 'Also write daf-1.png, daf-2.png, ...' },
  dpi: { type: 'number', requiresArg: true, describe: 'The resolution of PNG files [300]' },
  log: { type: 'boolean', alias: 'l', describe: 'Write each round of the fill loop to logs/' },
  watch: { type: 'boolean', describe: 'Build again whenever an input changes' },
};

const PORT: Record<string, Options> = {
  port: { type: 'number', requiresArg: true, describe: 'On this computer only [2711, or any free one]' },
  api: value(`Where the editor's "Get from Sefaria" asks [https://www.sefaria.org]`),
};

const FETCH: Record<string, Options> = {
  with: repeated('A commentary, targum or language; Rashi=English chooses its version'),
  edition: value('The version of the text: a title, a part of one, or a language'),
  list: { type: 'boolean', describe: 'Only show the versions and commentaries on offer' },
  out: { ...value('The folder for the replies and the config [.]'), alias: 'o' },
  refresh: { type: 'boolean', describe: 'Ask again for what an earlier run saved' },
  api: value("The server's address [https://www.sefaria.org]"),
  timeout: { type: 'number', requiresArg: true, describe: 'Seconds that the server may stay silent [60]' },
  retries: { type: 'number', requiresArg: true, describe: 'Further tries of a failed request [4]' },
};

const COMMANDS: readonly string[] = ['init', 'verify', 'sefaria', 'preview', 'fetch'];
/** The flags of each command, for suggestions. */
const FLAGS_OF: Record<string, object> = {
  talmudify: { ...MARKDOWN, ...PASSAGE, ...SETTINGS, ...OUTPUT },
  'talmudify sefaria': { ...SEFARIA, ...SETTINGS, ...OUTPUT },
  'talmudify preview': { ...MARKDOWN, ...SEFARIA, ...SETTINGS, ...PORT },
  'talmudify verify': { ...MARKDOWN, ...SEFARIA, ...SETTINGS, ...OUTPUT },
  'talmudify init': {},
  'talmudify fetch': FETCH,
};

/** A flag that takes one value and is given twice keeps the later. */
function keepLastValues(flags: Record<string, unknown>): void {
  for (const [name, given] of Object.entries(flags)) {
    if (Array.isArray(given) && name !== '_' && name !== 'reference' && !(SEFARIA[name] ?? FETCH[name])?.array)
      flags[name] = given.at(-1);
  }
}

function withFlags(parser: Argv, groups: Record<string, Record<string, Options>>): Argv {
  return Object.entries(groups).reduce(
    (each, [title, flags]) => each.options(flags).group(Object.keys(flags), `${title}:`),
    parser,
  );
}

function withFile(parser: Argv): Argv {
  return parser.positional('file', { type: 'string', describe: 'One Markdown file that holds the three texts' });
}

/** Undefined if the arguments only asked for help or the version, which is then printed. */
export function parseArguments(words: readonly string[]): Invocation | undefined {
  // A line that makes sense with a file named "fetch" as its text means that file.
  if (words.includes('fetch') && !words.some((word) => /^(-h|--help)$/.test(word)) && isFile('fetch')) {
    try {
      return parse(words, false);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  return parse(words, true);
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
}

function parse(words: readonly string[], canFetch: boolean): Invocation | undefined {
  let invocation: Invocation | undefined;
  const choose =
    (command: Invocation['command']) =>
    (flags: object): void =>
      void (invocation = { ...flags, command });
  const inputs = { Markdown: MARKDOWN, Sefaria: SEFARIA, Settings: SETTINGS };
  const ignoredOutput = Object.fromEntries(
    Object.entries(OUTPUT).map(([name, flag]) => [name, { ...flag, hidden: true }]),
  );
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };

  const commands = yargs(words)
    .scriptName('talmudify')
    .locale('en')
    .middleware(keepLastValues, true)
    .parserConfiguration({ 'greedy-arrays': false, 'dot-notation': false })
    .command(
      '$0 [file]',
      'Typeset a Talmud-style page or book',
      (parser) =>
        withFlags(withFile(parser), { Markdown: MARKDOWN, Sefaria: PASSAGE, Settings: SETTINGS, Output: OUTPUT })
          .example('$0 -t talmudifier.json -o out', 'out/daf.pdf, out/daf.tex and its fonts')
          .example('$0 page.md -o page.pdf', 'One file in, one file out')
          .example('$0 --left a.md --center b.md --right c.md', 'A file for each text'),
      choose('build'),
    )
    .command(
      'init [dir]',
      'Write a starter config and texts',
      (parser) => parser.positional('dir', { type: 'string', default: '.' }),
      choose('init'),
    )
    .command(
      'verify [file]',
      'Compile the .tex and compare it line by line',
      (parser) =>
        withFlags(withFile(parser), inputs)
          .options(ignoredOutput)
          .example('TECTONIC=/opt/tectonic $0 verify page.md', 'Else tectonic or xelatex on the PATH'),
      choose('verify'),
    )
    .command(
      'sefaria',
      'Typeset files from Sefaria or Otzaria',
      (parser) =>
        withFlags(parser, { Sefaria: SEFARIA, Settings: SETTINGS, Output: OUTPUT })
          .demandOption('text')
          .example('$0 sefaria --text berakhot.json --inner rashi.json --outer tosafot.json', ''),
      choose('build'),
    )
    .command(
      'preview [file]',
      'Open the editor, or show the inputs as they change',
      (parser) => withFlags(withFile(parser), inputs).options(PORT),
      choose('preview'),
    );
  if (canFetch)
    commands.command(
      'fetch [reference..]',
      'Save a text and its commentaries from Sefaria, with a config',
      (parser) =>
        withFlags(parser, { Fetch: FETCH })
          .positional('reference', { type: 'string', describe: 'In English or Hebrew, or a sefaria.org address' })
          .example('$0 fetch "Genesis 1-3" --with Onkelos --with Rashi -o gen', '')
          .example('$0 fetch "Berakhot 2a" --list', ''),
      choose('fetch'),
    );
  commands
    .strict()
    .version(version)
    .help()
    .alias('help', 'h')
    .wrap(Math.min(110, process.stdout.columns || 110))
    .exitProcess(false)
    .fail((message, error) => {
      throw new UsageError(unknownCommand(words[0]) ?? unknownFlag(words) ?? message ?? error.message);
    })
    .parseSync();

  const problem = invocation && (unknownCommand(invocation.file) ?? usageProblem(invocation));
  if (problem) throw new UsageError(problem);
  return invocation;
}

/** A bare word that is no file was meant as a command. */
function unknownCommand(word: string | undefined): string | undefined {
  if (word === undefined || /^-|[./\\]/.test(word) || COMMANDS.includes(word) || existsSync(word)) return undefined;
  const [near] = nearNames(word, COMMANDS);
  const hint = near ? `Did you mean "${near}"?` : `The commands are ${COMMANDS.join(', ')}.`;
  return `"${word}" is neither a command nor a file. ${hint}`;
}

function unknownFlag(words: readonly string[]): string | undefined {
  const command = `talmudify ${words.find((word) => COMMANDS.includes(word)) ?? ''}`.trim();
  const known = [...Object.keys(FLAGS_OF[command]), 'help', 'version'];
  for (const word of words) {
    if (word === '--') break;
    // With one dash, only a word that is longer than a cluster of short flags.
    const [typed, dashes, name] = /^(--(?:no-)?|-(?=[a-z]{4,}(?:=|$)))([^=]+)/i.exec(word) ?? [];
    if (!typed || (dashes !== '-' && known.includes(name))) continue;
    const owner = Object.keys(FLAGS_OF).find((each) => Object.hasOwn(FLAGS_OF[each], name));
    if (owner && !known.includes(name)) return `${typed} is a flag of "${owner}", not of "${command}".`;
    const [near] = nearNames(name, known);
    return `There is no flag ${typed}.${near ? ` Did you mean ${dashes === '-' ? '--' : dashes}${near}?` : ''}`;
  }
  return undefined;
}

function fetchProblem({ reference, out }: Invocation): string | undefined {
  if (!reference?.length) return 'Name a text: talmudify fetch "Genesis 1-3" --with Rashi -o genesis.';
  return out === '' || /\.(pdf|tex|png|json)$/i.test(out ?? '') ? 'The --out of fetch takes a folder.' : undefined;
}

function usageProblem(invocation: Invocation): string | undefined {
  if (invocation.command === 'fetch') return fetchProblem(invocation);
  const { port, encoding, out, layout, paper, dpi, png } = invocation;
  if (paper !== undefined && !readPaper(paper)) return `"${paper}" is no paper. Write ${expectedPaper(paper)}.`;
  if (dpi !== undefined && !(dpi >= 10 && dpi <= 2400)) return '--dpi takes a number from 10 to 2400.';
  if (dpi !== undefined && !png && !/\.png$/i.test(out ?? '')) return '--dpi needs --png, or a .png file as --out.';
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port < 65_536))
    return '--port takes a number up to 65535.';
  if (encoding !== undefined && !encodingName(encoding))
    return `"${encoding}" is no encoding; try windows-1252 or windows-1255.`;
  if (
    /\.(svg|jpe?g|html|docx|json|md)$/i.test(out ?? '') &&
    !statSync(out ?? '', { throwIfNoEntry: false })?.isDirectory()
  ) {
    return '--out takes a folder, a .pdf, a .tex or a .png. For SVG, add --svg.';
  }
  if (out === '' || layout === '') return 'An output needs a name.';
  return inputConflict(invocation);
}
