import { Parser } from 'htmlparser2';
import { last } from '../../base/collections.js';
import { LIMITS } from '../../base/limits.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface Element {
  name: string;
  attributes: Attributes;
  children: (Element | string)[];
  /** Where its tag begins in the source. */
  offset: number;
}

export interface Dialect {
  isXml: boolean;
  /** Is given each element as it opens, and may rename it and its attributes. */
  open?(element: Element, depth: number): void;
  refuse(fault: 'deep' | 'large' | 'malformed', offset: number): never;
}

/** A nameless root with all the markup under it. Comments and declarations are left out, and no DTD is read. */
export function parseTree(source: string, dialect: Dialect): Element {
  const open: Element[] = [{ name: '', attributes: {}, children: [], offset: 0 }];
  let count = 0;
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        const element: Element = { name, attributes, children: [], offset: parser.startIndex };
        if (open.length > LIMITS.documentDepth) dialect.refuse('deep', element.offset);
        if (++count > LIMITS.documentElements) dialect.refuse('large', element.offset);
        dialect.open?.(element, open.length);
        last(open).children.push(element);
        open.push(element);
      },
      ontext(text) {
        const { children } = last(open);
        if (typeof last(children) === 'string') children[children.length - 1] = `${last(children) as string}${text}`;
        else children.push(text);
      },
      onclosetag(_name, isImplied) {
        if (dialect.isXml && isImplied && last(open).children.length > 0)
          dialect.refuse('malformed', parser.startIndex);
        if (open.length > 1) open.pop();
      },
    },
    { xmlMode: dialect.isXml, recognizeSelfClosing: true },
  );
  parser.end(source);
  return open[0];
}

export function childrenOf(parent: Element | undefined, name?: string): Element[] {
  return (parent?.children ?? []).filter(
    (child): child is Element => typeof child !== 'string' && (name === undefined || child.name === name),
  );
}

/** The first element at the end of a path of names. */
export function childOf(parent: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce(
    (found, name) =>
      found?.children.find((child): child is Element => typeof child !== 'string' && child.name === name),
    parent,
  );
}

/** The outermost elements of these names, in order. */
export function findAll(parent: Element | undefined, names: readonly string[], found: Element[] = []): Element[] {
  for (const child of childrenOf(parent)) {
    if (names.includes(child.name)) found.push(child);
    else findAll(child, names, found);
  }
  return found;
}

export function textIn(node: Element | string): string {
  return typeof node === 'string' ? node : node.children.map(textIn).join('');
}
