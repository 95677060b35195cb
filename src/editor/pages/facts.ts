import type { SourcePosition } from '../../base/diagnostics.js';
import { INCH, POINT } from '../../base/units.js';
import type { Typeset } from '../../engine/typeset.js';
import { directionOfMost } from '../../layout/book/prepare.js';
import { linesOf, type Page } from '../../layout/display-list.js';
import type { Facts } from './protocol.js';

export function factsOf({ book, settings, isTalmud }: Typeset): Facts {
  const { page } = settings;
  const groups = book.pages.flatMap((each) => each.groups);
  const used = new Set(groups.map(({ text }) => text));
  const texts = [...settings.texts.values()].filter(({ host }) => !host);
  return {
    title: book.title,
    binding: book.binding,
    opensOnVerso: settings.book.firstPage % 2 === 0 && !settings.book.keepsSides,
    isTalmud,
    centerDirection: directionOfMost(
      groups.flatMap(({ role, place, parts }) => (role === 'text' && place === 'center' ? parts : [])),
    ),
    size: page.size / POINT,
    paper: { width: page.width / INCH, height: page.height / INCH },
    margins: {
      left: page.innerMargin / INCH,
      right: page.outerMargin / INCH,
      top: page.topMargin / INCH,
      bottom: page.bottomMargin / INCH,
    },
    separation: page.columnSeparation / INCH,
    centerWidth: 1 - (2 * page.sideWidth) / (page.textWidth - 2 * page.columnSeparation),
    texts: texts.map(({ name, place, label, size }) => ({
      name,
      place,
      label,
      size: size / POINT,
      hasWords: used.has(name),
    })),
  };
}

/** The page whose line begins nearest before a place in the source. */
export function pageHolding(
  pages: readonly Page[],
  { file, line = 1, column = 1 }: SourcePosition,
): number | undefined {
  let best: { index: number; line: number; column: number } | undefined;
  pages.forEach((page, index) => {
    for (const { source } of linesOf(page)) {
      if (source.file !== file) continue;
      const start = { index, line: source.line ?? 1, column: source.column ?? 1 };
      const isBefore = (start.line - line || start.column - column) <= 0;
      if (isBefore && (!best || (start.line - best.line || start.column - best.column) > 0)) best = start;
    }
  });
  return best?.index;
}
