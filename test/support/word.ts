import { strToU8, zipSync } from 'fflate';

const OFFICE = 'http://schemas.openxmlformats.org';
const NAMESPACES = Object.entries({
  w: `${OFFICE}/wordprocessingml/2006/main`,
  r: `${OFFICE}/officeDocument/2006/relationships`,
  m: `${OFFICE}/officeDocument/2006/math`,
  a: `${OFFICE}/drawingml/2006/main`,
  wp: `${OFFICE}/drawingml/2006/wordprocessingDrawing`,
  mc: `${OFFICE}/markup-compatibility/2006`,
  w15: 'http://schemas.microsoft.com/office/word/2012/wordml',
  v: 'urn:schemas-microsoft-com:vml',
})
  .map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
  .join(' ');

export const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

export const val = (name, value) => `<w:${name} w:val="${value}"/>`;
export const run = (inner, properties = '') => `<w:r><w:rPr>${properties}</w:rPr>${inner}</w:r>`;
export const r = (text, properties = '') => run(`<w:t xml:space="preserve">${text}</w:t>`, properties);
export const p = (inner = '', properties = '') =>
  `<w:p><w:pPr>${properties}</w:pPr>${inner === '' || inner.startsWith('<') ? inner : r(inner)}</w:p>`;
export const style = (id, name, inner = '', type = 'paragraph') =>
  `<w:style w:type="${type}" w:styleId="${id}">${val('name', name)}${inner}</w:style>`;
export const mark = (kind, id) => run(`<w:${kind}Reference w:id="${id}"/>`);
export const note = (kind, id, inner) => `<w:${kind} w:id="${id}">${inner}</w:${kind}>`;

/** The files of a document. `parts` has the content of styles, numbering, footnotes, endnotes and comments. */
export function filesOf(body, parts = {}) {
  const relationship = (id, type, target, rest = '') =>
    `<Relationship Id="${id}" Type="${OFFICE}/officeDocument/2006/relationships/${type}" Target="${target}" ${rest}/>`;
  const listed = (all) => `<Relationships xmlns="${OFFICE}/package/2006/relationships">${all.join('')}</Relationships>`;
  const xml = (name, inner) => `<?xml version="1.0"?>\n<w:${name} ${NAMESPACES}>${inner}</w:${name}>`;
  return {
    '_rels/.rels': listed([relationship('main', 'officeDocument', '/text/main.xml')]),
    'text/main.xml': xml('document', `<w:body>${body}</w:body>`),
    'text/_rels/main.xml.rels': listed([
      ...Object.keys(parts).map((name) => relationship(name, name, `${name}.xml`)),
      relationship('web', 'hyperlink', 'https://example.org/?a&amp;b', 'TargetMode="External"'),
      relationship('pixel', 'image', '../media/a%20pixel.png'),
    ]),
    'media/a pixel.png': PIXEL,
    ...Object.fromEntries(Object.entries(parts).map(([name, inner]) => [`text/${name}.xml`, xml(name, inner)])),
  };
}

export const zipped = (files, options = {}) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data]),
    ),
    { mtime: '2020-01-01', ...options },
  );

export const docx = (body, parts = {}) => zipped(filesOf(body, parts));

/** A paragraph in short: its marker, and its spans with their styles. */
export const sketch = ({ content, block }) =>
  (block?.marker ? `${block.marker} ` : '') +
  content
    .map((each) => {
      if (each.kind !== 'text') return each.kind === 'anchor' ? '^' : '^:';
      const keys = Object.keys(each.style).filter((key) => each.style[key]);
      return keys.length > 0 ? `[${keys.join(' ')}:${each.text}]` : each.text;
    })
    .join('');
