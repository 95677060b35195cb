import type { Sp } from '../../base/units.js';
import type { Block } from '../../text/block.js';
import type { Paragraph } from '../../text/model.js';
import { type BlockStyle, textStyle, type TextType } from './styles.js';

/** By level. Sizes are multiples of the text's, and spaces are in its rows. */
const HEADINGS = [
  { size: 1.35, before: 1.25, after: 0.5, align: 'center' },
  { size: 1.16, before: 1, after: 0.35, align: 'center' },
  { size: 1.04, before: 0.75, after: 0.2, align: 'start' },
  { size: 1, before: 0.5, after: 0, align: 'start' },
] as const;
/** In ems. */
const INDENTS = { quote: 1.3, list: 1.35, perDigit: 0.5, turnover: 1.2 };
/** In rows: around a quotation, a list or a picture, between stanzas, of a line to write on, and between an item's paragraphs. */
const ROWS = { around: 0.4, stanza: 0.7, ruledLine: 1.8, inItem: 0.25 };
/** So dear that a word is divided only if it is wider than the line. */
const RELUCTANT_HYPHEN = 2000;
/** Indents together leave at least this share of the narrowest line. */
const LEAST_LINE = 0.6;

/** The style of each paragraph of a text, whose ordinary style is `plain`, at `scale` times the text's size. */
export function stylesOf(
  paragraphs: readonly Paragraph[],
  type: TextType,
  plain: BlockStyle,
  scale: number,
  narrowest: Sp,
): BlockStyle[] {
  const hanging = Math.round(type.settings.hangingIndent * scale);
  const digits = markerDigits(paragraphs);
  const closeUp = { ...plain, spaceBefore: 0 };
  return paragraphs.map((paragraph, index) => {
    const previous = paragraphs[index - 1] as Paragraph | undefined;
    const { block = {}, continued } = paragraph;
    if (!paragraph.block && !previous?.block && hanging === 0) return continued ? closeUp : plain;

    const ems = (amount: number = 0): Sp => Math.round(amount * plain.metrics.size);
    const { kind, quoteDepth = 0, listDepth = 0 } = block;
    const heading = kind === 'heading' ? headingOf(block) : undefined;
    const own = heading && type.settings.headings;
    const usualAlign = heading?.align ?? (kind === 'picture' ? 'center' : kind === 'verse' ? 'start' : 'justify');
    const align =
      block.align ?? own?.align ?? (plain.align === 'justify' || kind === 'picture' ? usualAlign : plain.align);
    const style = textStyle(type, scale * (heading ? heading.size * (own?.scale ?? 1) : 1), align);

    const isOrdinary = !kind && listDepth === 0 && block.firstLineIndent === undefined;
    const hang =
      kind === 'verse' && align === 'start'
        ? ems(INDENTS.turnover)
        : isOrdinary
          ? hanging
          : Math.max(0, -ems(block.firstLineIndent));
    const inList = listDepth * INDENTS.list + (listDepth > 0 ? (digits[index] - 1) * INDENTS.perDigit : 0);
    const start = ems(quoteDepth * INDENTS.quote + inList + Math.max(0, block.indent ?? 0));
    const [margin, end] = [
      block.firstLineIndent ? Math.max(start, hang) : start + hang,
      ems(Math.min(quoteDepth, 1) * INDENTS.quote),
    ];
    const share = Math.min(1, ((1 - LEAST_LINE) * narrowest) / (margin + end));
    // An indent marks a new paragraph, which needs no mark after a heading or a space.
    const isIndented =
      isOrdinary &&
      !previous?.block?.kind &&
      (previous?.block?.quoteDepth ?? 0) === quoteDepth &&
      align === plain.align;
    // A numbered line to write on shares its number's row, which takes the room for the writing.
    const sharesRow = isNumberedLine(previous, paragraph);
    const writingRoom = isNumberedLine(paragraph, paragraphs[index + 1]) ? (ROWS.ruledLine - 1) * style.leading : 0;
    const space = continued || !previous ? 0 : spaceBetween(previous.block ?? {}, block, plain);
    return {
      ...style,
      // Scaling a line would scale its marker too, and move the item's first word out of line.
      metrics: block.marker === undefined ? style.metrics : { ...style.metrics, isFine: false },
      leading: kind === 'ruled_line' && !sharesRow ? Math.round(ROWS.ruledLine * style.leading) : style.leading,
      lastLine: listDepth > 0 && align === 'justify' ? 'start' : style.lastLine,
      margins: { start: Math.floor(share * margin), end: Math.floor(share * end) },
      indent: hang > 0 ? -Math.floor(share * hang) : isIndented ? style.indent : ems(block.firstLineIndent),
      hasMarker: block.marker !== undefined,
      hyphenPenalty: heading || kind === 'verse' ? RELUCTANT_HYPHEN : style.hyphenPenalty,
      keepsWithNext:
        heading !== undefined ||
        block.keepsWithNext === true ||
        (kind === 'blank' && previous?.block?.kind === 'heading'),
      window: style.window && !paragraph.block,
      spaceBefore: sharesRow ? -style.leading : Math.max(space, Math.round(writingRoom)),
    };
  });
}

function isNumberedLine(number: Paragraph | undefined, line: Paragraph | undefined): boolean {
  const { marker, keepsWithNext } = number?.block ?? {};
  return (
    marker !== undefined && keepsWithNext === true && line?.block?.kind === 'ruled_line' && line.continued === true
  );
}

function headingOf({ level = 1 }: Block): (typeof HEADINGS)[number] {
  return HEADINGS[Math.min(Math.max(level, 1), HEADINGS.length) - 1];
}

/** The larger of what the two ask for. */
function spaceBetween(upper: Block, lower: Block, { leading, metrics, spaceBefore }: BlockStyle): Sp {
  const rows = (block: Block, side: 'before' | 'after'): number => {
    if (block.kind === 'heading') return headingOf(block)[side];
    return block.kind === 'verse' ? ROWS.stanza : block.kind === 'picture' ? ROWS.around : 0;
  };
  const isInList = (block: Block): boolean => (block.listDepth ?? 0) > 0;
  const changes = (upper.quoteDepth ?? 0) !== (lower.quoteDepth ?? 0) || isInList(upper) !== isInList(lower);
  const given = Math.max(upper.spaceAfter ?? 0, lower.spaceBefore ?? 0) * metrics.size;
  // What follows a heading stays close to it, and a line that is blank or ruled is space enough.
  if (upper.kind === 'heading') return Math.round(Math.max(given, rows(upper, 'after') * leading));
  if (upper.kind === 'blank' || lower.kind === 'blank' || lower.kind === 'ruled_line') return Math.round(given);
  const usual = isInList(upper) && isInList(lower) ? spaceBefore / 2 : spaceBefore;
  const afterLines = upper.kind === 'ruled_line' ? ROWS.stanza : 0;
  const inItem = isInList(lower) && lower.marker === undefined ? ROWS.inItem : 0;
  const most = Math.max(rows(upper, 'after'), rows(lower, 'before'), changes ? ROWS.around : 0, afterLines, inItem);
  return Math.round(Math.max(given, usual, most * leading));
}

/** For each paragraph of a list, the length of the list's longest number, so that all its items line up. */
function markerDigits(paragraphs: readonly Paragraph[]): number[] {
  const digits: number[] = [];
  for (let start = 0, end = 0; start < paragraphs.length; start = Math.max(end, start + 1)) {
    let most = 1;
    for (end = start; paragraphs[end]?.block?.listDepth; end++)
      most = Math.max(most, (paragraphs[end].block?.marker?.length ?? 0) - 1);
    for (let at = start; at < end; at++) digits[at] = Math.min(most, 5);
  }
  return digits;
}
