import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { fail, quote } from '../../base/diagnostics.js';
import { pageOfFolio } from '../../base/numerals.js';
import { looseName } from './fields.js';
import { nest, outlineOf, type Row } from './outline.js';

const HEADERS = ['indextitle', 'versiontitle', 'language', 'versionsource', 'versionnotes'];
const ADDRESS = / ([1-9]\d{0,4}[ab]?(?:[:.][1-9]\d{0,4}[ab]?){0,5})$/;

/** Sefaria's CSV has a ref in the first column and a version in each of the others, under five rows that name them. */
export function readCsv(source: string, delimiter: string, file: string): Record<string, unknown> {
  const headers = new Map<string, string[]>();
  const rows: (Omit<Row, 'html'> & { cells: string[] })[] = [];
  const seen = new Set<string>();
  let isByDaf = false;
  for (const { record, info } of recordsOf(source, delimiter, file)) {
    const [ref, ...cells] = record.map((cell) => cell.trim());
    if (rows.length === 0 && HEADERS.includes(looseName(ref))) headers.set(looseName(ref), cells);
    // Whatever stands above the first header is a spreadsheet's, not Sefaria's.
    else if (headers.size > 0) {
      const place = { file, line: info.lines };
      const [title = '', ...others] = headers.get('indextitle') ?? [];
      const address = ADDRESS.exec(ref);
      const name = ref.slice(0, address?.index);
      if (!address || !(name === title || name.startsWith(`${title}, `))) {
        const hint = `Begin each row with a ref such as ${quote(`${title} 1:2`)}.`;
        fail('not-sefaria', `${quote(ref)} is no ref in ${quote(title)}.`, hint, place);
      }
      if (cells.slice(1 + others.findLastIndex(Boolean) + 1).some(Boolean)) {
        const hint = 'Put double quotes around a text that has the separator in it.';
        fail('not-sefaria', 'This row has more cells than the file has versions.', hint, place);
      }
      if (seen.has(ref)) fail('not-sefaria', `${quote(ref)} has two rows.`, 'Keep one of them.', place);
      seen.add(ref);
      const numbers = address[1].split(/[:.]/);
      const key = name.slice(title.length + 2);
      isByDaf ||= key === '' && pageOfFolio(numbers[0]) !== undefined;
      rows.push({ key, path: numbers.map((each) => (pageOfFolio(each) ?? Number(each)) - 1), cells });
    }
  }
  const titles = headers.get('indextitle') ?? [];
  const column = (at: number): Row[] => rows.map(({ key, path, cells }) => ({ key, path, html: cells[at] ?? '' }));
  return {
    ...outlineOf(column(0), { title: titles[0], sectionNames: isByDaf ? ['Daf', 'Line'] : [] }),
    versions: titles.map((_, at) => ({
      versionTitle: headers.get('versiontitle')?.[at],
      language: headers.get('language')?.[at],
      text: nest(column(at)),
    })),
  };
}

function recordsOf(source: string, delimiter: string, file: string): { record: string[]; info: { lines: number } }[] {
  try {
    return parse(source, {
      delimiter,
      info: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
    }) as unknown as ReturnType<typeof recordsOf>;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const hint = 'Close the quotes of each cell, and double those inside it.';
    return fail('not-sefaria', 'This CSV file is damaged or cut short.', hint, { file, line: Number(error.lines) });
  }
}
