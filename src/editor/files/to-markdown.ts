// What the Word and HTML readers give, as the Markdown that the editor stores.
import { checksumOfBytes } from '../../base/checksum.js';
import { memo } from '../../base/collections.js';
import { type Block, isWordless, type Picture } from '../../text/block.js';
import { detectDirection } from '../../text/hebrew.js';
import type { SourceParagraph } from '../../text/markdown.js';
import { ITEM } from '../../text/markdown/list-numbers.js';
import { FORCED_BREAK, type Inline, plainText, type Span } from '../../text/model.js';
import { TAG_STYLES } from '../../text/style-stack.js';
import { PICTURE_FOLDER, randomName } from '../documents/draft.js';
import { UNDER_OPENER } from '../writing/blocks.js';
import { type Cell, type Format, markupCell, textCell, type Wrapper, wrapperFor } from '../writing/cells.js';
import { BLANK_LINE } from '../writing/edits.js';
import { pictureMarkdown } from '../writing/pictures.js';
import { spell } from '../writing/spell.js';

const WORDLESS: Readonly<Record<string, string>> = { blank: BLANK_LINE, rule: '***', ruled_line: '_'.repeat(20) };
const INDENT = '    ';
/** A letter that its neighbors might make the number of an item. */
const LETTERED = /^(\(?[\p{L}\d'"׳״]{1,9})([.)])(?=\s|$)/u;

/** Writes the texts of one document, and gathers its pictures. */
export class MarkdownWriter {
  readonly pictures: Record<string, Uint8Array> = {};
  private readonly ids: Map<string, string> = new Map();
  /** Keeps these ids apart from those of the text that they are pasted into. */
  private readonly series: string = randomName().slice(0, 3);

  write(paragraphs: readonly SourceParagraph[]): string {
    let [markdown, isInNote, tags] = ['', false, ['', '']];
    paragraphs.forEach((paragraph, at) => {
      const { block = {}, content, continued, pageBreak, indented } = paragraph;
      const previous = paragraphs[at - 1]?.block ?? {};
      const opener = content[0]?.kind === 'comment' ? `[^${this.idFor(content[0].id)}]: ` : '';
      isInNote = opener !== '' || (isInNote && Boolean(indented || continued));
      const goesOn = at > 0 && continued && !opener && !pageBreak && block.kind === previous.kind;
      const breaks = goesOn && !block.kind;
      const isClose = block.marker && previous.listDepth && !opener && !pageBreak;
      // The lines of a paragraph share its tags, since a tag ends a line too.
      if (!breaks) {
        markdown += tags[1];
        tags = tagsOf(paragraph);
      }
      if (at > 0) markdown += breaks ? '<br>\n' : (goesOn && block.kind === 'verse') || isClose ? '\n' : '\n\n';
      if (pageBreak) markdown += '<!-- pagebreak -->\n\n';
      const lead = opener ? opener + (block.marker ? UNDER_OPENER : '') : isInNote ? INDENT : '';
      markdown += lead + signsOf(block) + (breaks ? '' : tags[0]) + this.wordsOf(block, content.slice(opener ? 1 : 0));
    });
    return markdown + tags[1];
  }

  picture({ bytes, format, alt, printWidth, columnShare }: Picture): string {
    const path = `${PICTURE_FOLDER}${checksumOfBytes(bytes)}.${format === 'png' ? 'png' : 'jpg'}`;
    this.pictures[path] = bytes;
    const width = columnShare ? `${Math.round(100 * columnShare)}%` : printWidth && `${printWidth.toFixed(1)}pt`;
    return pictureMarkdown(path, { description: alt, width: width || '' });
  }

  private idFor(id: string): string {
    return memo(this.ids, id, () => `${this.series}${this.ids.size + 1}`);
  }

  private wordsOf(block: Block, content: readonly Inline[]): string {
    if (block.picture) return this.picture(block.picture);
    if (block.kind && WORDLESS[block.kind]) return WORDLESS[block.kind];
    const wrappers = new Map<string, Wrapper>();
    const oddMarker = block.marker && !isItemMarker(block.marker) ? [textCell(`${block.marker} `)] : [];
    const cells = [...oddMarker, ...content.flatMap((inline) => this.cellsOf(inline, wrappers))];
    const words = spell(cells, new Set(cells)).text.replace(/^ +| +$/g, '');
    return words.replace(LETTERED, '$1\\$2');
  }

  private cellsOf(inline: Inline, shared: Map<string, Wrapper>, outer: readonly Wrapper[] = []): Cell[] {
    if (inline.kind === 'note') {
      const [note, own] = [wrapperFor('note'), new Map<string, Wrapper>()];
      return inline.content.flatMap((each) => this.cellsOf(each, own, [note]));
    }
    if (inline.kind !== 'text') return [markupCell('anchor', `[^${this.idFor(inline.id)}]`)];
    const wrappers = [...outer, ...wrappersOf(inline).map((each) => memo(shared, each.open + each.close, () => each))];
    return inline.text
      .replace(/[\n\t]/g, ' ')
      .split(FORCED_BREAK)
      .flatMap((text, at) => [
        ...(at > 0 ? [markupCell('hidden', '<!-- linebreak -->')] : []),
        textCell(text, wrappers),
      ]);
  }
}

/** What opens and closes a paragraph, for its alignment and direction. */
function tagsOf({ block = {}, direction, content }: SourceParagraph): string[] {
  if (isWordless(block)) return ['', ''];
  const found = detectDirection(plainText(content));
  const side = block.align === 'end' ? ` align="${(direction ?? found) === 'rtl' ? 'left' : 'right'}"` : '';
  const attributes = side + (direction && found && direction !== found ? ` dir="${direction}"` : '');
  const [open, close] = block.align === 'center' ? ['<center>', '</center>'] : ['', ''];
  return attributes ? [`<div${attributes}>${open}`, `${close}</div>`] : [open, close];
}

function isItemMarker(marker: string): boolean {
  return ITEM.test(`${marker} `) || !/[\p{L}\d]/u.test(marker);
}

function signsOf({ kind, level = 1, quoteDepth = 0, listDepth = 0, marker, indent = 0 }: Block): string {
  const item = marker && isItemMarker(marker) ? `${/[\p{L}\d]/u.test(marker) ? marker : '*'} ` : '';
  const own =
    kind === 'heading' ? `${'#'.repeat(level)} ` : kind === 'verse' ? `| ${' '.repeat(Math.round(3 * indent))}` : '';
  return '> '.repeat(quoteDepth) + INDENT.repeat(Math.max(0, listDepth - (marker ? 1 : 0))) + item + own;
}

function wrappersOf({ style }: Span): Wrapper[] {
  const { link, color, highlight, smallCaps, raised, scale = 1 } = style;
  const isUsualMark = highlight === TAG_STYLES.get('mark')?.highlight;
  const formats: Partial<Record<Format, boolean>> = {
    bold: style.bold,
    italic: style.italic,
    underline: style.underline,
    struck: style.struck,
    marked: isUsualMark,
    raised,
    small: !raised && scale < 1,
  };
  const css = [
    color && `color: ${color}`,
    highlight && !isUsualMark && `background: ${highlight}`,
    smallCaps && 'font-variant: small-caps',
  ].filter(Boolean);
  const address = link?.replace(/[\s()<>\\]/g, (sign) => (/[()]/.test(sign) ? `\\${sign}` : encodeURIComponent(sign)));
  return [
    ...(address && !address.startsWith('#') ? [{ format: 'link', open: '[', close: `](${address})` } as const] : []),
    ...(css.length > 0
      ? [{ format: 'other', open: `<span style="${css.join('; ')}">`, close: '</span>' } as const]
      : []),
    ...(Object.keys(formats) as Format[]).filter((format) => formats[format]).map((format) => wrapperFor(format)),
  ];
}
