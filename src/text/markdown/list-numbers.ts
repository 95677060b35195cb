/** A bullet or a number, with the space after it. */
export const ITEM: RegExp =
  /^(?:([-*+•])|(\(?)(\d{1,9}|[a-z]|[ivxl]{2,7}|[א-ת]{1,2}|[א-ת]['׳]|[א-ת]["״][א-ת])(\\?[.)]))(?:[ \t\u200e\u200f]*[ \t]|$)/i;

const HEBREW_DIGITS = 'אבגדהוזחטיכלמנסעפצ';
const ROMAN_DIGITS: Readonly<Record<string, number>> = { i: 1, v: 5, x: 10, l: 50 };
/** Two items of one list are at most this many lines apart. */
const REACH = { number: 60, bullet: 4 };

/**
 * The lines whose bullet or number has a fellow: the same bullet, or the number before or after it.
 * Nothing else tells "A." from an initial, "א." from a word, or a dash that opens a wrapped line from a bullet.
 */
export function linesInSeries(lines: readonly string[]): Set<number> {
  const found = new Set<number>();
  const latest = new Map<string, { at: number; values: number[] }>();
  lines.forEach((line, at) => {
    const [lead, note] = /^[\s>]*(\[\^[^\s[\]]{1,200}\]:\s*)?/.exec(line) as RegExpExecArray;
    const match = ITEM.exec(line.slice(lead.length));
    if (!match) return;
    const [, bullet, bracket, number = '', sign] = match;
    const family =
      bullet ??
      bracket + number[0].replace(/\d/, '1').replace(/[a-z]/, 'a').replace(/[A-Z]/, 'A').replace(/[א-ת]/, 'א') + sign;
    const values = valuesOf(number);
    const key = `${note ? 'note' : lead.length} ${family}`;
    const follows = (
      before: { at: number; values: number[] } | undefined,
    ): before is { at: number; values: number[] } =>
      before !== undefined &&
      at - before.at <= (bullet ? REACH.bullet : REACH.number) &&
      (!bullet || lead.length > 1 || !lines.slice(before.at, at).includes('')) &&
      (bullet !== undefined || values.some((value, way) => value === before.values[way] + 1));
    // What goes on with a list that began on a note's own line is indented.
    const fellows = note ? [] : [latest.get(key), lead.length > 1 ? latest.get(`note ${family}`) : undefined];
    const before = fellows.find(follows);
    if (before) found.add(before.at).add(at);
    latest.set(key, { at, values });
  });
  return found;
}

/** What it is worth as a place in the alphabet, and as a numeral. */
function valuesOf(number: string): number[] {
  const letters = [...number.toLowerCase().replace(/['"׳״]/, '')];
  if (/\d/.test(number)) return [NaN, Number(number)];
  const worth = letters.map((letter) => {
    const place = HEBREW_DIGITS.indexOf(letter);
    return place < 0 ? (ROMAN_DIGITS[letter] ?? NaN) : place < 9 ? place + 1 : 10 * (place - 8);
  });
  const subtracts = (at: number): boolean => letters[at] in ROMAN_DIGITS && worth[at] < worth[at + 1];
  const numeral = worth.reduce((sum, value, at) => sum + (subtracts(at) ? -value : value), 0);
  return [letters.length === 1 ? letters[0].charCodeAt(0) : NaN, numeral];
}
