/** The rows of a part that BENCH_ROWS names, with commas between them, or all. */
export function chosenRows<Row>(rows: Readonly<Record<string, Row>>): Row[] {
  const names = process.env.BENCH_ROWS?.split(',') ?? Object.keys(rows);
  const unknown = names.find((name) => !Object.hasOwn(rows, name));
  if (unknown !== undefined) throw new Error(`BENCH_ROWS has "${unknown}". Use: ${Object.keys(rows).join(', ')}.`);
  return names.map((name) => rows[name]);
}
