import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../src/base/limits.js';
import { talmudify, TalmudifierError } from '../src/node/index.js';
import { asOneText } from '../src/text/imported/document.js';
import { listNumber } from '../src/text/imported/list-numbers.js';
import { readWord } from '../src/text/word/read.js';
import { folderWith, THREE_PARTS } from './support/files.js';
import { bookOf, faultsOf, leftToRight, linesIn, linesOf, squeezed, textOf, warningsOf } from './support/set.js';
import { docx, filesOf, mark, note, p, r, run, sketch, style, val, zipped } from './support/word.js';

function readBytes(bytes) {
  const warnings = [];
  const paragraphs = asOneText(readWord(bytes, 'a.docx', (each) => warnings.push(`${each.line} ${each.code}`)));
  return { paragraphs, warnings, lines: paragraphs.map(sketch), blocks: paragraphs.map(({ block }) => block) };
}
const read = (body, parts = {}) => readBytes(docx(body, parts));
const set = (bytes, rest = {}) =>
  talmudify(
    { source_text: { File: 'a.docx' }, ...rest },
    { directory: folderWith({ 'a.docx': bytes, 'b.md': THREE_PARTS }) },
  );
const field = (instruction, result) =>
  run('<w:fldChar w:fldCharType="begin"/>') +
  run(`<w:instrText>${instruction}</w:instrText>`) +
  run('<w:fldChar w:fldCharType="separate"/>') +
  result +
  run('<w:fldChar w:fldCharType="end"/>');

const NOTES = {
  styles: style('a3', 'Title') + style('1', 'heading 1'),
  footnotes: note('footnote', 2, p(r(' Sand') + mark('comment', 1)) + p('Gravel')),
  endnotes: note('endnote', 2, p('Loam')),
  comments: note('comment', 0, p('Clay')) + note('comment', 1, p('Silt')),
};
const ANNOTATED = p(r('Dig') + mark('footnote', 2) + r(' deep') + mark('endnote', 2) + r(' now') + mark('comment', 0));
const TITLED = docx(p('Soil', val('pStyle', 'a3')) + ANNOTATED, NOTES);
const wordsIn = (daf, name) =>
  textOf(daf, name)
    .match(/[a-z]+/gi)
    ?.join(' ');

describe('texts', () => {
  test('the body is the center, and each kind of note is a commentary with marks', async () => {
    const daf = await set(TITLED);
    expect(squeezed(textOf(daf)).replace(/[\u2068\u2069]/g, '')).toBe('Dig1deep(1)now[2]');
    expect(['footnotes', 'endnotes', 'comments'].map((name) => wordsIn(daf, name))).toEqual([
      'Sand Gravel',
      'Loam',
      'Silt Clay',
    ]);
    expect(linesOf(daf, 'footnotes')[0].x).toBeGreaterThan(linesOf(daf, 'endnotes')[0].x);
    expect(daf.layout.pages[0].furniture.map(({ text }) => text)).toContain('Soil');
    expect(warningsOf(daf)).toEqual([]);
  });

  test('a config moves a commentary', async () => {
    const daf = await set(TITLED, { columns: { footnotes: { place: 'left' }, endnotes: { place: 'right' } } });
    expect(linesOf(daf, 'footnotes')[0].x).toBeLessThan(linesOf(daf, 'endnotes')[0].x);
  });

  test.each([
    ['a translated style', (words) => p(words, val('pStyle', '1'))],
    ['an outline level', (words) => p(words, val('outlineLvl', 0))],
    ['a typed sign', (words) => p(r('# ') + r(words))],
  ])('parts are headed by %s, and keep their notes', async (_, heading) => {
    const daf = await set(
      docx(
        p() + heading('Left') + p('Hoe') + p() + heading('Center') + ANNOTATED + heading('Foot: Tools') + p('Rake'),
        NOTES,
      ),
    );
    expect(['left', 'center', 'tools'].map((name) => wordsIn(daf, name))).toEqual(['Hoe', 'Dig deep now', 'Rake']);
    expect(wordsIn(daf, 'footnotes').split(' ').sort()).toEqual(['Clay', 'Gravel', 'Loam', 'Sand', 'Silt']);
  });

  test('a note on the title is kept', async () => {
    const daf = await set(docx(p(r('Soil') + mark('endnote', 2), val('pStyle', 'a3')) + p('Dig'), NOTES));
    expect([wordsIn(daf, 'center'), wordsIn(daf, 'endnotes')]).toEqual(['Dig', 'Loam']);
  });

  test('it serves for one text, and as a chapter beside Markdown', async () => {
    const one = await set(docx(ANNOTATED, NOTES), { source_text: { Files: { left: 'a.docx' } } });
    expect(wordsIn(one, 'left_footnotes')).toContain('Loam');
    const chapters = ['b.md', 'a.docx'].map((File) => ({ source_text: { File } }));
    const book = await set(TITLED, { source_text: undefined, chapters });
    expect([wordsIn(book, 'left'), wordsIn(book, 'endnotes')]).toEqual(['On the left', 'Loam']);
  });
});

describe('runs', () => {
  const styles =
    style('Base', 'Base', '<w:rPr><w:b/></w:rPr>') +
    style('Heir', 'Heir', val('basedOn', 'Base')) +
    style('Loop', 'Loop', val('basedOn', 'Loop')) +
    style('Strong', 'Strong', '<w:rPr><w:b/></w:rPr>', 'character');
  test.each([
    ['a split word', p(r('gar', '<w:b/>') + '<w:proofErr/>' + r('den', val('b', 'true'))), '[bold:garden]'],
    ['bCs in Hebrew', p(r('גן', '<w:bCs/><w:rtl/>') + r('ים', '<w:b/><w:rtl/>')), '[bold:גן]ים'],
    ['a mixed run', p(r('a גן יפה b', '<w:iCs/>')), 'a [italic:גן יפה] b'],
    ['Hebrew with no complex properties', p(r('גן', '<w:b/>')), '[bold:גן]'],
    [
      'toggles',
      p(r('a') + r('b', val('rStyle', 'Strong')) + r('c', '<w:b/>') + r('d', val('b', 0)), val('pStyle', 'Heir')),
      '[bold:a]b[bold:c]d',
    ],
    ['a style based on itself', p('a', val('pStyle', 'Loop')), 'a'],
    [
      'other looks',
      p(
        r('a', '<w:strike/>') +
          r('b', val('highlight', 'yellow')) +
          r('c', '<w:caps/>' + val('u', 'none') + val('sz', 40)),
      ),
      '[struck:a][highlight:b]C',
    ],
    ['hidden text', p(r('a') + r('b', '<w:vanish/>')), 'a'],
    [
      'changes',
      p(
        `<w:ins>${r('a')}</w:ins><w:del>${run('<w:delText>b</w:delText>')}</w:del><w:moveFrom>${r('c')}</w:moveFrom><w:moveTo>${r('d', '<w:rPrChange><w:rPr><w:b/></w:rPr></w:rPrChange>')}</w:moveTo>`,
      ),
      'ad',
    ],
    ['a deleted paragraph mark', p('gar', '<w:rPr><w:del/></w:rPr>') + p('den'), 'garden'],
    [
      'wrappers',
      `<w:sdt><w:sdtPr/><w:sdtContent>${p(`<w:smartTag>${r('a')}</w:smartTag>`)}</w:sdtContent></w:sdt>`,
      'a',
    ],
    [
      'alternatives',
      p(
        `<mc:AlternateContent><mc:Choice>${r('a')}</mc:Choice><mc:Fallback>${r('a')}</mc:Fallback></mc:AlternateContent>`,
      ),
      'a',
    ],
    [
      'links',
      p(
        `<w:hyperlink r:id="web">${r('a')}</w:hyperlink>` +
          field(' HYPERLINK "https://example.org" ', r('b')) +
          field('HYPERLINK "javascript:x"', r('c')),
      ),
      '[link:a][link:b]c',
    ],
    ['fields', p(field('DATE', r('May')) + `<w:fldSimple w:instr="SEQ Table">${r('3')}</w:fldSimple>`), 'May3'],
    [
      'signs',
      p(
        run(
          '<w:sym w:font="Symbol" w:char="F061"/><w:tab/><w:sym w:font="Symbol" w:char="F0AE"/><w:softHyphen/><w:noBreakHyphen/>',
        ),
      ),
      'α →\u00ad\u2011',
    ],
    ['Markdown, which is only text', p('*a* `b` [^c] &lt;i&gt;'), '*a* `b` [^c] <i>'],
  ])('%s', (_, body, line) => {
    expect(read(body, { styles })).toMatchObject({ lines: [line], warnings: [] });
  });

  test('Strict files and other prefixes read alike', () => {
    const files = filesOf(p(r('a', '<w:b/>') + `<w:hyperlink r:id="web">${r('b')}</w:hyperlink>`));
    files['text/main.xml'] = files['text/main.xml']
      .replace(/schemas.openxmlformats.org\/(\w+)\/2006/g, 'purl.oclc.org/ooxml/$1')
      .replace(/\bw:/g, 'x:')
      .replace('xmlns:w=', 'xmlns:x=');
    expect(readBytes(zipped(files)).lines).toEqual(['[bold:a][link:b]']);
  });
});

describe('paragraphs', () => {
  test.each([
    ['word', val('jc', 'left'), undefined, undefined],
    ['word', val('jc', 'right'), 'end', undefined],
    ['word', val('jc', 'center'), 'center', undefined],
    ['מלה', '<w:bidi/>' + val('jc', 'left'), undefined, 'rtl'],
    ['מלה', '<w:bidi/>' + val('jc', 'right'), 'end', 'rtl'],
    ['מלה', val('jc', 'right'), undefined, undefined],
    ['word', '<w:bidi/>' + val('jc', 'right'), undefined, undefined],
    ['many English words מלה', '<w:bidi/>', undefined, 'rtl'],
  ])('%s with %s', (words, properties, align, direction) => {
    const [paragraph] = read(p(words, properties)).paragraphs;
    expect([paragraph.block?.align, paragraph.direction]).toEqual([align, direction]);
  });

  test('indents, blank lines, verse and page breaks', () => {
    const body = [
      p(),
      p('a', '<w:ind w:left="480" w:hanging="12pt"/>'),
      p(),
      p(),
      p(),
      p(r('b') + run('<w:br/>') + r('c')),
      p(run('<w:br w:type="page"/>')),
      p('d'),
      p(),
    ];
    const { blocks, paragraphs } = read(body.join(''));
    expect(blocks).toEqual([
      { indent: 2, firstLineIndent: -1 },
      { kind: 'blank' },
      { kind: 'blank' },
      { kind: 'verse' },
      { kind: 'verse' },
      undefined,
    ]);
    expect([paragraphs[4].continued, paragraphs[5].pageBreak]).toEqual([true, true]);
  });

  test('lists count, restart and take their level from a style', () => {
    const level = (at, format, text, rest = '') =>
      `<w:lvl w:ilvl="${at}">${val('start', 1)}${val('numFmt', format)}${val('lvlText', text)}${rest}</w:lvl>`;
    const numbering =
      `<w:abstractNum w:abstractNumId="0">${level(0, 'hebrew1', '%1.')}${level(1, 'lowerRoman', '%1-%2)', val('pStyle', 'Sub'))}${level(2, 'bullet', '\uf0b7')}</w:abstractNum>` +
      `<w:num w:numId="1">${val('abstractNumId', 0)}</w:num>` +
      `<w:num w:numId="2">${val('abstractNumId', 0)}<w:lvlOverride w:ilvl="0">${val('startOverride', 15)}</w:lvlOverride></w:num>`;
    const item = (id, at) => p('x', `<w:numPr>${val('ilvl', at)}${val('numId', id)}</w:numPr>`);
    const styles = style('Sub', 'Sub', `<w:pPr><w:numPr>${val('numId', 1)}</w:numPr></w:pPr>`);
    const body = [
      item(1, 0),
      item(1, 1),
      p('x', val('pStyle', 'Sub')),
      item(1, 2),
      item(1, 0),
      item(1, 1),
      item(2, 0),
      item(2, 0),
      item(0, 0),
    ];
    const markers = read(body.join(''), { numbering, styles }).blocks.map((block) => block?.marker);
    expect(markers).toEqual(['א.', 'א-i)', 'א-ii)', '•', 'ב.', 'ב-i)', 'טו.', 'טז.', undefined]);
  });

  test.each([
    [11, 'hebrew2', 'כ'],
    [23, 'hebrew2', 'תא'],
    [28, 'upperLetter', 'BB'],
    [1994, 'upperRoman', 'MCMXCIV'],
    [112, 'ordinal', '112th'],
  ])('%i in %s is %s', (value, format, shown) => expect(listNumber(value, format)).toBe(shown));

  test('a picture has its description and width', () => {
    const picture = (id) =>
      p(
        run(
          `<w:drawing><wp:inline><wp:extent cx="914400" cy="914400"/><wp:docPr descr="A dot"/><a:blip r:embed="${id}"/></wp:inline></w:drawing>`,
        ),
      );
    const { blocks, lines, warnings } = read(picture('pixel') + picture('web'));
    expect(blocks[0].picture).toMatchObject({ format: 'png', alt: 'A dot', printWidth: 72 });
    expect([lines[1], warnings]).toEqual(['A dot', ['2 unusable-picture']]);
  });

  test.each([
    ['a table', `<w:tbl><w:tr><w:tc>${p('a')}</w:tc><w:tc>${p('b')}</w:tc></w:tr></w:tbl>`, ['a | b']],
    [
      'a text box',
      p(r('a') + run(`<w:pict><v:shape><w:txbxContent>${p('b')}</w:txbxContent></v:shape></w:pict>`)),
      ['a', 'b'],
    ],
    [
      'an equation',
      p('<m:oMath><m:f><m:num><m:t>a+b</m:t></m:num><m:den><m:t>2</m:t></m:den></m:f></m:oMath>'),
      ['(a+b)/2'],
    ],
    ['a table of contents', p(field('TOC \\o', r('Soil') + run('<w:tab/>') + field('PAGEREF x', r('7')))), ['Soil']],
  ])('%s keeps its words, and warns at its paragraph', (_, body, lines) => {
    expect(read(p('first') + body)).toMatchObject({ lines: ['first', ...lines], warnings: ['2 unsupported-content'] });
  });
});

describe('bad files', () => {
  const withMain = (change) => {
    const files = filesOf(p('a'));
    return zipped({ ...files, 'text/main.xml': change(files['text/main.xml']) }, { level: 1 });
  };
  const understated = (zip) => {
    const bytes = Buffer.from(zip);
    bytes.writeUInt32LE(100, bytes.lastIndexOf('text/main.xml') - 46 + 24);
    return bytes;
  };
  const altered = () => {
    const bytes = Buffer.from(zipped(filesOf(p('garden')), { level: 0 }));
    return bytes.fill('w', bytes.indexOf('garden'), bytes.indexOf('garden') + 1);
  };
  test.each([
    ['its end is missing', () => TITLED.subarray(0, 600)],
    ['it is empty', () => new Uint8Array()],
    ['cannot be unpacked', altered],
    ['its XML is broken', () => withMain((xml) => xml.slice(0, -20))],
    [
      'encrypted',
      () => Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from('EncryptedPackage', 'utf16le')]),
    ],
    ['nested deeper', () => docx('<w:sdt>'.repeat(9999) + '</w:sdt>'.repeat(9999))],
    ['unpacks to more', () => understated(withMain(() => new Uint8Array(LIMITS.unpackedBytes + 1)))],
  ])('%s', { timeout: 120_000 }, async (words, make) => {
    expect(await faultsOf(set(make()))).toMatchObject([
      { code: 'bad-document', message: expect.stringContaining(words) },
    ]);
  });

  test('damaged bytes give the same words or one clear line', () => {
    const { lines } = readBytes(TITLED);
    const change = fc.tuple(fc.nat(TITLED.length - 1), fc.nat(255));
    const holds = fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
      const bytes = TITLED.slice();
      for (const [at, byte] of changes) bytes[at] = byte;
      let result;
      try {
        result = readBytes(bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(TalmudifierError);
        return void expect(error.diagnostics).toHaveLength(1);
      }
      if (result.warnings.length === 0) expect(result.lines).toEqual(lines);
    });
    fc.assert(holds, { seed: 12, numRuns: 600 });
  });

  test('shuffled XML is set or refused', { timeout: 120_000 }, async () => {
    const files = filesOf(p('Soil', val('pStyle', 'a3')) + ANNOTATED + p(field('TOC', r('גן'))), NOTES);
    const names = Object.keys(files).filter((name) => /^text\/\w+\.xml$/.test(name));
    const holds = fc.asyncProperty(fc.constantFrom(...names), fc.nat(), fc.nat(), async (name, from, to) => {
      const tags = files[name].split(/(?=<)/);
      const leaves = files[name].match(/<w:\w+[^<>]*\/>|<w:r>.*?<\/w:r>/g);
      tags.splice(2 + (to % (tags.length - 2)), to % 5 === 0 ? 1 : 0, leaves?.[from % leaves.length] ?? '');
      await set(zipped({ ...files, [name]: tags.join('') })).then(
        (daf) => expect(textOf(daf)).toContain('deep'),
        (error) => expect(error.diagnostics).toMatchObject([{ code: 'bad-document' }]),
      );
    });
    await fc.assert(holds, { seed: 12, numRuns: 40 });
  });
});

describe('what Word writes around marks, in fields and in forms', () => {
  const number = run('<w:footnoteRef/>');
  const raised = val('vertAlign', 'superscript');
  const star = '<w:sym w:font="Symbol" w:char="F02A"/>';
  const own = (inner) => run(`<w:footnoteReference w:customMarkFollows="1" w:id="2"/>${inner}`);
  test.each([
    ['a stop', mark('footnote', 2), number + r('. Sand'), 'Sand'],
    ['brackets', mark('footnote', 2), r('(') + number + r(')') + run('<w:tab/>') + r('Sand'), 'Sand'],
    ['an ellipsis', mark('footnote', 2), number + r('...sand'), '...sand'],
    ['a bracket of its words', mark('footnote', 2), r('[') + number + r('Sand]'), '[Sand]'],
    ['a symbol', own(star), run(star) + r(' Sand'), 'Sand'],
    ['a raised letter', own('<w:t>א</w:t>'), r('א', raised) + r('אמר'), 'אמר'],
    ['a deleted letter', own('<w:t>א</w:t>'), r('אמר'), 'אמר'],
  ])('a note that opens with %s', (_, reference, inner, words) => {
    const { lines } = read(p(r('Dig') + reference), { footnotes: note('footnote', 2, p(inner)) });
    expect(lines).toEqual(['Dig^', `^:${words}`]);
  });

  const bare = (instruction, data = '') =>
    run(`<w:fldChar w:fldCharType="begin"><w:ffData>${data}</w:ffData></w:fldChar>`) +
    run(`<w:instrText>${instruction}</w:instrText>`) +
    run('<w:fldChar w:fldCharType="end"/>');
  const entries = val('result', 1) + val('listEntry', 'hoe') + val('listEntry', 'rake');
  test.each([
    [bare('FORMCHECKBOX', `<w:checkBox>${val('default', 0)}</w:checkBox>`), '☐', []],
    [bare('FORMCHECKBOX', `<w:checkBox>${val('default', 0)}<w:checked/></w:checkBox>`), '☑', []],
    [bare('FORMDROPDOWN', `<w:ddList>${entries}</w:ddList>`), 'rake', []],
    [bare('SYMBOL 97 \\f "Symbol" \\s 12'), 'α', []],
    [bare('EQ \\f(1,2)'), '(1,2)', ['1 unsupported-content']],
    [bare('XE "soil"'), '', []],
  ])('a field with no result, %#', (inner, shown, warnings) => {
    expect(read(p(r('a') + inner))).toMatchObject({ lines: [`a${shown}`], warnings });
  });

  test('a ruled tab is a blank to fill in', () => {
    const leader = '<w:tabs><w:tab w:val="right" w:leader="underscore" w:pos="9000"/></w:tabs>';
    const { lines, blocks } = read(p(r('Name: ') + run('<w:tab/>', val('u', 'single'))) + p(run('<w:tab/>'), leader));
    expect([lines[0], blocks[1].kind]).toEqual(['Name: ____________', 'ruled_line']);
  });

  test('punctuation in a right-to-left run stays with it among English words', () => {
    const inner = r('He asks ') + r('מה', '<w:rtl/>') + r('? ', '<w:rtl/>') + r('and ') + r('מי', '<w:rtl/>') + r('.');
    expect(read(p(inner)).lines).toEqual(['He asks מה?\u200f and מי.']);
  });
});

describe('habits of Word and Google Docs', () => {
  const drawn = (id) =>
    p(run(`<w:drawing><wp:inline><wp:extent cx="12700"/><a:blip r:embed="${id}"/></wp:inline></w:drawing>`));

  test.each(['drop', 'margin'])('a drop cap (%s) stays in its word', (kind) => {
    expect(read(p('S', `<w:framePr w:dropCap="${kind}"/>`) + p('ow thinly.')).lines).toEqual(['Sow thinly.']);
  });

  test('a drop cap may begin a page', () => {
    const body = p('Dig.') + p('S', '<w:pageBreakBefore/><w:framePr w:dropCap="drop"/>') + p('ow.') + p('Rake.');
    expect(read(body).paragraphs.map(({ pageBreak }) => pageBreak)).toEqual([undefined, true, undefined]);
  });

  test("a comment's mark follows its word, and a footnote's stays where it was put", () => {
    const body = p(r('Dig ') + mark('comment', 0) + r('deep ') + mark('endnote', 2) + r('now'));
    expect(read(body, NOTES).lines[0]).toBe('Dig^ deep ^now');
  });

  test('a link that was colored and underlined by hand looks like any other', () => {
    const linked = (look) => read(p(`<w:hyperlink r:id="web">${r('seeds', look)}</w:hyperlink>`)).lines[0];
    expect(linked(val('color', '1155cc') + val('u', 'single') + '<w:i/>')).toBe('[italic link:seeds]');
    expect(linked(val('color', 'cc0000'))).toBe('[color link:seeds]');
  });

  test('a caption stays under its picture', () => {
    const caption = p('A seed', val('pStyle', 'c'));
    const { blocks } = read(drawn('pixel') + caption + caption, { styles: style('c', 'caption') });
    expect(blocks).toMatchObject([{ keepsWithNext: true }, { align: 'center' }, undefined]);
  });

  test.each([
    [p(), /nothing to print\.$/, /headers and footers/],
    [drawn('web'), /nothing to print.*only linked to/, /PNG or JPEG/],
  ])('a file with nothing to print says why', async (body, message, hint) => {
    const [fault] = await faultsOf(set(docx(body)));
    expect(fault).toMatchObject({
      code: 'no-text',
      message: expect.stringMatching(message),
      hint: expect.stringMatching(hint),
    });
  });
});

describe('what no longer holds', () => {
  test('resolved comments and their replies are left out, and counted', async () => {
    const words = ['Clay', 'Silt', 'Loam', 'Peat'];
    const comments = words.map((word, id) => note('comment', id, `${p()}<w:p w15:paraId="A${id}">${r(word)}</w:p>`));
    const commentsExtended =
      '<w15:commentEx w15:paraId="A0" w15:done="0"/><w15:commentEx w15:paraId="A1" w15:done="1"/>' +
      '<w15:commentEx w15:paraId="A2" w15:paraIdParent="A1"/><w15:commentEx w15:paraId="A3" w15:paraIdParent="A0"/>';
    const body = words.map((_, id) => p(r('Dig') + mark('comment', id))).join('');
    const daf = await set(docx(body, { comments: comments.join(''), commentsExtended }));
    expect(wordsIn(daf, 'comments')).toBe('Clay Peat');
    expect(warningsOf(daf)).toMatchObject([{ line: 2, message: '2 comments are marked as resolved, and left out.' }]);
  });

  test("numbers of Word's pages are reported: each reference, and an index once", () => {
    const reference = field(' PAGEREF _Ref1 \\h ', r('7'));
    const index = p(field('INDEX \\c "2"', `${r('Beans, 3')}</w:p><w:p>${r('Peas, 4')}`));
    const entry = p(field('TOC', r('Soil') + run('<w:tab/>') + reference));
    const { lines, warnings } = read(entry + p(r('See page ') + reference) + p(field('REF a', r('Soil'))) + index);
    expect(lines).toEqual(['Soil', 'See page 7', 'Soil', 'Beans, 3', 'Peas, 4']);
    expect(warnings).toEqual([1, 2, 4].map((line) => `${line} unsupported-content`));
  });
});

test.each([
  ['dir', 'rtl', r('אב one ') + r('גד'), ['A', 'גד', 'one', 'אב', 'z']],
  ['dir', 'ltr', r('אב one ') + r('גד'), ['A', 'אב', 'one', 'גד', 'z']],
  ['bdo', 'rtl', r('a') + r('b') + r(' ') + r('12 גד'), ['A', 'גד', 'ab', '12', 'z']],
  ['bdo', 'ltr', r('אָב גד ef'), ['A', 'גד', 'אָב', 'ef', 'z']],
])('w:%s %s orders its words', async (name, direction, inner, expected) => {
  const body = p(`${r('A ')}<w:${name} w:val="${direction}">${inner}</w:${name}>${r(' z')}`);
  const { pages } = await bookOf({ source_text: { File: `${folderWith({ 'a.docx': docx(body) })}/a.docx` } });
  const shown = leftToRight(linesIn(pages[0], 'center')[0]).map((text) => text.replace(/[\s\p{Cf}]/gu, ''));
  expect(shown.filter(Boolean)).toEqual(expected);
});

test('a heading with a direction of its own heads a part, styled or typed', async () => {
  const directed = (words) => `<w:dir w:val="ltr">${r(words)}</w:dir>`;
  const body = p(directed('Left'), val('pStyle', '1')) + p('Sand') + p(directed('# Center')) + p('Dig');
  const daf = await set(docx(body, { styles: NOTES.styles }));
  expect([wordsIn(daf, 'left'), wordsIn(daf, 'center')]).toEqual(['Sand', 'Dig']);
});
