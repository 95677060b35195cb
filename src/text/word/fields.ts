import { childOf, childrenOf, type Element } from '../imported/tree.js';
import { integerOf, isOn, valueOf } from './styles.js';

interface Field {
  instruction: string;
  hasResult: boolean;
}

/** The fields that are open (ECMA-376 §17.16). One may hold others, and run on through many paragraphs. */
export class Fields {
  private readonly open: Field[] = [];

  get depth(): number {
    return this.open.length;
  }

  /** The result of a field inside another's instruction is part of that instruction. */
  get isInInstruction(): boolean {
    return this.open.some(({ hasResult }, at) => !hasResult && at < this.open.length - 1);
  }

  get isInContents(): boolean {
    return this.open.some(({ instruction }) => /^\s*TOC\b/i.test(instruction));
  }

  /** What the result is, if it holds numbers of Word's own pages. */
  get paged(): 'index' | 'reference' | undefined {
    const isIn = (name: RegExp): boolean => this.open.some(({ instruction }) => name.test(instruction));
    if (isIn(/^\s*(INDEX|TOA)\b/i)) return 'index';
    return isIn(/^\s*(PAGE|PAGEREF|NUMPAGES|SECTIONPAGES)\b/i) ? 'reference' : undefined;
  }

  get link(): string | undefined {
    const field = this.open.findLast(({ instruction }) => /^\s*HYPERLINK\s/i.test(instruction));
    const address = /^\s*\w+\s+(?:"([^"]*)"|([^\s\\]+))/.exec(field?.instruction ?? '');
    const fragment = /\\l\s+"([^"]*)"/.exec(field?.instruction ?? '')?.[1];
    return address ? (address[1] ?? address[2]) + (fragment ? `#${fragment}` : '') : undefined;
  }

  /** The instruction of the innermost field, as long as it has no result. */
  get bareInstruction(): string {
    const innermost = this.open.at(-1);
    return innermost && !innermost.hasResult && !this.isInInstruction ? innermost.instruction : '';
  }

  mark(type: string | undefined): void {
    const innermost = this.open.at(-1);
    if (type === 'begin') this.open.push({ instruction: '', hasResult: false });
    else if (type === 'end') this.open.pop();
    else if (innermost) innermost.hasResult = true;
  }

  instruct(text: string): void {
    const innermost = this.open.at(-1);
    if (innermost) innermost.instruction += text;
  }
}

/** What a form's check box or list shows, which is in its opening character and not in a result (§17.16.17). */
export function formText(character: Element): string {
  const [box, list] = ['w:checkBox', 'w:ddList'].map((name) => childOf(character, 'w:ffData', name));
  if (box) return isOn((childOf(box, 'w:checked') ?? childOf(box, 'w:default'))?.attributes) ? '☑' : '☐';
  const chosen = integerOf(valueOf(list, 'w:result') ?? valueOf(list, 'w:default')) ?? 0;
  return valueOf(childrenOf(list, 'w:listEntry')[chosen]) ?? '';
}
