import { type Inline, plainText, type Span, type Work } from './model.js';
import { type Edit, rewrite } from './rewrite.js';

/**
 * The four letters with any points and accents, alone or after prefixes.
 * A tsere under the vav makes them the Aramaic for "will be".
 */
const NAME =
  /(?<=(?<![\p{L}\p{M}])(?:[ובכלמהשד]\p{M}*){0,3})י[\p{M}\u200d]*ה[\p{M}\u200d]*ו(?!\p{M}*\u05b5)[\p{M}\u200d]*ה[\p{M}\u200d]*(?![\p{L}\p{M}])/gu;

export function replaceNameInTitles(work: Work, substitute: string): void {
  const replaced = (text: string | undefined): string | undefined => text?.replace(NAME, () => substitute);
  work.title = replaced(work.title);
  work.heading &&= { ...work.heading, text: replaced(work.heading.text) };
  for (const chapter of work.chapters) chapter.title = { ...chapter.title, text: replaced(chapter.title.text) };
}

/** The name is found across changes of style, and in notes. */
export function replaceName(content: Inline[], substitute: string): Inline[] {
  const editsOf = (inlines: readonly Inline[]): Edit[] =>
    Array.from(plainText(inlines).matchAll(NAME), ({ 0: name, index }) => ({
      start: index,
      end: index + name.length,
      text: substitute,
    }));
  return rewrite(content, editsOf(content)).map((inline) =>
    inline.kind === 'note' ? { ...inline, content: rewrite<Span>(inline.content, editsOf(inline.content)) } : inline,
  );
}
