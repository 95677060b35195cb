import { hebrewNumeral } from '../../base/numerals.js';

const ROMAN: readonly (readonly string[])[] = ['m', 'cdm', 'xlc', 'ivx'].map((signs) => [...signs]);
/** Each digit, as places among the signs for one, five and ten. */
const ROMAN_DIGITS: readonly string[] = ['', '0', '00', '000', '01', '1', '10', '100', '1000', '02'];
const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const HEBREW = 'אבגדהוזחטיכלמנסעפצקרשת';
const RUSSIAN = 'абвгдежзиклмнопрстуфхцчшщыэюя';
/** Past this, letters would repeat beyond reading. */
const LARGEST_IN_LETTERS = 3999;

/** An item's number in one of Word's formats (ECMA-376 §17.18.59). Any other format gives digits. */
export function listNumber(value: number, format: string): string {
  if (format === 'none') return '';
  if (format === 'decimalZero') return String(value).padStart(2, '0');
  if (value < 1 || value > LARGEST_IN_LETTERS) return String(value);
  const rounds = (signs: string): [sign: string, done: number] => [
    signs[(value - 1) % signs.length],
    Math.floor((value - 1) / signs.length),
  ];
  const repeated = (signs: string): string => rounds(signs)[0].repeat(rounds(signs)[1] + 1);
  switch (format) {
    case 'upperLetter':
    case 'upperRoman':
    case 'russianUpper':
      return listNumber(value, format.replace('upper', 'lower').replace('Upper', 'Lower')).toUpperCase();
    case 'lowerLetter':
      return repeated(LATIN);
    case 'russianLower':
      return repeated(RUSSIAN);
    case 'chicago':
      return repeated('*†‡§');
    case 'lowerRoman':
      return String(value)
        .padStart(ROMAN.length, '0')
        .replace(/\d/g, (digit, place: number) =>
          ROMAN_DIGITS[Number(digit)].replace(/\d/g, (sign) => ROMAN[place][Number(sign)]),
        );
    case 'hebrew1':
      return hebrewNumeral(value);
    case 'hebrew2':
      return 'ת'.repeat(rounds(HEBREW)[1]) + rounds(HEBREW)[0];
    case 'ordinal':
      return `${value}${(Math.floor(value / 10) % 10 !== 1 && ['', 'st', 'nd', 'rd'][value % 10]) || 'th'}`;
    default:
      return String(value);
  }
}

/** Bullets that every text font has. */
export function bulletAt(depth: number): string {
  return depth % 2 === 1 ? '•' : '–';
}
