// Pages on their way between threads. Words are shared by many pages, so each is sent once and then by its number.
import type { Line, Page, PlacedRun, SetPart } from '../../layout/display-list.js';
import type { FontRef, Item, Look, Run } from '../../shaping/items.js';

type Shared = Item | Run;
type PackedLine = Omit<Line, 'runs'> & { runs: number };
type PackedPart = Omit<SetPart, 'items' | 'lines'> & { items: number; lines: PackedLine[] };

/** Its parts give only how many items and runs they have. Those follow each other in `numbers`. */
export interface PackedPage {
  page: Omit<Page, 'groups'> & { groups: (Omit<Page['groups'][number], 'parts'> & { parts: PackedPart[] })[] };
  numbers: Int32Array<ArrayBuffer>;
}

/** What some pages have that no earlier one had. An item gives its look by number. */
export interface Vocabulary {
  looks: Look[];
  items: (Omit<Shared, 'look'> & { look: number | undefined })[];
}

const RUN_FIELDS = 7;

export class Packer {
  private readonly numbers: WeakMap<Shared | Look, number> = new WeakMap();
  private fresh: Vocabulary = { looks: [], items: [] };
  private counts: Record<keyof Vocabulary, number> = { looks: 0, items: 0 };

  pack(page: Page): PackedPage {
    let [at, size] = [0, 0];
    for (const { items, lines } of page.groups.flatMap(({ parts }) => parts))
      size += items.length + RUN_FIELDS * lines.reduce((sum, { runs }) => sum + runs.length, 0);
    const numbers = new Int32Array(size);
    const packLine = (line: Line): PackedLine => {
      for (const { run, x, width, baseline, size: type, expansion, afterSpace } of line.runs) {
        numbers[at++] = this.numberOf(run);
        numbers[at++] = x;
        numbers[at++] = width;
        numbers[at++] = baseline;
        numbers[at++] = type;
        numbers[at++] = expansion;
        numbers[at++] = Number(afterSpace);
      }
      return { ...line, runs: line.runs.length };
    };
    const packPart = (part: SetPart): PackedPart => {
      for (const item of part.items) numbers[at++] = this.numberOf(item);
      return { ...part, items: part.items.length, lines: part.lines.map(packLine) };
    };
    return {
      page: { ...page, groups: page.groups.map((each) => ({ ...each, parts: each.parts.map(packPart) })) },
      numbers,
    };
  }

  takeVocabulary(): Vocabulary {
    const { fresh } = this;
    this.fresh = { looks: [], items: [] };
    return fresh;
  }

  private numberOf(item: Shared): number {
    const known = this.numbers.get(item);
    if (known !== undefined) return known;
    const look = 'look' in item ? item.look : undefined;
    if (look && !this.numbers.has(look)) {
      this.fresh.looks.push(look);
      this.numbers.set(look, this.counts.looks++);
    }
    this.fresh.items.push({ ...item, look: look && this.numbers.get(look) });
    this.numbers.set(item, this.counts.items);
    return this.counts.items++;
  }
}

/** For the pages of one packer. What it is given is made whole in place. */
export class Unpacker {
  private readonly looks: Look[] = [];
  private readonly items: Shared[] = [];

  /** `fontOf` gives the font that the other thread's stands for. */
  learn({ looks, items }: Vocabulary, fontOf: (font: FontRef) => FontRef): void {
    for (const look of looks) this.looks.push({ ...look, font: fontOf(look.font) });
    for (const item of items)
      this.items.push(
        Object.assign(item, { look: item.look === undefined ? undefined : this.looks[item.look] }) as Shared,
      );
  }

  unpack({ page, numbers }: PackedPage): Page {
    let at = 0;
    for (const part of page.groups.flatMap(({ parts }) => parts)) {
      const items = new Array<Shared>(part.items);
      for (let index = 0; index < items.length; index++) items[index] = this.items[numbers[at++]];
      Object.assign(part, { items });
      for (const line of part.lines) {
        const runs: PlacedRun[] = [];
        while (runs.length < line.runs) {
          runs.push({
            run: this.items[numbers[at++]] as Run,
            x: numbers[at++],
            width: numbers[at++],
            baseline: numbers[at++],
            size: numbers[at++],
            expansion: numbers[at++],
            afterSpace: numbers[at++] === 1,
          });
        }
        Object.assign(line, { runs });
      }
    }
    return page as unknown as Page;
  }
}
