import { readdirSync, readFileSync } from 'node:fs';
import type { Config } from '../src/engine/public.js';
import { corpusPath } from './corpus.js';

export interface VilnaPage {
  name: string;
  config: Config;
  /** The words of each line, by text. */
  lines: Record<'left' | 'center' | 'right', string[]>;
}

/** A chapter's first word, alone on the first line, is the one that Vilna puts in a box. */
const BOXED_WORD = /^\{([^{}<]*)\}<br>/;

const COMMENTARY = {
  opening_words: false,
  enlarge_first_word: false,
  substitutions: [{ pattern: '@(\\S+)', text: '$1', size: '1.35em', bold: true, font: 'Frank Ruhl Libre' }],
};

/** The corpus's pages with the Vilna edition's line ends, each as Markdown with one line for each. */
export function vilnaPages(): VilnaPage[] {
  const files = readdirSync(corpusPath('vilna-lines')).filter((file) => file.endsWith('.json'));
  return files.map((file) => {
    const { main, rashi, tosafot } = JSON.parse(readFileSync(corpusPath(`vilna-lines/${file}`), 'utf8')) as {
      main: { merged: string };
      rashi: string;
      tosafot: string;
    };
    const [inner, center, outer] = [rashi, main.merged.replace(BOXED_WORD, ''), tosafot].map(tidy);
    const [left, right] = file.endsWith('b.json') ? [inner, outer] : [outer, inner];
    const config: Config = {
      style: 'vilna',
      lines: 'as_given',
      title: BOXED_WORD.exec(main.merged)?.[1],
      book: { catchwords: true },
      columns: { left: COMMENTARY, center: { enlarge_first_word: false }, right: COMMENTARY },
      source_text: { Text: { left: toMarkdown(left), center: toMarkdown(center), right: toMarkdown(right) } },
    };
    const lines = { left: linesOf(left), center: linesOf(center), right: linesOf(right) };
    return { name: file.replace('.json', ''), config, lines };
  });
}

/** Bars end segments, and two files open with the remains of a tag. */
function tidy(text: string): string {
  return text
    .replace(/span class="\w+"&gt;/g, '')
    .replaceAll('|', ' ')
    .replace(/ *(<br> *)+/g, '\n')
    .trim();
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/[{}]/g, '').split('\n');
}

/** Of two lemmas that touch, the first is a large first word, which an at sign marks for a substitution. */
function toMarkdown(text: string): string {
  return text
    .replace(/[[\]*_`\\]/g, '\\$&')
    .replace(/\{([^{}\s]+\s*)\}(?=\n?\{)/g, '@$1')
    .replaceAll('{', '<b>')
    .replaceAll('}', '</b>');
}
