import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Config, SefariaRequest } from '../src/engine/public.js';

/** Real texts for tests and benchmarks. They are not ours to ship; docs/development.md lists them. */
const CORPUS: string = resolve(process.env.TALMUDIFY_CORPUS ?? '../shared/corpus');

export const hasCorpus: boolean = existsSync(CORPUS);

export function corpusPath(path: string): string {
  return resolve(CORPUS, path);
}

export function requireCorpus(): void {
  if (hasCorpus) return;
  console.error(
    `This needs the corpus, and there is none at ${CORPUS}. Set TALMUDIFY_CORPUS; see docs/development.md.`,
  );
  process.exit(1);
}

function edition(...names: string[]): Required<Pick<SefariaRequest, 'text' | 'inner' | 'outer'>> {
  const [text, inner, outer] = names.map((name) => corpusPath(`sefaria/${name}.json`));
  return { text, inner, outer };
}

export const BERAKHOT: ReturnType<typeof edition> = edition('berakhot', 'rashi-on-berakhot', 'tosafot-on-berakhot');
export const GENESIS: ReturnType<typeof edition> = edition('genesis', 'rashi-on-genesis', 'genesis-english');

/** The Python Talmudifier's test page, with its fonts and measures. */
export function pythonPage(): Config {
  const font = (name: string): string => corpusPath(`talmudifier-py/fonts/${name}`);
  return {
    source_text: { File: corpusPath('talmudifier-py/test_input.md') },
    page: { column_separation: '1.25em', font_metrics: { size: 11, skip: 13 } },
    fonts: {
      left: { regular: font('IMFeFCrm29C.otf'), italic: font('IMFeFCit29C.otf'), bold: font('AveriaLibre-Bold.ttf') },
      center: font('EBGaramond-SemiBold.ttf'),
      right: { regular: font('AveriaLibre-Light.ttf'), bold: font('AveriaLibre-Bold.ttf') },
    },
  };
}

/** The same with its title and page number, and its own markup read by substitutions. */
export function decoratedPythonPage(): Config {
  const citations = [
    { pattern: '^L(\\p{Hebrew})$', text: '$1', inline: true, color: '#c8240c', font: 'Frank Ruhl Libre' },
    { pattern: '^R(\\p{Hebrew})$', text: '$1', inline: true, color: '#cf7a0a', font: 'Noto Rashi Hebrew' },
    { pattern: '^=(.*)&(.*)$', text: '$1 $2', in: 'notes' },
  ];
  return {
    ...pythonPage(),
    title: { title: 'Talmudifier Test Page', position: 'above', color: '#c8240c' },
    book: { page_numbers: 'arabic' },
    columns: {
      left: { substitutions: [...citations, { word: '->', text: '☞' }] },
      center: { substitutions: citations },
      right: { substitutions: [...citations, { word: '|', text: '§' }] },
    },
  };
}

const exported = (name: string): string => corpusPath(`library/export/${name}.json`);

/** Genesis with Onkelos and six commentaries. */
export const MIKRAOT_GEDOLOT: { text: string; beside: string; add: string[] } = {
  text: GENESIS.text,
  beside: exported('onkelos-genesis'),
  add: [
    GENESIS.inner,
    ...['ramban', 'ibn-ezra', 'sforno', 'rashbam', 'baal-haturim'].map((name) => exported(`${name}-genesis`)),
  ],
};

export const FULLER_BERAKHOT: SefariaRequest = {
  ...BERAKHOT,
  margin: exported('chidushei-halachot-berakhot'),
  foot: exported('shita-mekubetzet-berakhot'),
};
