/** Bounds far above real use. docs/limits.md lists them. */
export const LIMITS = {
  sourceBytes: 32 * 1024 * 1024,
  fontBytes: 128 * 1024 * 1024,
  /** What is really unpacked from a Word file, whatever its headers claim. */
  unpackedBytes: 128 * 1024 * 1024,
  /** Of the elements in a Word or HTML file. */
  documentDepth: 256,
  documentElements: 2_000_000,
  nesting: 64,
  extendsDepth: 16,
  texts: 64,
  pages: 10_000,
  /** TeX's demerits overflow in a paragraph of many more lines. */
  linesPerPage: 1000,
  patternLength: 1000,
  /** A link's address is stored again for each of its lines. */
  linkLength: 4000,
  /** Warnings of one kind beyond this many are counted, not listed. */
  warningsPerCode: 100,
} as const;
