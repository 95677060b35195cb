import { distance } from 'fastest-levenshtein';

/** Lower case, with the separators that people vary taken out. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, '');
}

/** The names most like a mistyped one, best first, no further from it than `reach` edits. */
export function nearest(name: string, known: Iterable<string>, reach: number = Infinity): string[] {
  const wanted = foldName(name).slice(0, 100);
  return [...new Set(known)]
    .map((candidate) => ({ candidate, edits: distance(wanted, foldName(candidate)) }))
    .filter(({ edits }) => edits <= reach)
    .sort((a, b) => a.edits - b.edits)
    .map(({ candidate }) => candidate);
}
