// Lists (ECMA-376 §17.9).
import { memo } from '../../base/collections.js';
import { bulletAt, listNumber } from '../imported/list-numbers.js';
import { childOf, childrenOf, type Element } from '../imported/tree.js';
import { integerOf, isOn, type Properties, type Style, type Styles, valueOf } from './styles.js';

interface List {
  levels: (Element | undefined)[];
  /** Lists of one abstract definition count together. */
  counts: (number | undefined)[];
  starts: number[];
  /** The levels that begin again when this list first uses them. */
  restarts: Set<number>;
}

const LEVELS = 9;
const LONGEST_PATTERN = 100;

export class Numbering {
  private readonly instances: Map<string | undefined, Element>;
  private readonly abstracts: Map<string | undefined, Element>;
  private readonly lists: Map<string, List> = new Map();
  private readonly counts: Map<Element | undefined, List['counts']> = new Map();

  constructor(
    root: Element | undefined,
    private readonly styles: Styles,
  ) {
    this.instances = new Map(childrenOf(root, 'w:num').map((each) => [each.attributes.numId, each]));
    this.abstracts = new Map(childrenOf(root, 'w:abstractNum').map((each) => [each.attributes.abstractNumId, each]));
  }

  /** Counts a paragraph, if it is an item. */
  next(style: Style, direct: Properties, all: Properties): { depth: number; marker: string } | undefined {
    const id = all.get('numId')?.val;
    if (id === undefined || id === '0' || !this.instances.has(id)) return undefined;
    const { levels, counts, starts, restarts } = memo(this.lists, id, () => this.listOf(id));
    // §17.9.23: a style's level is the one that names the style.
    const [named] = style.ids
      .map((each) => levels.findIndex((level) => valueOf(level, 'w:pStyle') === each))
      .filter((found) => found >= 0) as (number | undefined)[];
    const at = integerOf(direct.get('ilvl')?.val) ?? named ?? integerOf(all.get('ilvl')?.val) ?? 0;
    const level = levels[at];
    if (!level) return undefined;

    const count = restarts.delete(at) ? undefined : counts[at];
    counts[at] = count === undefined ? starts[at] : count + 1;
    for (let other = 0; other < LEVELS; other++) {
      if (other < at) counts[other] ??= starts[other];
      else if (other > at && at < (integerOf(valueOf(levels[other], 'w:lvlRestart')) ?? other))
        counts[other] = undefined;
    }
    const pattern = (valueOf(level, 'w:lvlText') ?? '').slice(0, LONGEST_PATTERN).trim();
    const formatOf = (of: number): string => valueOf(levels[of], 'w:numFmt') ?? 'decimal';
    if (formatOf(at) === 'bullet') {
      // Most are letters of Symbol or Wingdings, which mean nothing in another font.
      return { depth: at + 1, marker: /^[-–—*•·]?$/.test(pattern) ? pattern : bulletAt(at + 1) };
    }
    const isLegal = isOn(childOf(level, 'w:isLgl')?.attributes);
    const marker = pattern.replace(/%([1-9])/g, (_, digit: string) => {
      const of = Number(digit) - 1;
      return of > at ? '' : listNumber(counts[of] ?? 0, isLegal ? 'decimal' : formatOf(of));
    });
    return { depth: at + 1, marker };
  }

  private listOf(id: string): List {
    const abstractOf = (instance: string | undefined): Element | undefined =>
      this.abstracts.get(valueOf(this.instances.get(instance), 'w:abstractNumId'));
    const link = valueOf(abstractOf(id), 'w:numStyleLink');
    const abstract = (link && abstractOf(this.styles.named(link).paragraph.get('numId')?.val)) || abstractOf(id);
    const atLevel = (parent: Element | undefined, name: string): (Element | undefined)[] =>
      Array.from({ length: LEVELS }, (_, at) =>
        childrenOf(parent, name).find(({ attributes }) => integerOf(attributes.ilvl) === at),
      );
    const overrides = atLevel(this.instances.get(id), 'w:lvlOverride');
    const levels = atLevel(abstract, 'w:lvl').map((level, at) => childOf(overrides[at], 'w:lvl') ?? level);
    const newStarts = overrides.map((each) => integerOf(valueOf(each, 'w:startOverride')));
    return {
      levels,
      counts: memo(this.counts, abstract, () => []),
      starts: levels.map((level, at) => newStarts[at] ?? integerOf(valueOf(level, 'w:start')) ?? 0),
      restarts: new Set(newStarts.flatMap((start, at) => (start === undefined ? [] : at))),
    };
  }
}
