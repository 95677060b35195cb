/** The Symbol font from 0x20 to 0x7e, and from 0xa1 on. A space stands for what Unicode lacks. */
const SYMBOL_LOW = ' !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_ αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼';
const SYMBOL_HIGH = 'ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…  ↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑';
/** Those that Word's AutoCorrect and lists use. */
const WINGDINGS: Readonly<Record<number, string | undefined>> = {
  0x20: ' ',
  0x4a: '☺',
  0x4c: '☹',
  0x59: '✡',
  0x6c: '●',
  0x6e: '■',
  0x6f: '□',
  0x76: '❖',
  0x9f: '•',
  0xa7: '▪',
  0xa8: '☐',
  0xab: '★',
  0xd8: '➢',
  0xdf: '←',
  0xe0: '→',
  0xe7: '←',
  0xe8: '→',
  0xfb: '✗',
  0xfc: '✓',
  0xfe: '☑',
};

export function isSymbolFont(font: string | undefined): boolean {
  return /^(symbol|w(ing|eb)dings( \d)?)$/i.test(font ?? '');
}

/** What a character of a symbol font shows, if that is known. Its code may be moved up by 0xf000 (§17.3.3.30). */
export function symbolOf(font: string | undefined, code: number): string | undefined {
  const own = code >= 0xf000 && code <= 0xf0ff ? code - 0xf000 : code;
  if (!(own >= 0x20 && own <= 0xffff)) return undefined;
  if (own > 0xff || !isSymbolFont(font)) return String.fromCharCode(own);
  if (/^symbol$/i.test(font ?? '')) return own < 0xa1 ? SYMBOL_LOW[own - 0x20] : SYMBOL_HIGH[own - 0xa1];
  return /^wingdings$/i.test(font ?? '') ? WINGDINGS[own] : undefined;
}
