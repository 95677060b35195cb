import type { Resolver } from './resolver.js';
import type { BookSettings } from './settings.js';

/** A bound Talmud begins on 2a, after its title leaf. */
const FIRST_FOLIO_PAGE = 3;
const CONTENTS_DEPTH = 2;

export function resolveBook(resolver: Resolver): BookSettings {
  const book = resolver.config.book ?? {};
  const head =
    typeof book.running_head === 'string' ? { recto: book.running_head, verso: book.running_head } : book.running_head;
  const front = resolveFront(resolver);
  const startsOnRecto = book.chapter_start === 'recto';
  const isBound = Boolean(front.titlePage ?? front.contents) || front.frontChapters > 0 || startsOnRecto;
  // Contents are of no use without numbers on the pages.
  const needsNumbers = front.contents && !/\{page\}/i.test(`${head?.recto}${head?.verso}`);
  const pageNumbers = book.page_numbers ?? (needsNumbers ? 'arabic' : 'none');
  const max = book.fit?.max ?? Math.max(1, book.fit?.min ?? 1);
  const fit = book.fit ? { min: book.fit.min ?? Math.min(0.7, max), max } : undefined;
  if (fit && fit.min > fit.max) resolver.fault('bad-value', ['book', 'fit'], 'has min above max.', 'Swap them.');
  return {
    ...front,
    author: resolver.config.author?.trim() || undefined,
    frontPageNumbers: book.front_page_numbers ?? undefined,
    startsOnRecto,
    keepsSides: isBound,
    hasOpeningHead: book.opening_head ?? !isBound,
    binding: book.binding === 'auto' ? undefined : (book.binding ?? undefined),
    inner: book.inner ?? undefined,
    runningHead: head ? { recto: head.recto ?? '', verso: head.verso ?? '' } : undefined,
    headScale: book.head_scale ?? 1,
    isVilnaPage: book.vilna_page ?? false,
    pageNumbers,
    pageNumberPosition: book.page_number_position ?? 'foot',
    firstPage: book.first_page ?? (pageNumbers.endsWith('folio') ? FIRST_FOLIO_PAGE : 1),
    flushBottom: (book.flush_bottom ?? false) && !resolver.config.page?.fit,
    fit,
  };
}

function resolveFront(resolver: Resolver): Pick<BookSettings, 'titlePage' | 'contents' | 'frontChapters'> {
  const { book, chapters } = resolver.config;
  const titlePage = book?.title_page === true ? {} : book?.title_page || undefined;
  const contents = book?.contents === true ? {} : book?.contents || undefined;
  const areFront = (chapters ?? []).map((chapter) => chapter.front_matter === true);
  const frontChapters = [...areFront, false].indexOf(false);
  const stray = areFront.indexOf(true, frontChapters);
  if (stray >= 0) {
    const hint = 'Move this chapter before the others, or remove the key.';
    resolver.fault('bad-value', ['chapters', stray, 'front_matter'], 'is set after the body has begun.', hint);
  }
  return {
    titlePage: titlePage && {
      subtitle: titlePage.subtitle ?? undefined,
      publisher: titlePage.publisher ?? undefined,
      verso: titlePage.verso ?? undefined,
      origin: resolver.originOf(['book', 'title_page']),
    },
    contents: contents && {
      title: contents.title ?? undefined,
      depth: contents.depth ?? CONTENTS_DEPTH,
      origin: resolver.originOf(['book', 'contents']),
    },
    frontChapters,
  };
}
