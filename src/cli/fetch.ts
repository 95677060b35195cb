import { basename, dirname } from 'node:path';
import type { Fetched, FetchOptions, FetchProgress, SefariaVersion } from '../fetch/types.js';
import { fetchToFolder } from '../node/fetch.js';
import { displayPath } from '../node/platform.js';
import { DEFAULT_CONFIG } from './inputs.js';
import { report, say } from './terminal.js';

export interface FetchFlags extends Pick<
  FetchOptions,
  'with' | 'edition' | 'list' | 'refresh' | 'api' | 'timeout' | 'retries'
> {
  /** Several words, if it was not quoted. */
  reference?: string[];
  out?: string;
}

export async function fetchCommand({ reference = [], out, ...flags }: FetchFlags): Promise<void> {
  const fetched = await fetchToFolder(reference.join(' '), { ...flags, directory: out, onProgress: showProgress });
  const { config, texts, warnings } = fetched;
  if (config === undefined) return list(fetched);
  for (const { file, version } of texts) say(`${displayPath(file)}: ${describe(version)}`);
  report('warning', warnings);
  const where = displayPath(dirname(config));
  const command = basename(config) === DEFAULT_CONFIG ? 'talmudify' : `talmudify -t ${basename(config)}`;
  say(`Saved ${fetched.reference}. Run "${command}"${where === '.' ? '' : ` in ${where}`}.`);
}

function showProgress({ stage, subject, reason, seconds = 0 }: FetchProgress): void {
  if (stage === 'asking') say(`Asking for ${subject}`);
  else if (stage === 'reused') say(`Already have ${subject}`);
  else if (stage === 'waiting') say(`Trying ${subject} again in ${seconds.toFixed(1)} s: ${reason}`);
}

function describe({ title, language, license }: SefariaVersion): string {
  return `${title} (${language}; ${license ?? 'licence not stated'})`;
}

function list({ reference, versions, commentaries = [] }: Fetched): void {
  const section = (heading: string, rows: string[]): string[] =>
    rows.length > 0 ? [heading, ...rows.map((row) => `  ${row}`)] : [];
  const names = (follow: boolean): string[] =>
    commentaries
      .filter(({ followsText }) => followsText === follow)
      .map(({ name, hebrewName }) => (hebrewName ? `${name} (${hebrewName})` : name));
  const lines = [
    ...section(`Versions of ${reference}, for --edition or --with:`, versions.map(describe)),
    ...section('Commentaries, for --with:', names(true)),
    ...section('With their own numbering, which cannot be set beside it:', names(false)),
    ...(commentaries.length > 0 ? [] : ['No commentaries were found.']),
  ];
  process.stdout.write(lines.map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`).join(''));
}
