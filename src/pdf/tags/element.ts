/** A stretch of a page's operators, by its number there, or an annotation. */
export type Content = { page: number; mark: number } | { page: number; annotation: PDFKit.PDFKitReference };

/** A node of the structure tree. */
export interface Element {
  type: string;
  parent: Element | undefined;
  kids: (Element | Content)[];
  /** Its own or its parent's. */
  language: string;
  alt?: string;
  /** The entries of a dictionary, as PDF writes them. */
  attributes?: string;
}

export function addElement(parent: Element, type: string, language: string = parent.language): Element {
  const element = { type, parent, kids: [], language };
  parent.kids.push(element);
  return element;
}
