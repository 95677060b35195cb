import { getDocument, OPS, Util } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { toPdfPoints } from '../../src/base/units.js';
import { linesOf } from '../../src/layout/display-list.js';
import { GLYPH, GLYPH_FIELDS } from '../../src/shaping/fonts/harfbuzz.js';

// A page's ink is a list of closed contours, each with its color, in points from the top left.

const TOLERANCE = 0.03;

const between = (a, b, share) => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
const onCurve = (points, share) =>
  points.length === 1
    ? points[0]
    : onCurve(
        points.slice(1).map((point, at) => between(points[at], point, share)),
        share,
      );

/** Each contour of an SVG path of absolute M, L, Q and C, told by its box, and by its area over its size. */
function contoursOf(path, matrix, color) {
  const polygons = [];
  for (const [, letter, numbers] of path.matchAll(/([MLQC])([^MLQCZ]+)/g)) {
    const values = numbers.trim().split(/[ ,]+/).map(Number);
    const points = values.flatMap((x, at) => (at % 2 ? [] : [Util.applyTransform([x, values[at + 1]], matrix)]));
    const polygon = polygons.at(-1);
    if (letter === 'M') polygons.push(points);
    else polygon.push(...[0.25, 0.5, 0.75, 1].map((share) => onCurve([polygon.at(-1), ...points], share)));
  }
  return polygons.flatMap((polygon) => {
    const [xs, ys] = [0, 1].map((axis) => polygon.map((point) => point[axis]));
    const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
    const area = Math.abs(xs.reduce((sum, x, at) => sum + x * ys.at(at - 1) - xs.at(at - 1) * ys[at], 0)) / 2;
    return area < 1e-4 ? [] : [{ color, shape: [...box, area / (box[2] - box[0] + box[3] - box[1])] }];
  });
}

const rectangle = (x, y, width, height) => `M${x} ${y}L${x + width} ${y}L${x + width} ${y + height}L${x} ${y + height}`;

/** What the layout asks for, with outlines from the whole fonts. */
export function inkOfLayout(page, faces) {
  const lines = [...linesOf(page)];
  const sp = toPdfPoints(65_536) / 65_536;
  const ink = [...page.rules, ...lines.flatMap((line) => line.underlines)].flatMap(({ x, y, width, height, color }) =>
    contoursOf(rectangle(x, y, width, height), [sp, 0, 0, sp, 0, 0], color ?? '#000000'),
  );
  for (const { run, x, baseline, size, expansion } of lines.flatMap((line) => line.runs)) {
    const face = faces[run.look.font.id];
    const { glyphs } = run.shaped;
    const scale = (size * sp) / face.unitsPerEm;
    const across = scale * (1 + expansion / 1000);
    for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + GLYPH.advance], at += GLYPH_FIELDS) {
      const origin = [x * sp + (pen + glyphs[at + GLYPH.x]) * across, baseline * sp - glyphs[at + GLYPH.y] * scale];
      const { path } = face.outlineOf(glyphs[at + GLYPH.id]);
      ink.push(...contoursOf(path, [across, 0, 0, -scale, ...origin], run.look.color ?? '#000000'));
    }
  }
  return ink;
}

/** What pdf.js would paint on each page, with outlines as it reads them from the embedded fonts. */
export async function inkOfPdf(bytes, firstPage = 1) {
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0, disableFontFace: true }).promise;
  const pages = [];
  for (let number = firstPage; number <= document.numPages; number++)
    pages.push(await paint(await document.getPage(number)));
  await document.destroy();
  return pages;
}

async function paint(page) {
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: 0 });
  const object = (name) => new Promise((resolve) => page.commonObjs.get(name, resolve));
  const ink = [];
  let matrix = page.getViewport({ scale: 1 }).transform;
  let [color, font, size, textMatrix, pen, path] = ['#000000'];
  const ignore = () => undefined;
  const operators = {
    transform: (...next) => (matrix = Util.transform(matrix, next)),
    setFillRGBColor: (...channels) => (color = Util.makeHexColor(...channels)),
    setFont: (...given) => ([font, size] = given),
    setTextMatrix: (...next) => ([textMatrix, pen] = [Util.transform(matrix, next), 0]),
    async showText(glyphs) {
      for (const glyph of glyphs) {
        if (typeof glyph === 'number') pen -= (glyph * size) / 1000;
        else {
          const outline = glyph.isInFont ? await object(`${font}_path_${glyph.fontChar}`) : '';
          ink.push(...contoursOf(outline, Util.transform(textMatrix, [size, 0, 0, size, pen, 0]), color));
          pen += (glyph.width * size) / 1000;
        }
      }
    },
    constructPath: (steps, numbers) => (path = steps.map((_, at) => rectangle(...numbers.slice(4 * at))).join('')),
    fill: () => ink.push(...contoursOf(path, matrix, color)),
    dependency: ignore,
    beginText: ignore,
    endText: ignore,
    beginMarkedContent: ignore,
    beginMarkedContentProps: ignore,
    endMarkedContent: ignore,
  };
  for (const [at, code] of fnArray.entries()) {
    const name = Object.keys(OPS).find((each) => OPS[each] === code);
    if (!operators[name]) throw new Error(`This reader does not know the operator ${name}`);
    await operators[name](...(argsArray[at] ?? []));
  }
  return ink;
}

/** The contours of each that the other lacks. */
export function unmatchedInk(wanted, drawn) {
  const extra = [...drawn];
  const missing = wanted.filter(({ color, shape }) => {
    const at = extra.findIndex(
      (other) => other.color === color && other.shape.every((value, at) => Math.abs(value - shape[at]) < TOLERANCE),
    );
    return at < 0 || !extra.splice(at, 1);
  });
  return { missing, extra };
}
