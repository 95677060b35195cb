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

const ROMAN_DIGITS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function romanNumeral(value: number): string {
  let [text, rest] = ['', value];
  for (const [letters, worth] of ROMAN_DIGITS) {
    text += letters.repeat(Math.floor(rest / worth));
    rest %= worth;
  }
  return text;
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

export const FRONT_NUMBER_STYLES = ['roman', 'hebrew'] as const;
export type FrontNumberStyle = (typeof FRONT_NUMBER_STYLES)[number];

export function pageLabel(page: number, style: PageNumberStyle | FrontNumberStyle): string {
  if (style === 'roman') return romanNumeral(page);
  const { folio, side } = folioOf(page);
  if (style === 'folio') return `${folio}${side}`;
  if (style === 'hebrew_folio') return hebrewNumeral(folio) + (side === 'a' ? '.' : ':');
  return style === 'hebrew' ? hebrewNumeral(page) : String(page);
}
