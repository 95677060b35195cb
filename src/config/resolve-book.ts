import type { Resolver } from './resolver.js';
import type { BookSettings } from './settings.js';

/** A bound Talmud begins on 2a, after its title leaf. */
const FIRST_FOLIO_PAGE = 3;

export function resolveBook(resolver: Resolver): BookSettings {
  const book = resolver.config.book ?? {};
  const head =
    typeof book.running_head === 'string' ? { recto: book.running_head, verso: book.running_head } : book.running_head;
  const pageNumbers = book.page_numbers ?? 'none';
  const max = book.fit?.max ?? Math.max(1, book.fit?.min ?? 1);
  const fit = book.fit ? { min: book.fit.min ?? Math.min(0.7, max), max } : undefined;
  if (fit && fit.min > fit.max) resolver.fault('bad-value', ['book', 'fit'], 'has min above max.', 'Swap them.');
  return {
    binding: book.binding === 'auto' ? undefined : (book.binding ?? undefined),
    inner: book.inner ?? undefined,
    runningHead: head ? { recto: head.recto ?? '', verso: head.verso ?? '' } : undefined,
    pageNumbers,
    pageNumberPosition: book.page_number_position ?? 'foot',
    firstPage: book.first_page ?? (pageNumbers.endsWith('folio') ? FIRST_FOLIO_PAGE : 1),
    fit,
  };
}
