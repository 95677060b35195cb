/** ISO 15924 codes. In lower case they serve as the OpenType tags from which HarfBuzz and XeTeX take the script. */
const SCRIPTS: string =
  'Grek Cyrl Arab Armn Geor Syrc Thaa Samr Mand Phnx Armi Copt Ethi Deva Beng Guru Gujr Orya Taml Telu Knda Mlym ' +
  'Sinh Thai Tibt Mymr Khmr Mong Hang Hani';

/** The script of a letter. Those of other scripts are shaped by the default rules, which are Latin's. */
export function scriptOf(letter: string): string {
  const code = letter.charCodeAt(0);
  if (code < 0x370) return 'latn';
  if ((code >= 0x590 && code <= 0x5ff) || (code >= 0xfb1d && code <= 0xfb4f)) return 'hebr';
  const script = SCRIPTS.split(' ').find((each) => new RegExp(`^\\p{sc=${each}}`, 'u').test(letter));
  return script?.toLowerCase() ?? 'latn';
}

export function isRightToLeftScript(script: string): boolean {
  return /hebr|arab|syrc|thaa|samr|mand|phnx|armi/.test(script);
}
