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

/** The names that a mistyped one may well have meant, best first: those a slip away, then those it shortens or extends. */
export function nearNames(name: string, known: Iterable<string>): string[] {
  const wanted = foldName(name);
  const sorted = nearest(name, known);
  const slips = sorted.filter((each) => isSlip(wanted, foldName(each)));
  const parts = sorted.filter((each) => isPartOf(name, each) || isPartOf(each, name));
  const slipsOfParts = sorted.filter((each) => isSlip(wanted, foldName(each.replace(/ \S+$/, ''))));
  return [...new Set([...slips, ...parts, ...slipsOfParts])];
}

/** One edit, and one more for every five letters after the first. Two letters that change places are one edit. */
function isSlip(typed: string, name: string): boolean {
  const reach = Math.min(3, Math.ceil(Math.min(typed.length, name.length) / 5));
  if (Math.abs(typed.length - name.length) > reach || Math.max(typed.length, name.length) < 3) return typed === name;
  const swapped = (at: number): string => typed.slice(0, at) + typed[at + 1] + typed[at] + typed.slice(at + 2);
  return distance(typed, name) <= reach || [...typed.slice(1)].some((_, at) => distance(swapped(at), name) < reach);
}

/** Whether a name, or one of its words, begins with this part. */
function isPartOf(part: string, name: string): boolean {
  const [start, words] = [foldName(part), name.slice(0, 100).split(/[\s_-]+/)];
  return start.length >= 3 && words.some((_, at) => foldName(words.slice(at).join('')).startsWith(start));
}
