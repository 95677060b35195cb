import { constants, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inflate } from '../src/base/inflate.js';
import { MOST_PIXELS, readPicture } from '../src/text/picture.js';
import { bookWith, greyPng, pdfOf } from './support/pdf.js';

const SEEDED = { seed: 12, numRuns: 150 };

test('inflate gives back what zlib packed, by every strategy', () => {
  const pieces = fc.array(fc.tuple(fc.uint8Array({ maxLength: 300, size: 'max' }), fc.nat(150)), { maxLength: 8 });
  fc.assert(
    fc.property(pieces, fc.nat(9), fc.nat(constants.Z_FIXED), (repeats, level, strategy) => {
      const once = repeats.flatMap(([bytes, times]) => Array(times).fill(bytes));
      const data = Buffer.concat([...once, ...once]);
      const packed = deflateSync(data, { level, strategy });
      expect(data.equals(inflate(packed, data.length))).toBe(true);
      expect(inflate(packed, data.length + 1)).toBeUndefined();
    }),
    SEEDED,
  );
});

const ROWS = Uint8Array.from({ length: 20 * 31 }, (_, at) => (at % 31 ? (at * at) % 23 : (at / 31) % 5));

test('a PNG with any bit changed is refused', () => {
  const sound = greyPng(30, 20, deflateSync(ROWS));
  expect(readPicture(sound, 'A')).toMatchObject({ format: 'png', width: 30, height: 20, alt: 'A' });
  // Nothing is read of the last chunk but its name.
  for (let at = 0; at < sound.length - 12; at++)
    expect(readPicture(sound.with(at, sound[at] ^ (1 << (at % 8))), '')).toBeUndefined();
});

test('a PNG with right checksums over wrong data is refused', () => {
  expect(readPicture(greyPng(30, 21, deflateSync(ROWS)), '')).toBeUndefined();
  expect(readPicture(greyPng(30, 20, deflateSync(ROWS.with(31, 5))), '')).toBeUndefined();
  expect(readPicture(greyPng(0, 20, deflateSync(ROWS)), '')).toBeUndefined();
  const packed = deflateSync(ROWS);
  fc.assert(
    fc.property(fc.nat(packed.length - 1), fc.nat(255), (at, value) => {
      const changed = packed.with(at, value);
      const isSame = Buffer.from(ROWS).equals(inflate(changed, ROWS.length) ?? Buffer.of());
      expect(readPicture(greyPng(30, 20, changed), '') !== undefined).toBe(isSame);
    }),
    SEEDED,
  );
});

test('a picture past the limits is refused', () => {
  const blank = (width, height) => greyPng(width, height, deflateSync(new Uint8Array((width / 8 + 1) * height)), 1);
  expect(readPicture(blank(8000, MOST_PIXELS.all / 8000), '')).toBeDefined();
  expect(readPicture(blank(8000, MOST_PIXELS.all / 8000 + 1), '')).toBeUndefined();
  expect(readPicture(blank(8, MOST_PIXELS.side + 1), '')).toBeUndefined();
});

test('a picture that is set twice is embedded once', async () => {
  const paragraphs = [20, 19, 20].map((height) => {
    const bytes = greyPng(30, height, deflateSync(ROWS.subarray(0, 31 * height)));
    return { content: [], block: { kind: 'picture', picture: { bytes, alt: '' } } };
  });
  const source = Buffer.from(await pdfOf(await bookWith(paragraphs))).toString('latin1');
  expect(source.match(/\/Subtype \/Image/g)).toHaveLength(2);
});
