import { FORCED, NO_BREAK } from '../base/penalties.js';
import type { SetPart } from '../layout/display-list.js';
import { hangsAt } from '../layout/paragraph/fine.js';
import { stretchOf } from '../layout/paragraph/measure.js';
import { type Glue, isBoxed, isJoint, type Item, type Look, type Run } from '../shaping/items.js';
import { glue } from './dimensions.js';
import type { Registry } from './registry.js';

const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
};
const SOURCE_WIDTH = 100;
/** Keeps XeTeX from joining the words on either side into one. */
const APART = '\\dafapart{}';

const HANGS = '\\dafhangs{}';

/** A user's text as TeX source that prints it and does nothing else. */
function escapeText(text: string): string {
  return text.replace(/[\\~^#$%&_{}]/g, (special) => ESCAPES[special] ?? `\\${special}`);
}

/** A part as running text. Where its lines end appears nowhere: it says only where they may. */
export class RunningText {
  private readonly lines: string[] = [];
  private line: string = '';
  private level: number;
  private font: string;
  /** Most words look like the one before. */
  private latest: { look: Look; font: string } | undefined;
  /** The box that XeTeX would join to the next, were they in one font. */
  private joinable: Look | undefined;

  constructor(
    private readonly part: SetPart,
    private readonly registry: Registry,
    private readonly mainFont: string,
  ) {
    this.level = part.direction === 'rtl' ? 1 : 0;
    this.font = mainFont;
  }

  write(): string {
    const { items, to, lines } = this.part;
    const base = this.level;
    let line = 0;
    for (let at = 0; at < to; at++) {
      if (at > lines[line].to) line++;
      const item = items[at];
      if (item.kind === 'box') this.box(item, items[at - 1]?.kind === 'hyphen');
      else if (item.kind === 'glue') this.glue(item, items[at + 1], this.hangsAt(at));
      else if (item.kind === 'hyphen') this.hyphen(item, lines[line].joined, this.hangsAt(at));
      else {
        this.setLevel(item.level ?? this.level);
        this.add(this.hangsAt(at) ? `${HANGS}\\penalty${item.cost}\\kern\\dafhang ` : `\\penalty${item.cost} `);
        this.joinable = undefined;
      }
    }
    const final = items[to] as Item | undefined;
    if (final?.kind === 'hyphen') this.box(final, false);
    this.setFont(this.mainFont);
    this.setLevel(base);
    if (this.hangsAt(to)) this.add(HANGS);
    return [...this.lines, `${this.line}%`].join('\n');
  }

  private hangsAt(at: number): boolean {
    const { give, items, direction } = this.part;
    return give > 0 && hangsAt(items, at, direction);
  }

  private fontOf(look: Look): string {
    if (look !== this.latest?.look)
      this.latest = { look, font: this.registry.font(look, this.part.style.metrics.size) };
    return this.latest.font;
  }

  private box(run: Run, afterHyphen: boolean): void {
    const { look } = run;
    const font = this.fontOf(look);
    if (font !== this.font) this.setFont(this.mainFont);
    this.setLevel(look.level);
    this.setFont(font);
    const wouldJoin = this.joinable !== undefined && !isBoxed(look) && this.fontOf(this.joinable) === font;
    if (wouldJoin && !(afterHyphen && this.joinable === look)) this.add(APART);
    this.add(this.decorated(run));
    this.joinable = isBoxed(look) ? undefined : look;
  }

  private hyphen(run: Run, isJoined: boolean, hangs: boolean): void {
    const font = this.fontOf(run.look);
    const isUsual = font === this.font && !isBoxed(run.look) && hangs === this.part.give > 0;
    const apart = isJoined ? '' : APART;
    if (isUsual && isJoined) this.add('\\-');
    else this.add(`\\discretionary{${apart}${font}${this.decorated(run)}${hangs ? HANGS : ''}}{}{${apart}}`);
    if (!isJoined) this.joinable = undefined;
  }

  private glue(item: Glue, next: Item, hangs: boolean): void {
    const { spaces, ems, cost, level, look } = item;
    const { size, space } = this.part.style.metrics;
    if (next.kind !== 'box' || this.fontOf(next.look) !== this.font) this.setFont(this.mainFont);
    this.setLevel(level);
    this.joinable = undefined;
    if (hangs) this.add('\\,');
    const isPlain = spaces === 1 && ems === 0;
    const isUnderlined = look !== undefined && this.underlines(look);
    if (isPlain && !isUnderlined && cost === NO_BREAK) return this.add('~');
    if (isPlain && !isUnderlined && cost === 0) return this.space();

    if (cost !== 0) this.add(cost === FORCED ? '\\dafbreak' : `\\penalty${cost}`);
    if (isJoint(item) && !isUnderlined) return this.joint();
    const skip = isPlain
      ? '\\spaceskip'
      : ` ${glue(spaces * space.width + Math.round(ems * size), stretchOf(item, space), spaces * space.shrink)}`;
    this.add(`${isUnderlined ? '\\dafunderskip' : '\\hskip'}${skip}\\relax `);
  }

  /** TeX's leaders cannot change color, so an underline in another than the paragraph's is a rule of the page. */
  private underlines(look: Look): boolean {
    return look.underline && look.color === this.part.style.color;
  }

  private decorated({ look, drawn }: Run): string {
    let text = escapeText(drawn);
    if (look.raised) text = `\\dafraise{${text}}`;
    if (look.underline) text = `${this.underlines(look) ? '\\dafunder' : '\\dafoverlay{}'}{${text}}`;
    if (look.link !== undefined) text = `\\daflink{${this.registry.link(look.link)}}{${text}}`;
    if (look.target !== undefined) text = `\\daftarget{${hex(look.target)}}{${text}}`;
    return text;
  }

  private setFont(font: string): void {
    if (font === this.font) return;
    if (this.font !== this.mainFont) this.line += '}';
    if (font !== this.mainFont) this.add(`{${font} `);
    this.font = font;
  }

  private setLevel(level: number): void {
    if (level !== this.level) this.joinable = undefined;
    for (; this.level < level; this.level++) this.add(this.level % 2 === 0 ? '\\beginR{}' : '\\beginL{}');
    for (; this.level > level; this.level--) this.add(this.level % 2 === 0 ? '\\endL{}' : '\\endR{}');
  }

  private joint(): void {
    this.registry.hasJoints = true;
    this.line += '\\|';
    if (this.line.length >= SOURCE_WIDTH) this.endSourceLine('%');
  }

  private space(): void {
    if (this.line.length < SOURCE_WIDTH) this.line += ' ';
    else this.endSourceLine('');
  }

  private add(source: string): void {
    if (this.line.length > 4 * SOURCE_WIDTH) this.endSourceLine('%');
    this.line += source;
  }

  private endSourceLine(ending: string): void {
    this.lines.push(this.line + ending);
    this.line = '';
  }
}

/** For strings inside \special, where no character of a user's may be TeX's or PDF's. */
export function hex(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** A PDF text string: UTF-16 with its byte-order mark. */
export function hexText(text: string): string {
  return `feff${text
    .split('')
    .map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'))
    .join('')}`;
}
