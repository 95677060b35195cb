import { expect } from 'vitest';
import { folderWith } from './files.js';
import { openPdf, withoutInvisibles } from './pdf.js';
import { succeed } from './tools.js';

/** Each page as pdf.js reads it: its tree as `Role@lang(kids)`, and its artifacts. No word may be outside both. */
export async function tagsOf(pdf) {
  const document = await openPdf(pdf);
  expect((await document.getMarkInfo()).Marked).toBe(true);
  const pages = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const [texts, open] = [new Map(), []];
    for (const item of (await page.getTextContent({ includeMarkedContent: true })).items) {
      if (item.type === 'endMarkedContent') open.pop();
      else if (item.type) open.push(item.id ?? item.tag);
      else texts.set(open[0], (texts.get(open[0]) ?? '') + item.str + (item.hasEOL ? ' ' : ''));
    }
    const take = (key) => [withoutInvisibles(texts.get(key) ?? ''), texts.delete(key)][0];
    const describe = ({ type, id, role, lang, alt, children }) =>
      role
        ? `${role}${lang ? `@${lang}` : ''}(${[alt, ...children.map(describe)].filter(Boolean).join(' ')})`
        : type === 'content'
          ? take(id)
          : `<${type}>`;
    const tree = ((await page.getStructTree())?.children ?? []).map(describe).join(' ');
    pages.push({ tree, artifacts: take('Artifact') });
    expect([open, [...texts.values()].join('').trim()]).toEqual([[], '']);
  }
  return pages;
}

/** The whole tree as poppler reads it, which must find no fault. */
export function popplerTree(pdf) {
  const folder = folderWith({ 'a.pdf': pdf });
  succeed('qpdf', ['--check', 'a.pdf'], folder);
  const printed = succeed('sh', ['-c', 'pdfinfo -struct-text a.pdf 2>&1'], folder);
  expect(printed).not.toMatch(/Syntax (Error|Warning)/);
  return printed;
}
