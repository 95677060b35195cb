import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import type { PageRecord } from '../src/tex/records.js';
import type { TexDocument } from '../src/tex/write.js';

/** What Tectonic made of a case. */
export interface GoldenRecord {
  /** Of the .tex and its fonts, so that a record of any other is known to be stale. */
  sha256: string;
  lineCounts: Record<string, number>[];
  pages: PageRecord[];
}

export const RECORDS = 'golden/records';

export function hashOf({ source, fonts }: TexDocument): string {
  const hash = createHash('sha256').update(source);
  for (const bytes of Object.values(fonts)) hash.update(bytes);
  return hash.digest('hex');
}

export function lineCountsOf(pages: readonly PageRecord[]): GoldenRecord['lineCounts'] {
  return pages.map((page) =>
    Object.fromEntries(Object.entries(page.lines).map(([role, lines]) => [role, lines.length])),
  );
}

export function readRecord(name: string): GoldenRecord {
  return JSON.parse(readFileSync(`${RECORDS}/${name}.json`, 'utf8')) as GoldenRecord;
}

/** A printed line is a line of the file, so that a change reads well in a diff. */
export function writeRecord(name: string, record: GoldenRecord): void {
  const text = JSON.stringify(record).replace(
    /(?<!\\)(\{"text":|"\w+":\[(?=\{"text")|"lineCounts"|"pages"|"rules")/g,
    '\n$1',
  );
  writeFileSync(`${RECORDS}/${name}.json`, `${text}\n`);
}
