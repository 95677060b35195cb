import { diagnostic, quote } from '../../base/diagnostics.js';
import type { ContentsSettings } from '../../config/settings.js';
import type { LayoutContext } from '../book/chapter.js';

const TITLES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ar: 'المحتويات',
    arc: 'תוכן העניינים',
    cs: 'Obsah',
    da: 'Indhold',
    de: 'Inhalt',
    el: 'Περιεχόμενα',
    en: 'Contents',
    es: 'Índice',
    fa: 'فهرست مطالب',
    fi: 'Sisällys',
    fr: 'Table des matières',
    he: 'תוכן העניינים',
    hu: 'Tartalom',
    it: 'Indice',
    ja: '目次',
    ko: '차례',
    la: 'Index',
    nb: 'Innhold',
    nl: 'Inhoud',
    no: 'Innhold',
    pl: 'Spis treści',
    pt: 'Sumário',
    ro: 'Cuprins',
    ru: 'Содержание',
    sv: 'Innehåll',
    tr: 'İçindekiler',
    uk: 'Зміст',
    yi: 'אינהאַלט',
    zh: '目录',
  }),
);

/** What the contents are called in the book's language. */
export function contentsTitle({ work, warn }: LayoutContext, { origin }: ContentsSettings): string {
  const known = TITLES.get(work.language.split('-')[0]);
  if (known) return known;
  const usual = TITLES.get(work.direction === 'rtl' ? 'he' : 'en') as string;
  const message = `No title for the contents is known in the language "${work.language}"; they are headed ${quote(usual)}.`;
  warn(diagnostic('no-contents-title', message, 'Set "book.contents.title".', origin));
  return usual;
}
