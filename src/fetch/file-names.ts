export const CONFIG = 'talmudifier.json';
export const SPARE_CONFIG = 'talmudifier.fetched.json';
const LONGEST_STEM = 100;

/** Titles come from the server. These names stay in the folder, differ, and are allowed on every system. */
export function fileNames(titles: readonly string[]): string[] {
  const taken = new Set([CONFIG, SPARE_CONFIG]);
  return titles.map((title) => {
    const plain = title
      .normalize('NFD')
      .toLowerCase()
      .replace(/[\p{M}'’]/gu, '')
      .replace(/[^a-z\d:]+|(?<!\d):|:(?!\d)/g, '-')
      .replaceAll(':', '.')
      .replace(/-+/g, '-')
      .replace(/^-|-$/g, '');
    const short = plain.slice(0, LONGEST_STEM) || 'text';
    const stem = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/.test(short) ? `text-${short}` : short;
    let name = `${stem}.json`;
    for (let copy = 2; taken.has(name); copy++) name = `${stem}_${copy}.json`;
    taken.add(name);
    return name;
  });
}
