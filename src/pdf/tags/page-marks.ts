import { roundedPdfPoints as points } from '../../base/units.js';
import { last } from '../../base/collections.js';
import type { Line, LinkArea, Page, PlacedPicture, SetPart } from '../../layout/display-list.js';
import { addElement, type Element } from './element.js';
import type { Holders } from './text-tree.js';

/** Operators that go before some of a line's runs, by their index. */
export type Cuts = ReadonlyMap<number, string>;

/** Writes a link's annotation, which is to say that `owner` holds it. */
export type Annotate = (area: LinkArea, words: string, owner: Element) => PDFKit.PDFKitReference;

const END = 'EMC\n';
const FURNITURE = '/Artifact <</Type/Pagination>> BDC\n';
const NO_CUTS: Cuts = new Map();

export function asArtifact(operators: string): string {
  return operators && `/Artifact BMC\n${operators}${END}`;
}

/** Ties what one page draws to the elements that hold it. */
export class PageMarks {
  /** By the number of each marked stretch. */
  readonly owners: Element[] = [];
  private open: Element | 'artifact' | undefined;
  /** The link that the last run was in. */
  private link: { address: string; element: Element } | undefined;

  constructor(
    private readonly page: Page,
    private readonly index: number,
    private readonly holders: ReadonlyMap<SetPart, Holders>,
    private readonly root: Element,
    private readonly annotate: Annotate,
  ) {}

  /** The page's parts, to be drawn in this order: the pieces of a note in both margins must follow one another. */
  parts(): SetPart[] {
    const read = this.holders.keys();
    return this.page.groups.flatMap(({ parts }) =>
      parts.map((part) => (this.holders.has(part) ? (read.next().value as SetPart) : part)),
    );
  }

  picture(part: SetPart, { x, y, width, height, picture }: PlacedPicture, operators: string): string {
    const figure = this.holders.get(part)?.body;
    if (!figure) return asArtifact(operators);
    const [left, top] = [this.page.bleed + x, this.page.bleed + this.page.height - y];
    figure.attributes = `/O/Layout/Placement/Block/BBox[${[left, top - height, left + width, top].map(points).join(' ')}]`;
    figure.alt = picture.alt;
    return this.begin(figure) + operators + END;
  }

  /** Lines are to be given in the order in which they are drawn. */
  line(part: SetPart, line: Line): Cuts {
    const { runs, links } = line;
    const holders = this.holders.get(part);
    let unlabeled = holders?.label && line === part.lines[0] ? (part.block?.marker?.length ?? 0) : 0;
    if (links.length === 0 && unlabeled === 0 && runs.length > 0) {
      this.link = undefined;
      const owner = holders?.body ?? 'artifact';
      return owner === this.open ? NO_CUTS : new Map([[0, this.turnTo(owner)]]);
    }
    const cuts = new Map<number, string>();
    const owners = runs.map(({ run }, at) => {
      const holder = unlabeled > 0 ? holders?.label : holders?.body;
      unlabeled -= run.text.length;
      const owner = holder && this.ownerIn(holder, run.look.link);
      if ((owner ?? 'artifact') !== this.open) cuts.set(at, this.turnTo(owner ?? 'artifact'));
      return owner;
    });
    for (const area of links) {
      const inside = runs.filter(({ run, x }) => run.look.link === area.link && x >= area.x && x < area.x + area.width);
      const owner = owners[runs.indexOf(inside[0])] ?? addElement(holders?.body ?? this.root, 'Link');
      const words = inside.map(({ run, afterSpace }) => (afterSpace ? ' ' : '') + run.text).join('');
      owner.kids.push({ page: this.index, annotation: this.annotate(area, words.trim(), owner) });
    }
    return cuts;
  }

  /** What follows the last line. */
  close(): string {
    return this.open ? END : '';
  }

  private ownerIn(holder: Element, address: string | undefined): Element {
    if (address === undefined) this.link = undefined;
    else if (this.link?.address !== address || this.link.element !== last(holder.kids))
      this.link = { address, element: addElement(holder, 'Link') };
    return this.link?.element ?? holder;
  }

  private turnTo(owner: Element | 'artifact'): string {
    const operators = this.close() + (owner === 'artifact' ? FURNITURE : this.begin(owner));
    this.open = owner;
    return operators;
  }

  private begin(owner: Element): string {
    const mark = this.owners.push(owner) - 1;
    owner.kids.push({ page: this.index, mark });
    return `/${owner.type} <</MCID ${mark}>> BDC\n`;
  }
}
