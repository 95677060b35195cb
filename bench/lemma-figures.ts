// How many comments "anchors": "lemma" finds, and how many in the segment where Sefaria has them.
import { readFileSync } from 'node:fs';
import { corpusPath } from '../scripts/corpus.js';
import { matchLemmas } from '../src/text/anchors/lemma-match.js';
import { plainText } from '../src/text/model.js';
import { lemmaOf } from '../src/text/openings.js';
import { type Entry, readSefariaFile } from '../src/text/sefaria/file.js';
import { readHtml } from '../src/text/sefaria/html.js';

const WORKS = [
  ['berakhot', 'rashi-on-berakhot'],
  ['berakhot', 'tosafot-on-berakhot'],
  ['genesis', 'rashi-on-genesis'],
];

function entriesOf(name: string): Entry[] {
  return readSefariaFile(readFileSync(corpusPath(`sefaria/${name}.json`), 'utf8'), name).entries;
}

/** For each comment, how many segments from its own it is placed. */
function distances(source: readonly Entry[], comments: readonly Entry[]): (number | undefined)[] {
  const indexes = new Map(source.map(({ section, segment }, index) => [`${section} ${segment}`, index]));
  return matchLemmas(
    source.map(({ html }) => plainText(readHtml(html, ''))),
    comments.map(({ html }) => lemmaOf({ content: readHtml(html, '') })),
  ).map(
    (match, at) => match && match.passage - (indexes.get(`${comments[at].section} ${comments[at].segment}`) ?? NaN),
  );
}

for (const [sourceName, name] of WORKS) {
  const [source, comments] = [sourceName, name].map(entriesOf);
  const report = (scope: string, all: readonly (number | undefined)[]): void => {
    const found = all.filter((each) => each !== undefined);
    const percent = (part: readonly number[]): string => `${((100 * part.length) / all.length).toFixed(1)}%`;
    const share = (most: number): string => percent(found.filter((each) => Math.abs(each) <= most));
    console.log(
      `${name}, ${scope}: of ${all.length}, ${percent(found)} found, ${share(0)} in their segment, ${share(1)} within one`,
    );
  };
  report('as one chapter', distances(source, comments));
  const within = (entries: readonly Entry[], wanted: number): Entry[] =>
    entries.filter(({ section }) => section === wanted);
  const sections = [...new Set(comments.map(({ section }) => section))];
  report(
    'by section',
    sections.flatMap((section) => distances(within(source, section), within(comments, section))),
  );
}
