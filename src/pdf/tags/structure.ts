import { last, memo } from '../../base/collections.js';
import type { Group, Page, Role, SetPart } from '../../layout/display-list.js';
import { addElement, type Element } from './element.js';
import { languageOf } from './language.js';
import { headingType, type Holders, TextTree } from './text-tree.js';

const FURNITURE: readonly Role[] = ['head', 'folio', 'catchword', 'leader'];

/**
 * Finds each paragraph's place in the structure tree, page by page.
 * A chapter is its title and then each of its texts whole, in the order in which they begin.
 */
export class Structure {
  readonly root: Element;
  /** Of this chapter, by the text's name. */
  private readonly texts: Map<string | undefined, TextTree> = new Map();
  private readonly marginNotes: Map<TextTree, Element> = new Map();
  /** Each text's latest paragraph, which a later column or page may go on with. */
  private readonly latest: Map<string | undefined, Element> = new Map();
  private unfinishedNote: Element | undefined;
  private hasTitle: boolean = false;

  constructor(language: string) {
    this.root = { type: 'Document', parent: undefined, kids: [], language };
  }

  /** In reading order. A part that is not among them is an artifact. */
  place(page: Page): Map<SetPart, Holders> {
    const holders = new Map<SetPart, Holders>();
    for (const group of page.groups) {
      const { role, parts } = group;
      if (role === 'text') this.placeText(group, page, holders);
      else if (role !== 'note' && !FURNITURE.includes(role) && parts.some(hasContent)) {
        const body = this.elementOf(group, page);
        if (body) for (const part of parts) holders.set(part, { body });
      }
    }
    this.placeNotes(page, holders);
    return holders;
  }

  private elementOf(group: Group, page: Page): Element | undefined {
    const { root } = this;
    const { role, text, parts } = group;
    if (role === 'label') {
      const tree = this.treeOf(page.groups.find((each) => each.role === 'text' && each.text === text) ?? group);
      // On later pages it is only a reminder, as a running head is.
      return tree.hasLabel ? undefined : tree.addLabel(this.languageIn(tree.section, parts[0]));
    }
    const language = this.languageIn(root, parts[0]);
    if (role === 'contents') {
      const before = last(root.kids) as Element | undefined;
      const table = before?.type === 'TOC' ? before : addElement(root, 'TOC');
      return addElement(addElement(table, 'TOCI'), 'Reference', language);
    }
    if (role !== 'title') return addElement(root, 'P', language);
    this.texts.clear();
    this.hasTitle = true;
    return addElement(root, headingType(1), language);
  }

  private placeText(group: Group, { anchors }: Page, holders: Map<SetPart, Holders>): void {
    const { text, parts } = group;
    const beginnings = anchors.filter((each) => each.kind === 'comment' && each.text === text);
    for (const [at, part] of parts.entries()) {
      if (!hasContent(part)) continue;
      const resumed = part.isResumed ? this.latest.get(text) : undefined;
      if (resumed) {
        holders.set(part, { body: resumed });
        continue;
      }
      const tree = this.treeOf(group);
      if (holdsFootnotes(group) && beginnings.some(({ baseline }) => baseline === part.lines[0]?.baseline))
        tree.beginNote();
      const placed = tree.add(part, this.languageIn(tree.section, part), followsGap(part, parts[at - 1]));
      holders.set(part, placed);
      this.latest.set(text, placed.body);
    }
  }

  /** They follow their text. The rest of a note may stand in the other margin, before its beginning. */
  private placeNotes({ groups }: Page, holders: Map<SetPart, Holders>): void {
    const pieces = groups
      .filter(({ role }) => role === 'note')
      .flatMap((group) => group.parts.map((part) => ({ group, part, ...part.lines[0]?.source })));
    const fresh = pieces.filter(({ part }) => !part.isResumed).sort((a, b) => a.part.top - b.part.top);
    const resumed = pieces
      .filter(({ part }) => part.isResumed)
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
    while (fresh.length + resumed.length > 0) {
      const goesOn = resumed.length > 0 && (this.unfinishedNote !== undefined || fresh.length === 0);
      const [{ group, part }] = (goesOn ? resumed : fresh).splice(0, 1);
      const body = (part.isResumed && this.unfinishedNote) || this.addNote(group, part);
      holders.set(part, { body });
      this.unfinishedNote = part.items.length > part.to ? body : undefined;
    }
  }

  private addNote(group: Group, part: SetPart): Element {
    const tree = this.treeOf(group);
    const notes = memo(this.marginNotes, tree, () => {
      const { kids } = this.root;
      const element = addElement(this.root, 'Div', tree.section.language);
      kids.splice(kids.lastIndexOf(tree.section) + 1, 0, kids.pop() as Element);
      return element;
    });
    return addElement(notes, 'Note', this.languageIn(notes, part));
  }

  private treeOf({ text, language, parts }: Group): TextTree {
    return memo(this.texts, text, () => {
      const own = language ?? this.languageIn(this.root, parts[0]);
      return new TextTree(addElement(this.root, 'Sect', own), Number(this.hasTitle));
    });
  }

  private languageIn(parent: Element, part: SetPart): string {
    return languageOf(part, [parent.language, this.root.language]);
  }
}

function hasContent({ picture, lines }: SetPart): boolean {
  return picture !== undefined || lines.some(({ runs }) => runs.length > 0);
}

/** As `footnoteNames` calls them. */
function holdsFootnotes({ text }: Group): boolean {
  return /(^|_)footnotes$/.test(text ?? '');
}

/** Space parts one stanza from the next. */
function followsGap({ top, block }: SetPart, before: SetPart | undefined): boolean {
  if (!before) return Boolean(block?.spaceBefore);
  return top > before.top + before.lines.length * before.style.leading;
}
