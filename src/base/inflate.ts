// RFC 1950 and 1951. Pictures are read where nothing can be awaited, and loading fflate would slow every start.

const END_OF_BLOCK = 256;
const LAST_LENGTH = 285;
const LAST_DISTANCE = 29;
const CODE_LENGTH_ORDER: readonly number[] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
/** No byte of a stream stands for more than so many. */
const BEST_RATIO = 1032;
/** Some programs write a PNG with a few rows to spare. */
const MOST_SPARE = 1 << 20;
const ADLER_BASE = 65_521;

/** By the next bits of input, a symbol times 16 and the length of its code. 0 where no code begins so. */
type Table = Uint16Array;

class Damaged extends Error {}

function check(isSound: boolean): void {
  if (!isSound) throw new Damaged();
}

class Bits {
  /** In bits. */
  private at: number = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.at += count;
    check(this.at <= 8 * this.bytes.length);
    return value;
  }

  symbol(table: Table): number {
    const entry = table[this.peek() & (table.length - 1)];
    this.at += entry & 15;
    check(entry > 0 && this.at <= 8 * this.bytes.length);
    return entry >> 4;
  }

  /** The first `most` bytes of a block that is not packed. */
  stored(most: number): Uint8Array {
    this.take(-this.at & 7);
    const length = this.take(16);
    check(length + this.take(16) === 0xffff);
    const start = this.at / 8;
    this.at += 8 * length;
    return this.bytes.subarray(start, start + Math.min(length, most));
  }

  checksum(): number {
    this.take(-this.at & 7);
    return (this.take(8) << 24) | (this.take(8) << 16) | (this.take(8) << 8) | this.take(8);
  }

  private peek(): number {
    const { bytes, at } = this;
    const byte = at >>> 3;
    return (bytes[byte] | (bytes[byte + 1] << 8) | (bytes[byte + 2] << 16)) >> (at & 7);
  }
}

/** The first `length` bytes that a zlib stream holds. Undefined if it is damaged, or holds fewer or far more. */
export function inflate(stream: Uint8Array, length: number): Uint8Array | undefined {
  const [method, flags] = stream;
  const isZlib = (method & 0x8f) === 8 && (256 * method + flags) % 31 === 0 && (flags & 0x20) === 0;
  if (!isZlib || length > BEST_RATIO * stream.length) return undefined;
  const [bits, out] = [new Bits(stream.subarray(2)), new Uint8Array(length + MOST_SPARE)];
  try {
    let filled = 0;
    for (let isLast = false; !isLast && filled < out.length;) {
      isLast = bits.take(1) === 1;
      const kind = bits.take(2);
      check(kind < 3);
      if (kind > 0) filled = unpackBlock(bits, kind === 1 ? fixedTables() : readTables(bits), out, filled);
      else {
        const stored = bits.stored(out.length - filled);
        out.set(stored, filled);
        filled += stored.length;
      }
    }
    check(filled >= length && filled < out.length && bits.checksum() === adlerOf(out.subarray(0, filled)));
    return out.subarray(0, length);
  } catch (error) {
    if (error instanceof Damaged) return undefined;
    throw error;
  }
}

function unpackBlock(bits: Bits, [symbols, distances]: readonly Table[], out: Uint8Array, filled: number): number {
  while (filled < out.length) {
    const symbol = bits.symbol(symbols);
    if (symbol === END_OF_BLOCK) break;
    if (symbol < END_OF_BLOCK) out[filled++] = symbol;
    else {
      const length = symbol === LAST_LENGTH ? 258 : 3 + amountOf(bits, symbol - END_OF_BLOCK - 1, 2);
      const code = bits.symbol(distances);
      const distance = 1 + amountOf(bits, code, 1);
      check(symbol <= LAST_LENGTH && code <= LAST_DISTANCE && distance <= filled);
      for (const end = Math.min(filled + length, out.length); filled < end; filled++)
        out[filled] = out[filled - distance];
    }
  }
  return filled;
}

/** Codes come in runs of 2 ** `shift`, and from the third run on each takes one more extra bit. */
function amountOf(bits: Bits, code: number, shift: number): number {
  const extra = (code >> shift) - 1;
  return extra <= 0 ? code : ((code - (extra << shift)) << extra) + bits.take(extra);
}

let fixed: Table[] | undefined;

function fixedTables(): Table[] {
  return (fixed ??= [
    tableOf(Array.from({ length: 288 }, (_, at) => (at < 144 || at >= 280 ? 8 : at < 256 ? 9 : 7))),
    tableOf(Array<number>(32).fill(5)),
  ]);
}

function readTables(bits: Bits): Table[] {
  const [symbols, distances, codes] = [257 + bits.take(5), 1 + bits.take(5), 4 + bits.take(4)];
  const codeLengths = CODE_LENGTH_ORDER.map(() => 0);
  for (const code of CODE_LENGTH_ORDER.slice(0, codes)) codeLengths[code] = bits.take(3);
  const table = tableOf(codeLengths);
  const lengths: number[] = [];
  while (lengths.length < symbols + distances) {
    const code = bits.symbol(table);
    check(code !== 16 || lengths.length > 0);
    const length = code < 16 ? code : code === 16 ? lengths[lengths.length - 1] : 0;
    const times = code < 16 ? 1 : code === 18 ? 11 + bits.take(7) : 3 + bits.take(code - 14);
    for (let time = 0; time < times; time++) lengths.push(length);
  }
  check(lengths.length === symbols + distances);
  return [tableOf(lengths.slice(0, symbols)), tableOf(lengths.slice(symbols))];
}

function tableOf(lengths: readonly number[]): Table {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, code = 0; length <= longest; length++, code *= 2) {
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), code++) {
      check(code < 1 << length);
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
      for (let at = reversed; at < table.length; at += 1 << length) table[at] = 16 * symbol + length;
    }
  }
  return table;
}

function adlerOf(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; at++) {
    low += bytes[at];
    if (low >= ADLER_BASE) low -= ADLER_BASE;
    high += low;
    if (high >= ADLER_BASE) high -= ADLER_BASE;
  }
  return (high << 16) | low;
}
