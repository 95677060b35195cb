// From cells back to Markdown. Cells that were read and not changed give the very text that they were read from.
import { last } from '../../base/collections.js';
import { type Cell, type Format, isBlock, readCells, textCell, type Wrapper, wrapperFor } from './cells.js';
import { lineSignsIn } from './line-signs.js';

export interface Spelled {
  text: string;
  /** Where each cell that was given ends in the text. */
  ends: number[];
}

/** These are markup, or draw a warning, even where they stand alone. */
const ALWAYS_ESCAPED = /[*`\\]/g;
const MAY_BE_MARKUP = /[*`\\_[\]<>~=%^!&]|^[;{]|:(?=\/|$)/g;
const IS_SIGNS = /^[*_~=]+$/;

/** `fresh` are the cells that an edit made or restyled. Others are respelled only where they would now be misread. */
export function spell(cells: readonly Cell[], fresh: ReadonlySet<Cell>): Spelled {
  const spelled: Spelled = { text: '', ends: [] };
  let start = 0;
  for (let at = 0; at <= cells.length; at++) {
    if (at < cells.length && cells[at].kind !== 'between') continue;
    const { text, ends } = spellParagraph(cells.slice(start, at), fresh);
    for (const end of ends) spelled.ends.push(spelled.text.length + end);
    spelled.text += text + (cells[at]?.source ?? '');
    if (at < cells.length) spelled.ends.push(spelled.text.length);
    start = at + 1;
  }
  return spelled;
}

/** Tries the plainest spelling first, and reads each back to see that it says what is meant. */
function spellParagraph(given: readonly Cell[], fresh: ReadonlySet<Cell>): Spelled {
  const [pieces, owners] = withSpacesOutside(joined(given, fresh), (at) => fresh.has(given[at]));
  const isFresh = (at: number): boolean => fresh.has(given[owners[at]]);
  const touched = new Set(pieces.flatMap(({ wrappers }, at) => (isFresh(at) ? wrappers : [])));
  const meant = meaningOf(pieces);
  const remarks = countRemarks(
    pieces.map(({ source, kind }, at) => (kind === 'text' && isFresh(at) ? '' : source)).join(' '),
  );
  const attempt = (escapes: 'few' | 'fresh' | 'all', asTag: (wrapper: Wrapper) => boolean): Spelled => {
    const sources = pieces.map(({ kind, source }, at) =>
      kind === 'text' && (isFresh(at) || escapes === 'all')
        ? source.replace(escapes === 'few' ? ALWAYS_ESCAPED : MAY_BE_MARKUP, '\\$&')
        : source,
    );
    const written = write(pieces, sources, (each) => (asTag(each) ? wrapperFor(each.format as Format, true) : each));
    return withLineSignsEscaped(written, pieces, sources, isFresh);
  };
  const isSigns = ({ open }: Wrapper): boolean => IS_SIGNS.test(open);
  const tagChoices = [(): boolean => false, (each: Wrapper): boolean => isSigns(each) && touched.has(each), isSigns];
  let spelled: Spelled | undefined;
  search: for (const escapes of ['few', 'fresh', 'all'] as const) {
    for (const asTag of tagChoices) {
      spelled = attempt(escapes, asTag);
      if (countRemarks(spelled.text) <= remarks && meaningOf(readCells(spelled.text)) === meant) break search;
    }
  }
  const { text, ends } = spelled as Spelled;
  return { text, ends: given.map((_, index) => ends[owners.lastIndexOf(index)]) };
}

/** Such a sign may find its partner in another paragraph, and hide all between. */
function countRemarks(text: string): number {
  return text.replace(/\\./g, ' ').match(/%%|<!--/g)?.length ?? 0;
}

/** Only those that the edit touches, since any other is as its author meant it. */
function withLineSignsEscaped(
  { text, ends }: Spelled,
  cells: readonly Cell[],
  sources: readonly string[],
  isFresh: (at: number) => boolean,
): Spelled {
  const startOf = (at: number): number => ends[at] - sources[at].length;
  const spelled = { text, ends };
  let done = Infinity;
  for (const { reach, from, to, insert } of lineSignsIn(text)) {
    const at = ends.findIndex((end) => end >= to);
    const isWords = cells[at]?.kind === 'text' || /^\\[_|]$/.test(sources[at] ?? '');
    if (to > done || !isWords || startOf(at) > from) continue;
    if (!ends.some((end, each) => isFresh(each) && end >= reach[0] && startOf(each) <= reach[1])) continue;
    spelled.text = spelled.text.slice(0, from) + insert + spelled.text.slice(to);
    spelled.ends = spelled.ends.map((end) => (end >= to ? end + insert.length - (to - from) : end));
    done = from;
  }
  return spelled;
}

/** Two stretches of one style that an edit brings together become one. A margin note can hold no backtick. */
function joined(cells: readonly Cell[], fresh: ReadonlySet<Cell>): Cell[] {
  const same = new Map<Wrapper, Wrapper>();
  let previous: readonly Wrapper[] = [];
  return cells.map((cell, at) => {
    if (cell.source === '') return { ...cell, wrappers: at === 0 ? [] : previous };
    for (const each of fresh.has(cell) || fresh.has(cells[at - 1]) ? cell.wrappers : []) {
      const twin = previous.find(({ open, close }) => open === each.open && close === each.close);
      if (twin && !cell.wrappers.includes(twin)) same.set(each, twin);
    }
    const wrappers = (previous = [...new Set(cell.wrappers.map((each) => same.get(each) ?? each))]);
    const isInNote = fresh.has(cell) && wrappers.some(({ format }) => format === 'note');
    return isInNote && cell.shown.includes('`')
      ? textCell(cell.shown.replaceAll('`', 'ʿ'), wrappers)
      : { ...cell, wrappers };
  });
}

/** Stars beside a space are no markup, so a styled stretch gives up the spaces at its ends. */
function withSpacesOutside(cells: readonly Cell[], isFresh: (at: number) => boolean): [Cell[], number[]] {
  const [pieces, owners]: [Cell[], number[]] = [[], []];
  cells.forEach((cell, index) => {
    const parts = cell.kind === 'text' ? cell.source.split(/(^ +|(?<! ) +$)/).filter(Boolean) : [];
    for (const piece of parts.length > 1 ? parts.map((part) => textCell(part, cell.wrappers)) : [{ ...cell }]) {
      pieces.push(piece);
      owners.push(index);
    }
  });
  const isNearEdit = (at: number): boolean => [-1, 0, 1].some((step) => isFresh(owners[at] + step));
  const strip = (at: number, neighbor: Cell | undefined): void => {
    const piece = pieces[at];
    if (!isSpace(piece) || !isNearEdit(at)) return;
    piece.wrappers = piece.wrappers.filter((each) => !IS_SIGNS.test(each.open) || neighbor?.wrappers.includes(each));
  };
  for (let at = 0; at < pieces.length; at++) strip(at, pieces[at - 1]);
  for (let at = pieces.length - 1; at >= 0; at--) strip(at, pieces[at + 1]);
  return [pieces, owners];
}

export function isSpace({ kind, shown }: Cell): boolean {
  return kind === 'break' || ((kind === 'text' || kind === 'sign') && /^ *$/.test(shown));
}

function write(cells: readonly Cell[], sources: readonly string[], respelled: (wrapper: Wrapper) => Wrapper): Spelled {
  const open: Wrapper[] = [];
  const spelled: Spelled = { text: '', ends: [] };
  const closeFrom = (depth: number): void => {
    while (open.length > depth) spelled.text += respelled(open.pop() as Wrapper).close;
  };
  cells.forEach((cell, at) => {
    if (sources[at] === '') return void spelled.ends.push(spelled.text.length);
    const ended = open.findIndex((each) => !cell.wrappers.includes(each));
    if (ended >= 0) closeFrom(ended);
    // What goes on longest is opened first, so that it need not be closed and opened again.
    const reach = (wrapper: Wrapper): number => {
      let end = at;
      while (sources[end] === '' || cells[end]?.wrappers.includes(wrapper)) end++;
      return end;
    };
    const opening = cell.wrappers.filter((each) => !open.includes(each));
    for (const each of opening.sort((a, b) => reach(b) - reach(a) || Number(isBlock(b)) - Number(isBlock(a)))) {
      spelled.text += respelled(each).open;
      open.push(each);
    }
    spelled.text += sources[at];
    spelled.ends.push(spelled.text.length);
  });
  closeFrom(0);
  return spelled;
}

/** The same for any two spellings that look the same. */
function meaningOf(cells: readonly Cell[]): string {
  const runs: { look: string; text: string }[] = [];
  for (const cell of cells) {
    const formats = [...new Set(cell.wrappers.map(({ format }) => format))].sort().join();
    const text = cell.kind === 'text' || cell.kind === 'sign' ? cell.shown : `\0${cell.kind}`;
    for (const word of text.split(/( +)/).filter(Boolean)) {
      // A space looks the same in any style, and several are printed as one.
      const look = word[0] === ' ' ? ' ' : cell.kind === 'break' ? '' : formats;
      if (last(runs)?.look !== look) runs.push({ look, text: '' });
      if (look !== ' ') last(runs).text += word;
    }
  }
  return JSON.stringify(runs);
}
