import { LIMITS } from '../../base/limits.js';
import { tagNumber, tagText } from './wasm.js';

/** Random access to a font file, which need not be in memory whole. */
export interface FontBytes {
  length: number;
  read(offset: number, length: number): Uint8Array;
}

export interface TableEntry {
  tag: string;
  offset: number;
  length: number;
}

const PLAIN_SIGNATURES: readonly string[] = ['\0\x01\0\0', 'OTTO', 'true'];
const CUT_SHORT = 'it is cut short';

export function inMemory(bytes: Uint8Array): FontBytes {
  return { length: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

function view(file: FontBytes, offset: number, length: number): DataView {
  if (offset + length > file.length) throw new Error(CUT_SHORT);
  const bytes = file.read(offset, length);
  return new DataView(bytes.buffer, bytes.byteOffset, length);
}

function signature(file: FontBytes, offset: number = 0): string {
  return file.length < 12 ? '' : tagText(view(file, offset, 4).getUint32(0));
}

export function faceCount(file: FontBytes): number {
  return signature(file) === 'ttcf' ? view(file, 8, 4).getUint32(0) : 1;
}

/** The table directory of a TTF or OTF, or of one font of a collection. */
export function readDirectory(file: FontBytes, index: number): TableEntry[] {
  if (index >= faceCount(file)) throw new Error(`it holds ${faceCount(file)}, so it has no font of index ${index}`);
  const start = signature(file) === 'ttcf' ? view(file, 12 + 4 * index, 4).getUint32(0) : 0;
  if (!PLAIN_SIGNATURES.includes(signature(file, start)))
    throw new Error('it is not a TTF, OTF, TTC, WOFF or WOFF2 file');
  const count = view(file, start + 4, 2).getUint16(0);
  const records = view(file, start + 12, 16 * count);
  return Array.from({ length: count }, (_, at) => {
    const [tag, offset, length] = [0, 8, 12].map((field) => records.getUint32(16 * at + field));
    if (offset + length > file.length) throw new Error(CUT_SHORT);
    return { tag: tagText(tag), offset, length };
  });
}

export function extractTables(file: FontBytes, entries: readonly TableEntry[]): Uint8Array {
  return buildSfnt(entries.map(({ tag, offset, length }) => [tag, file.read(offset, length)]));
}

/** One plain TTF or OTF from any container: HarfBuzz and XeTeX read no WOFF. */
export async function unwrapFont(bytes: Uint8Array, index: number): Promise<Uint8Array> {
  const file = inMemory(bytes);
  const kind = signature(file);
  if (kind === 'wOFF' || kind === 'wOF2') {
    const header = view(file, 0, 20);
    if (header.getUint32(8) > bytes.length) throw new Error(CUT_SHORT);
    if (header.getUint32(16) > LIMITS.fontBytes) throw new Error('it is too large');
    const plain = kind === 'wOFF' ? await unwrapWoff(file) : await unwrapWoff2(bytes);
    return unwrapFont(plain, index);
  }
  const entries = readDirectory(file, index);
  return kind === 'ttcf' ? extractTables(file, entries) : bytes;
}

async function unwrapWoff2(bytes: Uint8Array): Promise<Uint8Array> {
  try {
    // The decoder compiles code as it starts, and never answers if it may not.
    new Function('');
  } catch {
    throw new Error("it is a WOFF2, which cannot be read where a content security policy forbids 'unsafe-eval'");
  }
  return (await import('woff2-encoder/decompress')).default(bytes);
}

async function unwrapWoff(file: FontBytes): Promise<Uint8Array> {
  const { unzlibSync } = await import('fflate');
  const count = view(file, 12, 2).getUint16(0);
  const records = view(file, 44, 20 * count);
  let total = 0;
  const tables = Array.from({ length: count }, (_, at): [string, Uint8Array] => {
    const [tag, offset, packed, length] = [0, 4, 8, 12].map((field) => records.getUint32(20 * at + field));
    if ((total += length) > LIMITS.fontBytes) throw new Error('it is too large');
    const data = file.read(offset, packed);
    return [tagText(tag), packed < length ? unzlibSync(data, { out: new Uint8Array(length) }) : data];
  });
  return buildSfnt(tables);
}

export function buildSfnt(tables: readonly (readonly [tag: string, data: Uint8Array])[]): Uint8Array {
  const padded = (length: number): number => (length + 3) & ~3;
  let offset = 12 + 16 * tables.length;
  const bytes = new Uint8Array(tables.reduce((sum, [, data]) => sum + padded(data.length), offset));
  const out = new DataView(bytes.buffer);
  const depth = Math.floor(Math.log2(Math.max(1, tables.length)));
  out.setUint32(0, tables.some(([tag]) => tag.startsWith('CFF')) ? tagNumber('OTTO') : 0x10000);
  [tables.length, 16 << depth, depth, 16 * tables.length - (16 << depth)].forEach((field, at) =>
    out.setUint16(4 + 2 * at, field),
  );
  tables.forEach(([tag, data], at) => {
    bytes.set(data, offset);
    let checksum = 0;
    for (let word = offset; word < offset + data.length; word += 4) checksum = (checksum + out.getUint32(word)) >>> 0;
    [tagNumber(tag), checksum, offset, data.length].forEach((field, index) =>
      out.setUint32(12 + 16 * at + 4 * index, field),
    );
    offset += padded(data.length);
  });
  return bytes;
}
