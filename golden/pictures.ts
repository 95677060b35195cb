import { zlibSync } from 'fflate';

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

function chunk(type: string, data: Uint8Array): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

/** A grey PNG of a ladder, of so many pixels. */
export function ladderPng(width: number, height: number): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const rows = Uint8Array.from({ length: (width + 1) * height }, (_, at) => {
    const [x, y] = [at % (width + 1), Math.floor(at / (width + 1))];
    const isWood = x < width / 10 || x > 0.9 * width || Math.floor((y * 15) / height) % 3 === 1;
    return x === 0 ? 0 : isWood ? 90 : 225;
  });
  const chunks = [chunk('IHDR', header), chunk('IDAT', zlibSync(rows)), chunk('IEND', new Uint8Array())];
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks]);
}

export function ladderAddress(width: number, height: number): string {
  return `data:image/png;base64,${ladderPng(width, height).toString('base64')}`;
}
