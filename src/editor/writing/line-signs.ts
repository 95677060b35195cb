// Signs that are plain text within a line, but at one of its ends would make a block of it.

/** In each, the group is the sign that has to be escaped. */
const PATTERNS: readonly RegExp[] = [
  /^ *(#)#{0,5}(?: |$)/dgm,
  /^ *(>|:(?=::)|~(?=~~))[:~]*/dgm,
  /^ *([-+•|])(?: |$)/dgm,
  /^ *\d{1,3}([.)])(?: |$)/dgm,
  /^ *([-=|:]|\\?_)[-=|:_\\ ]*(?:<br>)?$/dgm,
  /^ *(\[)(?:[ x]\](?: |$)|![^\]]*\]|[^\]^][^\]]*\]:.*)/dgim,
  /^ *\[\^[^\s[\]]+\](:)/dgm,
  / (#)#* *$/dgm,
  /(?<!\\)(?:\\\\)*(\\?[|}]) *$/dgm,
];

export interface LineSign {
  /** All that takes part in making it markup. */
  reach: readonly [number, number];
  from: number;
  to: number;
  insert: string;
}

/** The last comes first. */
export function lineSignsIn(text: string): LineSign[] {
  // A quotation's later lines begin after its own signs.
  const unquoted = text.replace(/(?<=\n) *(?:> )+/g, (lead) => ' '.repeat(lead.length));
  const signs = PATTERNS.flatMap((pattern) =>
    [...new Set([text, unquoted])].flatMap((each) => [...each.matchAll(pattern)]),
  ).map(({ 1: written, indices }) => {
    const [reach, [from, to]] = indices as [number, number][];
    const sign = written.slice(-1);
    // A backslash does not keep these from being read so.
    return { reach, from, to, insert: '_•|}'.includes(sign) ? `&#${sign.charCodeAt(0)};` : `\\${sign}` };
  });
  return signs.sort((a, b) => b.from - a.from);
}
