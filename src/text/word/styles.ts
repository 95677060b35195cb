// The style hierarchy (ECMA-376 §17.7).
import { memo } from '../../base/collections.js';
import { LIMITS } from '../../base/limits.js';
import { type Attributes, childOf, childrenOf, type Element } from '../imported/tree.js';

/** The attributes of each property, by its name without the prefix. */
export type Properties = ReadonlyMap<string, Attributes>;

/** A style with all that it inherits. */
export interface Style {
  /** Its own and those of the styles that it is based on, in lower case and without spaces. */
  names: string[];
  ids: string[];
  paragraph: Properties;
  run: Properties;
}

const NONE: Properties = new Map();
const NO_STYLE: Style = { names: [], ids: [], paragraph: NONE, run: NONE };
/** Their attributes are inherited one by one. */
const COMPOSITE: ReadonlySet<string> = new Set(['ind', 'spacing', 'rFonts']);
const TWIPS: Readonly<Record<string, number>> = { pt: 20, in: 1440, cm: 567, mm: 56.7, pc: 240, pi: 240 };

export class Styles {
  readonly defaults: Style;
  private readonly elements: Map<string, Element> = new Map();
  private readonly resolved: Map<string, Style> = new Map();
  private usual: string | undefined;

  constructor(root: Element | undefined) {
    const defaults = childOf(root, 'w:docDefaults');
    this.defaults = {
      ...NO_STYLE,
      paragraph: propertiesOf(childOf(defaults, 'w:pPrDefault', 'w:pPr')),
      run: propertiesOf(childOf(defaults, 'w:rPrDefault', 'w:rPr')),
    };
    for (const style of childrenOf(root, 'w:style')) {
      const { styleId = '', type = 'paragraph', default: isDefault } = style.attributes;
      this.elements.set(styleId, style);
      if (type === 'paragraph' && isDefault !== undefined && isOn({ val: isDefault })) this.usual = styleId;
    }
  }

  ofParagraph(id: string | undefined): Style {
    return this.named(id ?? this.usual);
  }

  named(id: string | undefined): Style {
    if (id === undefined) return NO_STYLE;
    return memo(this.resolved, id, () => {
      const ids = [id];
      for (
        let base;
        (base = valueOf(this.elements.get(ids[ids.length - 1]), 'w:basedOn')) !== undefined;
        ids.push(base)
      ) {
        if (ids.includes(base) || ids.length >= LIMITS.nesting) break;
      }
      const inherited = (name: string): Properties =>
        overlaid(...ids.map((each) => propertiesOf(childOf(this.elements.get(each), name))).reverse());
      // Built-in styles have English names in every language of Word; only their ids are translated.
      const names = ids.map((each) =>
        (valueOf(this.elements.get(each), 'w:name') ?? each).toLowerCase().replaceAll(' ', ''),
      );
      return { names, ids, paragraph: inherited('w:pPr'), run: inherited('w:rPr') };
    });
  }
}

export function propertiesOf(element: Element | undefined): Properties {
  if (!element) return NONE;
  const all = childrenOf(element).flatMap((each) => (/^w:(numPr|pBdr)$/.test(each.name) ? childrenOf(each) : each));
  return new Map(all.flatMap(({ name, attributes }) => (name.startsWith('w:') ? [[name.slice(2), attributes]] : [])));
}

/** The last on top. */
export function overlaid(...layers: Properties[]): Properties {
  const result = new Map<string, Attributes>();
  for (const [name, attributes] of layers.flatMap((layer) => [...layer])) {
    const under = COMPOSITE.has(name) ? result.get(name) : undefined;
    const replacesHanging = attributes.firstLine !== undefined && { hanging: undefined };
    result.set(name, under ? { ...under, ...replacesHanging, ...attributes } : attributes);
  }
  return result;
}

export function valueOf(parent: Element | undefined, ...path: string[]): string | undefined {
  return childOf(parent, ...path)?.attributes.val;
}

export function isOn(property: Attributes | undefined): boolean {
  return property !== undefined && !/^(0|false|off|none|nil)$/.test(property.val ?? '');
}

export function integerOf(value: string | undefined): number | undefined {
  return /^\s*[-+]?\d{1,9}\s*$/.test(value ?? '') ? Number(value) : undefined;
}

/** A length is in twentieths of a point, or has a unit (§22.9.2.15). */
export function pointsOf(length: string | undefined): number | undefined {
  const match = /^(-?\d{0,9}\.?\d{1,20})(pt|in|cm|mm|pc|pi)?$/.exec(length ?? '');
  return match ? (Number(match[1]) * (TWIPS[match[2]] ?? 1)) / 20 : undefined;
}
