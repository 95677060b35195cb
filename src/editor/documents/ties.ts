// The anchors and comments of a document, which the editor makes and names so that nobody types an id.
import { BoundedCache, memo } from '../../base/collections.js';
import { applied, replace } from '../writing/edits.js';
import { outlineOf } from '../writing/outline.js';
import type { Project } from './draft.js';
import { sourcesOf, textOf, withText } from './texts.js';

/** One end of a tie, with its stretch of the Markdown. */
export interface End {
  kind: 'anchor' | 'comment';
  id: string;
  name: string;
  from: number;
  to: number;
}

export interface LoneEnd extends End {
  chapter: number;
  /** Its comment belongs to an earlier anchor. */
  isCopy: boolean;
}

/** Escapes, margin notes and remarks come first, since no tie is read inside them. */
const TIE = /\\.|`[^`\n]+`|%%[^]*?%%|<!--[^]*?-->|^[ \t]*\[\^([^\s[\]]{1,200})\]:[ \t]*|\[\^([^\s[\]]{1,200})\]/gm;
const LONGEST_LEMMA = 6;

const found: BoundedCache<string, Omit<End, 'name'>[]> = new BoundedCache(200);

export function endsIn(project: Project, chapter: number): End[] {
  return Object.entries(sourcesOf(project)[chapter] ?? {}).flatMap(([name, path]) => {
    const text = project.texts[path] ?? '';
    const ends = memo(found, text, () =>
      Array.from(text.matchAll(TIE)).flatMap(
        ({ 0: written, 1: comment, 2: anchor, index: from }): Omit<End, 'name'>[] =>
          comment || anchor
            ? [{ kind: comment ? 'comment' : 'anchor', id: comment ?? anchor, from, to: from + written.length }]
            : [],
      ),
    );
    return ends.map((end) => ({ ...end, name }));
  });
}

/** Anchors with no comment, copies of an anchor, and comments with no anchor. */
export function loneEnds(project: Project): LoneEnd[] {
  return sourcesOf(project).flatMap((_, chapter) => {
    const ends = endsIn(project, chapter);
    const byId = new Map<string, End[]>();
    for (const end of ends) memo(byId, end.id, () => []).push(end);
    const isLone = (end: End): boolean => {
      const fellows = byId.get(end.id) as End[];
      const others = fellows.filter(({ kind }) => kind !== end.kind);
      if (others.length === 0 || end.kind === 'comment') return others.length === 0;
      // A footnote may have several anchors, and each text its own footnote of one id.
      const isFootnote = ({ name }: End): boolean => others.some((each) => each.name === name);
      return !isFootnote(end) && fellows.find((each) => each.kind === 'anchor' && !isFootnote(each)) !== end;
    };
    return ends
      .filter(isLone)
      .map((end) => ({ ...end, chapter, isCopy: byId.get(end.id)?.some(({ kind }) => kind !== end.kind) ?? false }));
  });
}

/** `ends` are in the order in which they stand in their texts. */
export function withoutEnds<P extends Project>(project: P, ends: readonly LoneEnd[]): P {
  return ends.reduceRight((each, { chapter, name, kind, from, to }) => {
    const text = textOf(each, chapter, name);
    // Its going may leave markup empty, or bring a sign to the start of the line.
    const isDelicate =
      kind === 'anchor' && !/[\p{L}\p{M}\p{N}][.,;:?"”]?$/u.test(text.slice(Math.max(0, from - 2), from));
    const rest = isDelicate
      ? applied(text, replace(outlineOf(text), { from, to }, []))
      : text.slice(0, from) + text.slice(to);
    return withText(each, chapter, name, rest);
  }, project);
}

export function unusedId(project: Project, chapter: number): string {
  const taken = new Set(endsIn(project, chapter).map(({ id }) => id));
  let number = 1;
  while (taken.has(String(number))) number++;
  return String(number);
}

/** The opening of a comment on some words: the first few of them, in bold. */
export function lemmaOf(words: string): string {
  const all = words
    .replace(/[^\p{L}\p{M}\p{N}\s'"’׳״־-]/gu, '')
    .split(/\s+/)
    .filter(Boolean);
  const lemma = all.slice(0, LONGEST_LEMMA).join(' ');
  return lemma && `**${lemma[0].toUpperCase()}${lemma.slice(1)}.** `;
}

/** Begins the comment on an anchor, among its fellows in reading order, and says where its words go on. */
export function withComment<P extends Project>(
  project: P,
  { chapter, id }: Pick<LoneEnd, 'chapter' | 'id'>,
  name: string,
  lemma: string,
): { project: P; caret: number } {
  const ends = endsIn(project, chapter);
  const anchor = ends.find((each) => each.kind === 'anchor' && each.id === id) as End;
  const later = ends.filter((each) => each.kind === 'anchor' && each.name === anchor.name && each.from > anchor.from);
  const next = ends.find(
    (each) => each.kind === 'comment' && each.name === name && later.some((a) => a.id === each.id),
  );
  const text = textOf(project, chapter, name);
  // A heading belongs to the comment under it.
  const heading = next && /(?:^#{1,6} .*\n+)+$(?![^])/m.exec(text.slice(0, next.from));
  const at = heading?.index ?? next?.from ?? text.length;
  const above = text.slice(0, at).trim() === '' ? '' : `${text.slice(0, at).replace(/\n{1,2}$/, '')}\n\n`;
  const opening = `${above}[^${id}]: ${lemma}`;
  const markdown = next ? `${opening}\n\n${text.slice(at)}` : opening;
  return { project: withText(project, chapter, name, markdown), caret: opening.length };
}

/** Markdown takes an item with no words yet for its bare sign. */
function withItemsFilled(project: Project): Project {
  const filled = Object.entries(project.texts).map(([path, text]) => [
    path,
    text.replace(/^[ >]*(?:\*|\d{1,3}[.)]) $/gm, '$&&nbsp;'),
  ]);
  return { ...project, texts: Object.fromEntries(filled) as Project['texts'] };
}

/** What is typeset. Work in hand, such as an empty chapter or half a tie, is no reason to show no pages. */
export function printable(project: Project, lone: readonly LoneEnd[]): Project {
  if (project.config.sefaria) return project;
  const tied = withItemsFilled(withoutEnds(project, lone));
  const hasWords = (path: string): boolean => {
    const text = tied.texts[path] ?? '';
    return /^\s*\p{L}/u.test(text) || /[^\s#>|]/.test(text.replace(TIE, (each) => (/^[\\`]/.test(each) ? each : '')));
  };
  return sourcesOf(tied).reduce((each, files, chapter) => {
    if (Object.values(files).some(hasWords)) return each;
    const name = Object.keys(files)[0] ?? 'center';
    return withText(each, chapter, name, `${textOf(each, chapter, name)}\n\n&nbsp;`);
  }, tied);
}
