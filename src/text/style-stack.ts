import { last } from '../base/collections.js';
import { fail, type SourcePosition } from '../base/diagnostics.js';
import { LIMITS } from '../base/limits.js';
import { RAISED_SCALE, SMALL_SCALE, type SpanStyle } from './model.js';

/** What the HTML tags of Markdown and of Sefaria do. */
export const TAG_STYLES: ReadonlyMap<string, SpanStyle> = new Map<string, SpanStyle>([
  ['b', { bold: true }],
  ['strong', { bold: true }],
  ['i', { italic: true }],
  ['em', { italic: true }],
  ['u', { underline: true }],
  ['ins', { underline: true }],
  ['s', { struck: true }],
  ['del', { struck: true }],
  ['strike', { struck: true }],
  ['mark', { highlight: '#fff1a0' }],
  ['big', { scale: 1.15 }],
  ['small', { scale: SMALL_SCALE }],
  ['sub', { scale: RAISED_SCALE }],
  ['sup', { raised: true, scale: RAISED_SCALE }],
]);

/** The styles open at a point in the text. They may close in any order, as people's tags do. */
export class StyleStack {
  current: SpanStyle = {};
  private readonly open: { name: string; style: SpanStyle }[] = [];

  get depth(): number {
    return this.open.length;
  }

  push(name: string, style: SpanStyle, place: SourcePosition): void {
    if (this.open.length >= LIMITS.nesting) {
      fail('too-deep', `Styles are nested more than ${LIMITS.nesting} deep.`, 'Close the ones that are open.', place);
    }
    this.open.push({ name, style });
    this.current = { ...this.current, ...last(this.open).style };
  }

  /** False if no such style was open. */
  pop(name: string): boolean {
    const index = this.open.findLastIndex((each) => each.name === name);
    if (index < 0) return false;
    this.open.splice(index, 1);
    this.current = Object.assign({}, ...this.open.map((each) => each.style)) as SpanStyle;
    return true;
  }
}
