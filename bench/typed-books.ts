import { readFileSync } from 'node:fs';

export interface TypedBook {
  config: Record<string, unknown>;
  texts: Record<string, string>;
}

const EXAMPLE = new URL('../examples/', import.meta.url);
const read = (path: string): string => readFileSync(new URL(path, EXAMPLE), 'utf8');

/**
 * A book in the book example's design, made of the English example's words in a seeded order, so that no two passages
 * are alike. Each passage has an anchored comment on either side, and each tenth a heading.
 */
export function typedBook(chapters: number, passages: number): TypedBook {
  const words = ['center', 'left', 'right'].flatMap((name) => read(`english/${name}.md`).match(/\b[a-z]+\b/g) ?? []);
  let seed = 1;
  const word = (): string => words[(seed = (seed * 48271) % 2147483647) % words.length];
  const some = (count: number): string => Array.from({ length: count }, word).join(' ');
  const each = (write: (at: number) => string): string =>
    Array.from({ length: passages }, (_, at) => write(at)).join('\n\n');
  const texts: TypedBook['texts'] = {};
  const listed = Array.from({ length: chapters }, (_, chapter) => {
    const files = { center: `center-${chapter}.md`, left: `left-${chapter}.md`, right: `right-${chapter}.md` };
    const heading = (at: number): string => (at % 10 === 5 ? `## On ${some(3)}\n\n` : '');
    texts[files.center] = each((at) => `${heading(at)}The ${some(20)}[^l${at}] *${some(2)}*, ${some(20)}.[^r${at}]`);
    texts[files.left] = each((at) => `[^l${at}]: **${some(2)}.** It ${some(45)}.`);
    texts[files.right] = each((at) => `[^r${at}]: **${some(2)}.** "So ${some(45)}."`);
    return { title: `Chapter ${chapter + 1}`, source_text: { Files: files } };
  });
  const { $schema: _schema, ...design } = JSON.parse(read('book/talmudifier.json')) as TypedBook['config'];
  return { config: { ...design, chapters: listed }, texts };
}
