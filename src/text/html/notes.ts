// Notes as Word, Google Docs, LibreOffice and Pandoc write them: a link to a block further down.
import { childrenOf, type Element } from '../imported/tree.js';
import type { NoteKind } from '../source.js';

export interface LinkedNote {
  kind: NoteKind;
  name: string;
  element: Element;
}

const NOTE_NAMES: readonly (readonly [RegExp, NoteKind])[] = [
  [/^(_ftn|ftnt|sdfootnote|(user-content-)?fn[-:]?|footnote-)\d+(sym)?$/, 'footnotes'],
  [/^(_edn|sdendnote|endnote-)\d+(sym)?$/, 'endnotes'],
  [/^(_msocom_|cmnt)\d+$/, 'comments'],
];
const NOTE_BLOCK = /^(li|div|aside|p|dd)$/;

/** The note of each link that leads to one. */
export function findNotes(root: Element): Map<Element, LinkedNote> {
  const parents = new Map<Element, Element>();
  const targets = new Map<string, Element>();
  const links: Element[] = [];
  const visit = (parent: Element): void => {
    for (const child of childrenOf(parent)) {
      const { id, name, href } = child.attributes;
      parents.set(child, parent);
      for (const key of [id, child.name === 'a' ? name : undefined])
        if (key && !targets.has(key)) targets.set(key, child);
      if (child.name === 'a' && href?.includes('#')) links.push(child);
      visit(child);
    }
  };
  visit(root);

  const found = links.flatMap((link) => {
    const { href = '', role, 'epub:type': type } = link.attributes;
    const name = href.slice(href.indexOf('#') + 1);
    const isMarked = role === 'doc-noteref' || type === 'noteref';
    const kind = NOTE_NAMES.find(([pattern]) => pattern.test(name))?.[1] ?? (isMarked ? 'footnotes' : undefined);
    let element = targets.get(name);
    while (element && !NOTE_BLOCK.test(element.name)) element = parents.get(element);
    return kind && element && element.offset > link.offset ? [{ link, kind, name, element }] : [];
  });
  // A note of several paragraphs is a <div> that begins with the one linked to, and holds no other note.
  const blocks = new Set(found.map(({ element }) => element));
  return new Map(
    found.map(({ link, element, ...note }) => {
      const parent = parents.get(element);
      const mayHold =
        element.name === 'p' &&
        parent?.name === 'div' &&
        parent.children.find((each) => typeof each !== 'string') === element;
      const isWhole = mayHold && !childrenOf(parent).some((each) => each !== element && blocks.has(each));
      return [link, { ...note, element: isWhole ? parent : element }];
    }),
  );
}

/** The link from a note back to its mark, whose place our own mark takes. */
export function isBackLink({ name, attributes: { href = '', role } }: Element): boolean {
  return (
    name === 'a' &&
    (role === 'doc-backlink' ||
      /#(_ftnref|_ednref|ftnt_ref|cmnt_ref|_msoanchor|sd\w+anc$|(user-content-)?fnref|\w+note-ref)/.test(href))
  );
}
