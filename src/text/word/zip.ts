import { Inflate } from 'fflate';
import { concatBytes } from '../../base/collections.js';
import { crc32 } from '../../base/crc32.js';
import { fail } from '../../base/diagnostics.js';
import { LIMITS } from '../../base/limits.js';

interface Entry {
  isEncrypted: boolean;
  method: number;
  checksum: number;
  packedSize: number;
  offset: number;
}

const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const METHODS = { stored: 0, deflated: 8 };
const IN_ZIP64 = 0xffffffff;
/** Deflate grows at most 1,032 times, so one step passes the limit by 16 MB at worst. */
const STEP = 16 * 1024;

export function failDamaged(file: string, cause: string): never {
  const hint = 'Open it in Word or LibreOffice and save it again as .docx, or get another copy.';
  return fail('bad-document', `This Word file is damaged: ${cause}.`, hint, { file });
}

export function failEncrypted(file: string): never {
  return fail('bad-document', 'This Word file is encrypted.', 'Save a copy with no password.', { file });
}

export function failTooLarge(file: string, what: string): never {
  return fail('bad-document', `This Word file ${what}.`, 'Divide it into chapters, each in its own file.', { file });
}

/** fflate's own reader believes the sizes that an archive claims and checks no sums, so it only inflates. */
export class Zip {
  private readonly view: DataView;
  private readonly entries: Map<string, Entry> = new Map();
  private unpacked: number = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.readDirectory();
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  read(name: string): Uint8Array | undefined {
    const entry = this.entries.get(keyOf(name));
    if (!entry) return undefined;
    const { isEncrypted, method, checksum, packedSize, offset } = entry;
    if (isEncrypted) failEncrypted(this.file);
    const start = offset + 30 + this.number(offset + 26, 2) + this.number(offset + 28, 2);
    const packed = this.bytes.subarray(start, start + packedSize);
    const data = method === METHODS.stored ? packed : method === METHODS.deflated ? this.inflate(packed) : undefined;
    if (data === packed) this.unpacked += packed.length;
    if (this.unpacked > LIMITS.unpackedBytes)
      failTooLarge(this.file, `unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MB`);
    return data && crc32(data) === checksum ? data : failDamaged(this.file, 'a part of it cannot be unpacked');
  }

  private inflate(packed: Uint8Array): Uint8Array | undefined {
    const chunks: Uint8Array[] = [];
    const stream = new Inflate((chunk) => {
      this.unpacked += chunk.length;
      chunks.push(chunk);
    });
    try {
      for (let at = 0; at < packed.length; at += STEP) {
        stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
        if (this.unpacked > LIMITS.unpackedBytes) return undefined;
      }
    } catch {
      return undefined;
    }
    return concatBytes(chunks);
  }

  /** APPNOTE §4.3.12 to §4.3.16. */
  private readDirectory(): void {
    let end = this.bytes.length - 22;
    while (end >= 0 && this.number(end, 4) !== SIGNATURES.end) end--;
    if (end < 0) failDamaged(this.file, 'its end is missing');
    const isZip64 = end >= 20 && this.number(end - 20, 4) === SIGNATURES.locator64;
    let at = isZip64 ? this.number(this.number(end - 12, 4) + 48, 4) : this.number(end + 16, 4);
    const count = isZip64 ? this.number(this.number(end - 12, 4) + 32, 4) : this.number(end + 10, 2);
    for (let index = 0; index < count; index++) {
      if (this.number(at, 4) !== SIGNATURES.entry) failDamaged(this.file, 'its list of parts cannot be read');
      const extra = at + 46 + this.number(at + 28, 2);
      const extraEnd = extra + this.number(at + 30, 2);
      let wide = extra;
      while (wide + 4 <= extraEnd && this.number(wide, 2) !== 1) wide += 4 + this.number(wide + 2, 2);
      const [, packedSize, offset] = [24, 20, 42].map((field) =>
        this.number(at + field, 4) === IN_ZIP64 ? this.number((wide += 8) - 4, 4) : this.number(at + field, 4),
      );
      this.entries.set(keyOf(new TextDecoder().decode(this.bytes.subarray(at + 46, extra))), {
        isEncrypted: (this.number(at + 8, 2) & 1) === 1,
        method: this.number(at + 10, 2),
        checksum: this.number(at + 16, 4),
        packedSize,
        offset,
      });
      at = extraEnd + this.number(at + 32, 2);
    }
  }

  private number(at: number, size: 2 | 4): number {
    if (at + size > this.bytes.length) failDamaged(this.file, 'it is cut short');
    return size === 2 ? this.view.getUint16(at, true) : this.view.getUint32(at, true);
  }
}

/** Names of parts are equal in any case, and whether or not they are percent-encoded. */
function keyOf(name: string): string {
  const path = name.replaceAll('\\', '/').replace(/^\//, '');
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}
