import { roundedPdfPoints as points } from '../../base/units.js';
import { last, memo } from '../../base/collections.js';
import type { LinkArea, Page } from '../../layout/display-list.js';
import { utf16Hex } from '../embedded-font.js';
import type { ObjectPacker } from '../object-packer.js';
import type { Content, Element } from './element.js';
import { PageMarks } from './page-marks.js';
import { Structure } from './structure.js';

type Reference = PDFKit.PDFKitReference;

/** Writes a document's structure tree, and the ways back into it from pages and annotations. */
export class Tagger {
  private readonly structure: Structure;
  private readonly pages: Reference[] = [];
  /** The parent tree: a page's key gives the owners of its marks, and an annotation's its one owner. */
  private readonly parents: (Element | Element[])[] = [];

  constructor(
    private readonly document: PDFKit.PDFDocument,
    language: string,
  ) {
    this.structure = new Structure(language);
  }

  /** For the page that the document is on. */
  addPage(page: Page): PageMarks {
    const { structure, pages, parents } = this;
    const { dictionary } = this.document.page;
    const marks = new PageMarks(page, pages.length, structure.place(page), structure.root, this.annotate.bind(this));
    Object.assign(dictionary.data, { StructParents: parents.length, Tabs: 'S' });
    pages.push(dictionary);
    parents.push(marks.owners);
    return marks;
  }

  /** Gives the catalog's entries, which pdfkit writes out. */
  finish(packer: ObjectPacker): object {
    const references = new Map<Element, Reference>();
    const nameOf = (element: Element): string => nameOfObject(memo(references, element, () => this.document.ref({})));
    const [tree, parentTree] = [this.document.ref({}), this.document.ref({})];
    const write = (element: Element): void => {
      const { type, parent, kids, language, alt, attributes } = element;
      const own = kids.find((kid) => 'page' in kid)?.page;
      const list = kids.map((kid) => ('page' in kid ? this.contentOf(kid, own) : nameOf(kid)));
      const entries = [
        `/Type/StructElem/S/${type}/P ${parent ? nameOf(parent) : nameOfObject(tree)}`,
        own === undefined ? '' : `/Pg ${nameOfObject(this.pages[own])}`,
        language === parent?.language ? '' : `/Lang(${language.replace(/[^\w-]/g, '')})`,
        alt ? `/Alt<feff${utf16Hex(alt)}>` : '',
        attributes ? `/A<<${attributes}>>` : type === 'Note' ? '/A<</O/Layout/Placement/Block>>' : '',
      ];
      packer.add(references.get(element) as Reference, `<<${entries.join('')}/K[${list.join(' ')}]>>`);
      for (const kid of kids) if (!('page' in kid)) write(kid);
    };
    const { root } = this.structure;
    const K = memo(references, root, () => this.document.ref({}));
    const entries = { ParentTree: parentTree, ParentTreeNextKey: this.parents.length, RoleMap: { Stanza: 'Div' } };
    Object.assign(tree.data, { Type: 'StructTreeRoot', K, ...entries });
    write(root);
    const numbers = this.parents.map(
      (owner, key) => `${key} ${Array.isArray(owner) ? `[${owner.map(nameOf).join(' ')}]` : nameOf(owner)}`,
    );
    packer.add(parentTree, `<</Nums[${numbers.join('\n')}]>>`);
    return { StructTreeRoot: tree, MarkInfo: this.document.ref({ Marked: true }) };
  }

  private contentOf(content: Content, ownPage: number | undefined): string {
    const page = `/Pg ${nameOfObject(this.pages[content.page])}`;
    if ('annotation' in content) return `<</Type/OBJR${page}/Obj ${nameOfObject(content.annotation)}>>`;
    return content.page === ownPage ? String(content.mark) : `<</Type/MCR${page}/MCID ${content.mark}>>`;
  }

  private annotate({ x, y, width, height, link }: LinkArea, words: string, owner: Element): Reference {
    const { document } = this;
    const area = [points(x), points(y), points(width), points(height)] as const;
    const entries: object = { StructParent: this.parents.push(owner) - 1, Contents: new String(words || link) };
    if (link.startsWith('#')) document.goTo(...area, link.slice(1), entries);
    else document.link(...area, link, entries);
    return last(document.page.annotations as Reference[]);
  }
}

function nameOfObject({ id }: Reference): string {
  return `${id} 0 R`;
}
