// What a Word or HTML file holds, and how that becomes texts.
import { last, mapValues } from '../../base/collections.js';
import { type Diagnostic, fail, type Warn } from '../../base/diagnostics.js';
import type { HeadedText } from '../../config/headings.js';
import type { MarkSettings, TextSettings } from '../../config/settings.js';
import { openedBy, tiesOf } from '../anchors/ties.js';
import { isWordless } from '../block.js';
import type { SourceBlock, SourceParagraph } from '../markdown.js';
import { type Inline, type Paragraph, plainText, span } from '../model.js';
import { readPartHeading } from '../part-heading.js';
import { LONGEST_TITLE, type Parts, splitParts, textsHeaded } from '../parts.js';
import type { NoteKind, Source } from '../source.js';
import { isBlank, type Passage } from './paragraphs.js';
import { toldApart } from './spacing.js';

export interface ImportedNote {
  kind: NoteKind;
  passages: Passage[];
}

export interface ImportedDocument {
  file: string;
  body: Passage[];
  /** By the id of its one anchor, which stands in the body or in an earlier note. */
  notes: ReadonlyMap<string, ImportedNote>;
  marks?: Partial<Record<NoteKind, MarkSettings['kind']>>;
}

const MOST_BLANK_LINES = 2;

/** The `warnings` of its reading count only if its words are used. */
export function sourceOf(document: ImportedDocument, warnings: readonly Diagnostic[]): Source {
  const { file, body, notes, marks } = document;
  const blocks = blocksToDivide(body);
  const headed = textsHeaded(blocks, file);
  const isDivided = headed.some(({ origin }) => origin.line !== undefined);
  const center: HeadedText = { name: 'center', place: 'center', origin: { file } };
  const kinds = new Set(Array.from(notes.values(), ({ kind }) => kind));
  const report = (warn: Warn): void => warnings.forEach((each) => warn(each));
  return {
    file,
    mayDeclare: () => true,
    headed: () => (isDivided ? headed : [center]),
    commentaries: isDivided ? [] : Array.from(kinds, (kind) => ({ kind, marks: marks?.[kind] ?? 'numbers' })),
    failIfEmpty() {
      if (body.every(isBlank)) failEmpty(file, warnings.at(0));
    },
    asOneText(warn, settings) {
      report(warn);
      return asOneText(document, settings);
    },
    asParts(warn, settings) {
      report(warn);
      if (!isDivided) return asCenterWithCommentaries(document, settings?.get('center'));
      const { texts, ...rest } = splitParts(blocks, file);
      return {
        ...rest,
        texts: mapValues(texts, (paragraphs, name) => withFootnotes(spaced(paragraphs, settings?.get(name)), notes)),
      };
    },
  };
}

/** A run that fails shows no warnings, so the error tells what was left out. */
function failEmpty(file: string, { message = '', hint, line }: Partial<Diagnostic> = {}): never {
  const remedy = hint ?? 'Write something in its body. The headers and footers of pages are not read.';
  return fail('no-text', `This file has nothing to print. ${message}`.trim(), remedy, { file, line });
}

/** All of it, with its notes as ordinary footnotes. */
export function asOneText({ body, notes }: ImportedDocument, settings?: TextSettings): Paragraph[] {
  return withFootnotes(paragraphsOf(body, settings), notes);
}

function asCenterWithCommentaries({ body, notes }: ImportedDocument, settings: TextSettings | undefined): Parts {
  const [first, second] = body.filter((passage) => !isBlank(passage)) as (Passage | undefined)[];
  const text = first?.role === 'title' && second ? wordsOf(first) : '';
  const isTitle = text !== '' && text.length <= LONGEST_TITLE && !first?.paragraphs.some(({ block }) => block?.picture);
  const rest = isTitle
    ? withAnchorsMoved(body, (each) => each === first).filter(
        (each) => each.line !== first?.line || each.role !== 'title',
      )
    : body;
  const texts = new Map([['center', paragraphsOf(rest, settings)]]);
  for (const [id, note] of notes) {
    if (!texts.has(note.kind)) texts.set(note.kind, []);
    for (const paragraph of commentOf(id, note)) texts.get(note.kind)?.push(paragraph);
  }
  return { texts, title: isTitle && first ? { text, line: first.line } : undefined };
}

/** Above the first part, only a title has a meaning; blank lines and a list of the headings have none. */
function blocksToDivide(body: readonly Passage[]): SourceBlock[] {
  const headsPart = (passage: Passage): boolean =>
    isHeading(passage) && readPartHeading(wordsOf(passage)) !== undefined;
  const first = body.findIndex(headsPart);
  const kept = body.filter((each, index) => index >= first || !(isBlank(each) || each.role === 'contents'));
  return withAnchorsMoved(
    kept,
    (each) => headsPart(each) || (each === kept[0] && first > 0 && each !== body[first]),
  ).map((passage) => ({ isHeading: isHeading(passage), line: passage.line, paragraphs: passage.paragraphs }));
}

/** A title or a part's heading can carry no mark, so its anchors go to the next words. */
function withAnchorsMoved(passages: readonly Passage[], isBare: (passage: Passage) => boolean): Passage[] {
  let carried: Inline[] = [];
  const moved = passages.map((passage): Passage => {
    const bare = isBare(passage);
    const paragraphs = passage.paragraphs.map((paragraph) => {
      const { content, block } = paragraph;
      if (bare) carried = carried.concat(content.filter(({ kind }) => kind === 'anchor'));
      if (bare) return { ...paragraph, content: content.filter(({ kind }) => kind !== 'anchor') };
      if (carried.length === 0 || isWordless(block)) return paragraph;
      return { ...paragraph, content: [...carried.splice(0), ...content] };
    });
    return { ...passage, paragraphs };
  });
  if (carried.length === 0) return moved;
  const { line, paragraphs } = last(passages);
  return [...moved, { line, paragraphs: [{ content: carried, file: paragraphs[0].file, line }] }];
}

function withFootnotes(paragraphs: readonly Paragraph[], notes: ImportedDocument['notes']): Paragraph[] {
  const all = [...paragraphs];
  // The loop also meets the notes that it adds, and so the notes on those.
  for (const paragraph of all) {
    for (const { tie } of tiesOf([paragraph], 'anchor')) {
      const note = notes.get(tie.id);
      for (const each of note ? commentOf(tie.id, note) : []) all.push(each);
    }
  }
  return all;
}

/** A note's indents and spaces were made for the foot of Word's page. */
function commentOf(id: string, { passages }: ImportedNote): Paragraph[] {
  const paragraphs = paragraphsOf(passages).map(({ block, pageBreak: _break, ...paragraph }): SourceParagraph => {
    const { indent: _indent, firstLineIndent: _first, spaceBefore: _before, spaceAfter: _after, ...kept } = block ?? {};
    return { ...paragraph, ...(Object.keys(kept).length > 0 && { block: kept }) };
  });
  // With no words at all, its mark would run into the next note's.
  const [first = { content: [span('—')] }, ...others] = paragraphs;
  return [
    openedBy(first, { kind: 'comment', id, line: first.line }),
    ...others.map((each) => ({ ...each, indented: true })),
  ];
}

function paragraphsOf(passages: readonly Passage[], settings?: TextSettings): Paragraph[] {
  return spaced(
    passages.flatMap(({ paragraphs }) => paragraphs),
    settings,
  );
}

/** Empty paragraphs are few blank lines, and none at an end, at a new page, or where a heading brings its own space. */
function spaced(paragraphs: readonly Paragraph[], settings: TextSettings | undefined): Paragraph[] {
  const kept: Paragraph[] = [];
  let blanks: Paragraph[] = [];
  for (const paragraph of paragraphs) {
    if (paragraph.block?.kind === 'blank') {
      blanks.push(paragraph);
      continue;
    }
    const previous = last(kept) as Paragraph | undefined;
    const isSpaced = [previous, paragraph].some((each) => each?.block?.kind === 'heading');
    const pageBreak = paragraph.pageBreak || blanks.some((each) => each.pageBreak);
    if (previous && !isSpaced && !pageBreak) kept.push(...blanks.slice(0, MOST_BLANK_LINES));
    const { pageBreak: _own, ...rest } = paragraph;
    kept.push(previous && pageBreak ? { ...rest, pageBreak } : rest);
    blanks = [];
  }
  return settings ? toldApart(kept, settings) : kept;
}

function isHeading({ paragraphs }: Passage): boolean {
  return paragraphs[0].block?.kind === 'heading';
}

function wordsOf({ paragraphs }: Passage): string {
  return paragraphs
    .map(({ content }) => plainText(content))
    .join(' ')
    .trim();
}
