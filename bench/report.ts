export function table(title: string, rows: readonly (readonly (string | number)[])[]): void {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  console.log(`\n${title}\n${cells.map((row) => `  ${row.map(pad).join('   ')}`).join('\n')}`);
}

export function target(name: string, value: number, bound: 'at least' | 'at most', limit: number): void {
  const isMet = bound === 'at least' ? value >= limit : value <= limit;
  console.log(`  ${isMet ? 'met   ' : 'MISSED'}  ${name}: ${figure(value)} (${bound} ${limit})`);
}

function figure(value: number): string {
  return value >= 100 || Number.isInteger(value) ? value.toFixed(0) : value.toPrecision(3);
}
