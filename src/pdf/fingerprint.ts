/** Sixteen bytes that tell one content from another. Not cryptographic: Web Crypto is absent from plain http pages. */
export function fingerprint(bytes: Uint8Array): Uint8Array {
  const lanes = Int32Array.of(bytes.length, 1, 2, 3);
  let carry = 0;
  // The rounds past the end spread the last bytes over every lane.
  for (let at = 0; at < bytes.length + 16; at++) {
    carry = Math.imul(lanes[at & 3] ^ (at < bytes.length ? bytes[at] : 0), 0x9e3779b1) + carry;
    lanes[at & 3] = carry ^= carry >>> 15;
  }
  return Uint8Array.from({ length: 16 }, (_, at) => lanes[at >> 2] >>> (8 * (at & 3)));
}
