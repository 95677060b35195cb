// The parts of a .docx and the relationships between them (ECMA-376 Part 2).
import { memo } from '../../base/collections.js';
import { quote } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';
import type { Picture } from '../block.js';
import { type Attributes, childOf, childrenOf, type Element, parseTree } from '../imported/tree.js';
import type { Refusal } from '../markdown/pictures.js';
import { readPicture } from '../picture.js';
import { failDamaged, failTooLarge, Zip } from './zip.js';

export interface Relationship {
  /** The last word of its type, which Strict and Transitional files share. */
  type: string;
  /** A part's name, or an address outside the file. */
  target: string;
  isExternal: boolean;
}

export interface Part {
  root: Element;
  relationships: ReadonlyMap<string, Relationship>;
}

/** Names are read by their namespace, whatever prefix a file gives it. */
const PREFIXES: readonly (readonly [RegExp, string])[] = [
  [/\/wordprocessingml\/(2006\/)?main$/, 'w'],
  [/\/officeDocument\/(2006\/)?relationships$/, 'r'],
  [/\/officeDocument\/(2006\/)?math$/, 'm'],
  [/\/drawingml\/(2006\/)?main$/, 'a'],
  [/\/drawingml\/(2006\/)?wordprocessingDrawing$/, 'wp'],
  [/\/drawingml\/(2006\/)?picture$/, 'pic'],
  [/\/drawingml\/(2006\/)?diagram$/, 'dgm'],
  [/\/markup-compatibility\/2006$/, 'mc'],
  [/:vml$/, 'v'],
];
const NO_ATTRIBUTES: Attributes = {};

export class Package {
  private readonly zip: Zip;
  private readonly media: Map<string, Picture | Refusal> = new Map();

  constructor(
    bytes: Uint8Array,
    private readonly file: string,
  ) {
    this.zip = new Zip(bytes, file);
  }

  /** Undefined if this is some other archive. */
  main(): Part | undefined {
    const named = [...this.relationshipsOf('').values()].find(({ type }) => type === 'officeDocument')?.target;
    if (named === undefined && !this.zip.has('word/document.xml') && !this.zip.has('[Content_Types].xml'))
      return undefined;
    return this.part(named ?? 'word/document.xml') ?? failDamaged(this.file, 'its text is missing');
  }

  related({ relationships }: Part, type: string): Part | undefined {
    const found = [...relationships.values()].find((each) => each.type === type && !each.isExternal);
    return found && this.part(found.target);
  }

  part(name: string): Part | undefined {
    const root = this.xml(name);
    return root && { root, relationships: this.relationshipsOf(name) };
  }

  /** A picture that is shown twice is unpacked and stored once. */
  picture(related: Relationship | undefined): Picture | Refusal {
    const { target = '', isExternal } = related ?? {};
    return memo(this.media, target, () => {
      const bytes = isExternal ? undefined : this.zip.read(target);
      const cause = isExternal
        ? 'is only linked to'
        : bytes
          ? 'is damaged, too large, or no PNG or JPEG'
          : 'is missing';
      const reason = `The picture ${quote(target.replace(/^.*[/\\]/s, ''))} ${cause}`;
      return (bytes && readPicture(bytes, '')) ?? { reason, hint: 'Insert a PNG or JPEG file of it.' };
    });
  }

  private relationshipsOf(name: string): Map<string, Relationship> {
    const folder = name.slice(0, name.lastIndexOf('/') + 1);
    const listed = childrenOf(this.xml(`${folder}_rels/${name.slice(folder.length)}.rels`));
    return new Map(
      listed.map(({ attributes: { Id: id = '', Type: type = '', Target: target = '', TargetMode: mode } }) => {
        const isExternal = mode === 'External';
        const resolved = isExternal ? target : resolvePath(folder, target);
        return [id, { type: type.slice(type.lastIndexOf('/') + 1), target: resolved, isExternal }];
      }),
    );
  }

  private xml(name: string): Element | undefined {
    const bytes = this.zip.read(name);
    if (!bytes) return undefined;
    const refuse = (fault: string): never => {
      if (fault === 'deep') failTooLarge(this.file, `is nested deeper than the limit of ${LIMITS.documentDepth}`);
      if (fault === 'large') failTooLarge(this.file, `has more than the limit of ${LIMITS.documentElements} elements`);
      return failDamaged(this.file, 'its XML is broken');
    };
    const tree = parseTree(decodeXml(bytes) ?? refuse('malformed'), { isXml: true, open: createRenamer(), refuse });
    const root = childrenOf(tree).at(0) ?? refuse('malformed');
    chooseAlternatives(root);
    return root;
  }
}

function resolvePath(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[/\\]/.test(target) ? target : folder + target).split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** A part is in UTF-8 or UTF-16. */
function decodeXml(bytes: Uint8Array): string | undefined {
  const encoding =
    bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Elements get our prefixes. Attributes lose theirs, except those that name a relationship. */
function createRenamer(): (element: Element, depth: number) => void {
  interface Scope {
    prefixes: Map<string, string>;
    outer?: Scope;
  }
  const scopes: Scope[] = [{ prefixes: new Map() }];
  const names = new Map<string, string>();
  const prefixIn = (scope: Scope | undefined, written: string): string =>
    scope ? (scope.prefixes.get(written) ?? prefixIn(scope.outer, written)) : '?';
  return (element, depth) => {
    const given = Object.entries(element.attributes);
    const declared = given.filter(([key]) => key === 'xmlns' || key.startsWith('xmlns:'));
    const ours = (uri: string = ''): string => PREFIXES.find(([pattern]) => pattern.test(uri))?.[1] ?? '?';
    const outer = scopes[depth - 1];
    const scope = (scopes[depth] =
      declared.length > 0
        ? { prefixes: new Map(declared.map(([key, uri]) => [key.slice(6), ours(uri)])), outer }
        : outer);
    const split = (name: string): [prefix: string, local: string] => {
      const colon = name.indexOf(':');
      return [prefixIn(scope, name.slice(0, Math.max(0, colon))), name.slice(colon + 1)];
    };
    const name = split(element.name).join(':');
    element.name = memo(names, name, () => name);
    const attributes: Record<string, string | undefined> = {};
    for (const [key, value] of given) {
      const [prefix, local] = split(key);
      if (!key.startsWith('xmlns') && !local.startsWith('rsid'))
        attributes[prefix === 'r' ? `r:${local}` : local] = value;
    }
    element.attributes = given.length > 0 ? attributes : NO_ATTRIBUTES;
  };
}

/** Part 3: a reader that knows none of the extensions takes the fallback. Where that is empty, the words are in a choice. */
function chooseAlternatives(parent: Element): void {
  const children = childrenOf(parent);
  children.forEach(chooseAlternatives);
  if (!children.some(({ name }) => name === 'mc:AlternateContent')) return;
  parent.children = parent.children.flatMap((child) => {
    if (typeof child === 'string' || child.name !== 'mc:AlternateContent') return child;
    const fallback = childOf(child, 'mc:Fallback');
    return (childrenOf(fallback).length > 0 ? fallback : childOf(child, 'mc:Choice'))?.children ?? [];
  });
}
