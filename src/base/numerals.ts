const HEBREW_DIGITS: readonly string[] = ['אבגדהוזחט', 'יכלמנסעפצ', 'קרש'];

export function hebrewNumeral(value: number): string {
  if (value >= 1000) return `${hebrewNumeral(Math.floor(value / 1000))}׳${hebrewNumeral(value % 1000)}`;
  const digit = (place: number, count: number): string => HEBREW_DIGITS[place][count - 1] ?? '';
  const hundreds = 'ת'.repeat(Math.floor(value / 400)) + digit(2, Math.floor((value % 400) / 100));
  const rest = value % 100;
  // 15 and 16 are written 9+6 and 9+7, since 10+5 and 10+6 spell names of God.
  if (rest === 15 || rest === 16) return `${hundreds}ט${digit(0, rest - 9)}`;
  return hundreds + digit(1, Math.floor(rest / 10)) + digit(0, rest % 10);
}

/** Pages count from 1a, so 2a is page 3 and odd pages are side a. */
function folioOf(page: number): { folio: number; side: 'a' | 'b' } {
  return { folio: Math.ceil(page / 2), side: page % 2 === 1 ? 'a' : 'b' };
}

export function pageOfFolio(text: string): number | undefined {
  const match = /^([1-9]\d{0,4})\s*([ab])$/i.exec(text.trim());
  return match ? Number(match[1]) * 2 - (match[2].toLowerCase() === 'a' ? 1 : 0) : undefined;
}

export const PAGE_NUMBER_STYLES = ['none', 'arabic', 'hebrew', 'folio', 'hebrew_folio'] as const;
export type PageNumberStyle = (typeof PAGE_NUMBER_STYLES)[number];

export function pageLabel(page: number, style: PageNumberStyle): string {
  const { folio, side } = folioOf(page);
  if (style === 'folio') return `${folio}${side}`;
  if (style === 'hebrew_folio') return hebrewNumeral(folio) + (side === 'a' ? '.' : ':');
  return style === 'hebrew' ? hebrewNumeral(page) : String(page);
}
