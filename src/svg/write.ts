import { roundedPdfPoints as points, toPdfPoints } from '../base/units.js';
import { checksum } from '../base/checksum.js';
import { memo } from '../base/collections.js';
import {
  type BookHead,
  type Line,
  lineText,
  nameOf,
  type Page,
  type PlacedPicture,
  type PlacedRun,
  type Rule,
  type SetPart,
} from '../layout/display-list.js';
import { factorOf } from '../layout/paragraph/fine.js';
import { turnOf } from '../layout/sheet.js';
import type { Face } from '../shaping/fonts/face.js';
import { GLYPH, GLYPH_FIELDS } from '../shaping/fonts/harfbuzz.js';
import { dataAddress } from './picture.js';

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (special) => ESCAPES[special]);
}

/**
 * One page, trimmed. Glyphs are outlines, so no font is needed; each line also has invisible text over it,
 * for search, copying and screen readers.
 */
export function writeSvg(book: BookHead, page: Page): string {
  const glyphs = new GlyphDefinitions();
  const [ink, text]: [string[], string[]] = [page.rules.map(drawRule), []];
  for (const group of page.groups) {
    text.push(
      `<g data-role="${escapeXml(nameOf(group))}"${group.language ? ` lang="${escapeXml(group.language)}"` : ''}>`,
    );
    for (const part of group.parts) {
      if (part.picture) text.push(drawPicture(part.picture));
      for (const line of part.lines) {
        ink.push(
          line.runs.map((run) => drawRun(run, book.faces[run.run.look.font.id], glyphs)).join('') +
            line.underlines.map(drawRule).join(''),
        );
        text.push(hiddenText(part, line));
      }
    }
    text.push('</g>');
  }
  const [width, height] = [points(page.width), points(page.height)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}" lang="${book.language}" role="document">`,
    `<title>${escapeXml([book.title, page.label].filter(Boolean).join(', '))}</title>`,
    `<defs>${glyphs.definitions.join('\n')}</defs>`,
    `<rect width="${width}" height="${height}" fill="${page.background ?? '#fff'}"/>`,
    `<g aria-hidden="true">${ink.join('\n')}</g>`,
    `<g fill-opacity="0" font-family="serif">${text.join('\n')}</g>`,
    '</svg>\n',
  ].join('\n');
}

class GlyphDefinitions {
  readonly definitions: string[] = [];
  private readonly ids: Map<Face, Map<number, string>> = new Map();

  /** Empty for a glyph with no ink. Ids name the font, so that pages inlined in one HTML file do not clash. */
  idOf(face: Face, glyph: number): string {
    return memo(
      memo(this.ids, face, () => new Map<number, string>()),
      glyph,
      () => {
        const path = face.outlineOf(glyph).path;
        const id = path && `g${checksum(path)}-${glyph}`;
        if (id) this.definitions.push(`<path id="${id}" d="${path}"/>`);
        return id;
      },
    );
  }
}

function drawRun(placed: PlacedRun, face: Face, definitions: GlyphDefinitions): string {
  const { run, x, baseline, size } = placed;
  const { glyphs } = run.shaped;
  let uses = '';
  for (let at = 0, pen = 0; at < glyphs.length; pen += glyphs[at + GLYPH.advance], at += GLYPH_FIELDS) {
    const id = definitions.idOf(face, glyphs[at + GLYPH.id]);
    if (id)
      uses += `<use href="#${id}" x="${pen + glyphs[at + GLYPH.x]}"${glyphs[at + GLYPH.y] ? ` y="${glyphs[at + GLYPH.y]}"` : ''}/>`;
  }
  const scale = Number((toPdfPoints(size) / face.unitsPerEm).toPrecision(5));
  const across = Number((scale * factorOf(placed)).toPrecision(5));
  return `<g transform="matrix(${across} 0 0 ${-scale} ${points(x)} ${points(baseline)})"${fill(run.look.color)}>${uses}</g>`;
}

function fill(color: string | undefined): string {
  return color ? ` fill="${color}"` : '';
}

function rectangle({ x, y, width, height }: Rule): string {
  return `x="${points(x)}" y="${points(y)}" width="${points(width)}" height="${points(height)}"`;
}

function drawRule(rule: Rule): string {
  return `<rect ${rectangle(rule)}${fill(rule.color)}/>`;
}

/** It stands among the invisible text, where a screen reader meets it in its turn. */
function drawPicture({ x, y, width, height, picture }: PlacedPicture): string {
  const turn = turnOf(picture);
  const [across, down] = turn[0] === 0 ? [height, width] : [width, height];
  const box = rectangle({ x: -across / 2, y: -down / 2, width: across, height: down });
  const matrix = [...turn, points(x + width / 2), points(y + height / 2)].join(' ');
  const label = picture.alt ? `role="img" aria-label="${escapeXml(picture.alt)}"` : 'aria-hidden="true"';
  return `<image ${box} transform="matrix(${matrix})" preserveAspectRatio="none" ${label} href="${dataAddress(picture)}"/>`;
}

function hiddenText(part: SetPart, line: Line): string {
  let [left, right] = [Infinity, -Infinity];
  for (const { x, width } of line.runs) [left, right] = [Math.min(left, x), Math.max(right, x + width)];
  const isRtl = part.direction === 'rtl';
  const place = `x="${points(isRtl ? right : left)}" y="${points(line.baseline)}" font-size="${points(part.style.metrics.size)}"`;
  const fit = `textLength="${points(right - left)}" lengthAdjust="spacingAndGlyphs"${isRtl ? ' direction="rtl" unicode-bidi="embed"' : ''}`;
  const links = line.links.filter(({ link }) => !link.startsWith('#'));
  const anchors = links.map(
    (area) => `<a href="${escapeXml(area.link)}" aria-label="${escapeXml(area.link)}"><rect ${rectangle(area)}/></a>`,
  );
  return `<text ${place} ${fit}>${escapeXml(lineText(part, line))}</text>${anchors.join('')}`;
}
