// Pictures, text boxes and other drawn things, in DrawingML and in the older VML.
import type { Piece } from '../imported/paragraphs.js';
import type { Reporter } from '../imported/reporter.js';
import { childOf, childrenOf, type Element, findAll, textIn } from '../imported/tree.js';
import { span } from '../model.js';
import type { Package, Part } from './package.js';
import { integerOf, pointsOf } from './styles.js';

export interface Drawing {
  pieces: Piece[];
  /** Their paragraphs are read like any others. */
  textBoxes: Element[];
  /** It is not in the line of text. */
  floats: boolean;
}

const EMU_PER_POINT = 12700;
/** In points. */
const THICKEST_RULE = 3;
const CONTENTS = ['w:txbxContent', 'a:blip', 'v:imagedata', 'v:textpath', 'dgm:relIds', 'a:t'];

export function readDrawing(element: Element, part: Part, archive: Package, report: Reporter, line: number): Drawing {
  const frame = childrenOf(element).find(({ name }) => /^(wp|v):(?!shapetype)/.test(name));
  const { descr, title, hidden } = childOf(frame, 'wp:docPr')?.attributes ?? {};
  const { alt: described, style = '', hr } = frame?.attributes ?? {};
  const alt = (descr || title || described || '').replace(/\s+/g, ' ').trim();
  const drawing: Drawing = {
    pieces: [],
    textBoxes: [],
    floats: frame?.name === 'wp:anchor' || /position:\s*absolute/.test(style),
  };
  if (hidden === '1' || hidden === 'true') return drawing;

  const contents = findAll(element, CONTENTS);
  const [width, height] = [
    ['cx', /(?:^|;)\s*width:\s*([\d.]+[a-z]+)/] as const,
    ['cy', /(?:^|;)\s*height:\s*([\d.]+[a-z]+)/] as const,
  ].map(([axis, inStyle]) => {
    const extent = integerOf(childOf(frame, 'wp:extent')?.attributes[axis]);
    return extent === undefined ? pointsOf(inStyle.exec(style)?.[1]) : extent / EMU_PER_POINT;
  });
  if (hr === 't' || hr === 'true' || (contents.length === 0 && height !== undefined && height <= THICKEST_RULE))
    return { ...drawing, pieces: [{ kind: 'wordless', block: { kind: 'rule' } }] };

  const words: string[] = [];
  for (const each of contents) {
    const { name, attributes } = each;
    const related = part.relationships.get(
      attributes['r:embed'] ?? attributes['r:id'] ?? attributes['r:link'] ?? attributes['r:dm'] ?? '',
    );
    if (name === 'w:txbxContent') drawing.textBoxes.push(each);
    else if (name === 'a:t' || name === 'v:textpath') words.push(attributes.string ?? textIn(each));
    else if (name === 'dgm:relIds')
      words.push(
        findAll(related && archive.part(related.target)?.root, ['a:t'])
          .map(textIn)
          .join(' '),
      );
    else if (related || name === 'a:blip') {
      const found = archive.picture(related);
      const size = contents.length === 1 && width !== undefined && width >= 1 && { printWidth: width };
      drawing.pieces.push(report.picture(line, 'reason' in found ? found : { ...found, alt, ...size }, alt));
    }
  }
  if (
    findAll(element, ['a:srcRect']).some(({ attributes }) =>
      Object.values(attributes).some((cut) => parseFloat(cut ?? '') > 0),
    )
  )
    report.unsupported(line, 'A cropped picture is printed whole.', 'Crop its file, and insert it again.');
  if (drawing.textBoxes.length > 0)
    report.unsupported(
      line,
      'The words of a text box are printed after its paragraph.',
      'Move them to where they belong.',
    );
  else if (drawing.pieces.length === 0 || words.length > 0) {
    const kept = words.join(' ').trim() || (drawing.pieces.length === 0 ? alt : '');
    const outcome = kept ? 'printed as its words' : 'left out';
    report.unsupported(line, `A shape, chart or object is ${outcome}.`, 'Insert a picture of it instead.');
    if (kept) drawing.pieces.push(span(` ${kept} `, {}, { line }));
  }
  return drawing;
}
