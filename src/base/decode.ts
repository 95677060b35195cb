import { type CodePage, CYRILLIC_PAGE, decodeAs, guessCodePage, HEBREW_PAGE, WESTERN } from './code-pages.js';
import { countLines, diagnostic, fail, quote, type Warn } from './diagnostics.js';
import { withoutEscapes } from './escapes.js';
import { LIMITS } from './limits.js';

export interface DecodeOptions {
  file: string;
  /** The user's word on files that are not marked or valid Unicode. */
  encoding?: string;
  warn: Warn;
}

const SAVE_AS_TEXT = 'Save or export it as .docx, or as plain text or Markdown in UTF-8.';
const NOT_JSON = 'Give it as a text, and not as a config or a Sefaria file.';

const ZIP = 'PK\x03\x04';
const COMPOUND_FILE = '\xd0\xcf\x11\xe0';
const BINARY = 'binary data';

const NOT_TEXT: readonly (readonly [magic: string, name: string])[] = [
  ['%PDF-', 'a PDF'],
  ['{\\rtf', 'a Rich Text (.rtf) document'],
  [COMPOUND_FILE, 'an old Word (.doc) document'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['\x1f\x8b', 'a gzip archive'],
  ['\xff\xfe\0\0', 'in UTF-32'],
  ['\0\0\xfe\xff', 'in UTF-32'],
];

const BYTE_ORDER_MARKS: readonly (readonly [magic: string, encoding: string])[] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** It is valid UTF-8, and only its escape sequences give it away. */
const JIS = { encoding: 'iso-2022-jp', script: 'Japanese' };
const JIS_SHIFT = /\x1b\$[@B][!-~]{2}/;

/** The one place where bytes become text. Line ends come out as LF, and a terminal's codes are dropped. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions): string {
  const { file } = options;
  checkSourceSize(bytes.length, file);
  const head = String.fromCharCode(...bytes.subarray(0, 4096));
  const kind = binaryKind(head);
  if (kind)
    fail(
      'not-text',
      `This file is ${kind}, which cannot be read as text.`,
      head.startsWith(ZIP) && !head.includes('mimetype') ? NOT_JSON : SAVE_AS_TEXT,
      { file },
    );

  const marked = BYTE_ORDER_MARKS.find(([magic]) => head.startsWith(magic))?.[1];
  const stated = options.encoding?.startsWith('utf-16') && head.includes('\0') ? options.encoding : undefined;
  const unicode = marked ?? stated ?? unmarkedUtf16(head);
  const text = unicode
    ? (tryDecode(bytes, unicode) ?? failDamaged(bytes, unicode, file))
    : (tryDecode(bytes, 'utf-8') ?? decodeCodePage(bytes, options));
  if (!JIS_SHIFT.test(text)) return tidy(text);
  if (options.encoding !== JIS.encoding) failForeign(bytes, JIS, file);
  return tidy(tryDecode(bytes, JIS.encoding) ?? failDamaged(bytes, JIS.encoding, file));
}

/** Which reader a file of words needs, if not Markdown's. Word's is told by the content. */
export function documentFormat(bytes: Uint8Array, file: string): 'word' | 'html' | undefined {
  checkSourceSize(bytes.length, file);
  const head = String.fromCharCode(...bytes.subarray(0, 256));
  if (head.startsWith(ZIP)) return head.includes('mimetype') ? undefined : 'word';
  // An encrypted .docx has the container of an old .doc, with a stream of this name.
  if (head.startsWith(COMPOUND_FILE))
    return new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage') ? 'word' : undefined;
  if (/\.do[ct][xm]$/i.test(file) && (head === '' || binaryKind(head) === BINARY)) return 'word';
  const opensAsPage = /^\W{0,40}(?:xml[^>]*>\s*<!?)?(?<=<!?)(?:doctype\s+html|html[\s>])/i.test(
    head.replaceAll('\0', ''),
  );
  return /\.x?html?$/i.test(file) || (opensAsPage && !/\.(md|markdown|txt)$/i.test(file)) ? 'html' : undefined;
}

function tidy(text: string): string {
  return withoutEscapes(text).replace(/\r\r?\n|\r/g, '\n');
}

export function checkSourceSize(size: number, file: string | undefined): void {
  if (size <= LIMITS.sourceBytes) return;
  const message = `This text is larger than the limit of ${LIMITS.sourceBytes / 2 ** 20} MB.`;
  fail('source-too-large', message, 'Divide it into chapters, each with its own files.', { file });
}

/** The standard name of an encoding label such as `cp1255`, if it is known. */
export function encodingName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function binaryKind(head: string): string | undefined {
  if (head.startsWith(ZIP)) {
    if (head.includes('opendocument')) return 'an OpenDocument (.odt) file';
    return /word\/|\[Content_Types]/.test(head) ? 'a Word (.docx) document' : 'a ZIP archive, such as a .docx';
  }
  const known = NOT_TEXT.find(([magic]) => head.startsWith(magic))?.[1];
  return known ?? (/\0\0\0[^\0]/.test(head) ? BINARY : undefined);
}

/** Latin, Greek, Cyrillic, Hebrew and Arabic all have a high byte under 7, which no 8-bit text is full of. */
function unmarkedUtf16(head: string): string | undefined {
  const low = [0, 0];
  for (let at = 0; at < head.length; at++) if (head.charCodeAt(at) < 7) low[at % 2]++;
  if (Math.max(...low) <= head.length / 4) return undefined;
  return low[1] > low[0] ? 'utf-16le' : 'utf-16be';
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeAs(bytes, encoding, true);
  } catch {
    return undefined;
  }
}

function failDamaged(bytes: Uint8Array, encoding: string, file: string): never {
  const text = new TextDecoder(encoding).decode(bytes);
  const message = `This file is read as ${encoding.toUpperCase()}, but this line has bytes that are not.`;
  const hint = 'Retype the damaged character and save the file as UTF-8, or name its encoding with --encoding.';
  return fail('bad-encoding', message, hint, { file, line: countLines(text, text.indexOf('\ufffd')) });
}

function decodeCodePage(bytes: Uint8Array, { file, encoding, warn }: DecodeOptions): string {
  if (encoding) return tryDecode(bytes, encoding) ?? failDamaged(bytes, encoding, file);

  // Valid multi-byte sequences hardly arise by chance: a file with many is UTF-8 that was damaged.
  const lenient = new TextDecoder().decode(bytes);
  const invalid = lenient.split('\ufffd').length - 1;
  if (lenient.replace(/[\0-\x7f\ufffd]+/g, '').length >= invalid) failDamaged(bytes, 'utf-8', file);

  const page = guessCodePage(bytes);
  if (![WESTERN, HEBREW_PAGE, CYRILLIC_PAGE].includes(page)) failForeign(bytes, page, file);
  const text = tryDecode(bytes, page.encoding) ?? failDamaged(bytes, page.encoding, file);
  const { sample, line } = firstBeyondAscii(text);
  const message = `This file is not UTF-8. It was read as ${displayName(page.encoding)}, which gives ${sample}.`;
  const hint = 'If that is wrong, name the encoding with --encoding. Saving the file as UTF-8 settles it.';
  warn(diagnostic('guessed-encoding', message, hint, { file, line }));
  return text;
}

/** The rarer code pages are too like each other to be read on a guess. */
function failForeign(bytes: Uint8Array, page: Pick<CodePage, 'encoding' | 'script'>, file: string): never {
  const { sample, line } = firstBeyondAscii(decodeAs(bytes, page.encoding));
  const message = `This file is not UTF-8. It seems to be ${page.script} in ${displayName(page.encoding)}, which gives ${sample}.`;
  const hint = `If that is right, add --encoding ${page.encoding}. Otherwise name its encoding, or save it as UTF-8.`;
  return fail('bad-encoding', message, hint, { file, line });
}

function firstBeyondAscii(text: string): { sample: string; line: number } {
  const first = text.search(/[^\0-\x7f]/);
  const around = text.slice(Math.max(0, text.lastIndexOf('\n', first) + 1, first - 12), first + 18);
  return { sample: quote(around.split(/[\r\n]/)[0]), line: countLines(text, first) };
}

function displayName(encoding: string): string {
  return encoding.toUpperCase().replace(/WINDOWS|SHIFT|BIG/, (word) => word[0] + word.slice(1).toLowerCase());
}
