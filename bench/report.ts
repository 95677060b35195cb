/** Prints Markdown, in the form that docs/benchmarks.md has it. */
export function table(title: string, [head, ...body]: readonly (readonly (string | number)[])[]): void {
  const line = (row: readonly (string | number)[]): string =>
    `| ${row.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`.replaceAll('|  ', '| ');
  console.log(`\n${title}\n\n${[head, head.map(() => '---'), ...body].map(line).join('\n')}`);
}

export function figure(value: number): string {
  return value >= 100 || Number.isInteger(value) ? Math.round(value).toLocaleString('en') : value.toPrecision(3);
}
