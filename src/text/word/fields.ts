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

  get link(): string | undefined {
    const field = this.open.findLast(({ instruction }) => /^\s*HYPERLINK\s/i.test(instruction));
    const address = /^\s*\w+\s+(?:"([^"]*)"|([^\s\\]+))/.exec(field?.instruction ?? '');
    const fragment = /\\l\s+"([^"]*)"/.exec(field?.instruction ?? '')?.[1];
    return address ? (address[1] ?? address[2]) + (fragment ? `#${fragment}` : '') : undefined;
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
