// Tells code pages apart by how surprising the text is that each makes of the same bytes. Costs are in nats.

export interface CodePage {
  encoding: string;
  /** What is written in it, for messages. */
  script: string;
  /** Its usual characters outside ASCII, the commonest first: a list for each language. */
  alphabets: readonly string[];
  /** Of a two-byte encoding: the first and last code of its everyday characters. */
  everyday?: readonly [first: number, last: number];
}

const HEBREW = 'יוהאלרמבתשנעדםכחןקפסטצגזךףץ';
const CYRILLIC = [
  'оеаинтсрвлкмдпуяыьзгбчйхжюшцщэфъё',
  'оаниіветрскдлумпязьбгчйхжцюшєїщфґ',
  'аоеинтрсвлкдпмјузгбчшцжњћљђхфџ',
];
const GREEK = 'αοτεινρσκπμςυηλάίόέδγήωύχθφώβξζψϊ';
const JAPANESE = 'のい、。にたしてをはとなでるすかまがンーらっれこうり';

const page = (encoding: string, script: string, ...alphabets: string[]): CodePage => ({ encoding, script, alphabets });

export const WESTERN: CodePage = page(
  'windows-1252',
  'Western European',
  ...['éàèêçôîùâûëïœ', 'üäöß', 'óáíéñúü', 'ãçáéíóêõúàâô', 'àèòùìéóíçïú', 'åäöøæé', 'ðáíþéóúæöýø', 'äõüöšž'],
);
export const HEBREW_PAGE: CodePage = page('windows-1255', 'Hebrew', HEBREW);
export const CYRILLIC_PAGE: CodePage = page('windows-1251', 'Cyrillic', ...CYRILLIC);

const CENTRAL = ['íáéěřýčžšůúňťďóľôä', 'łęąóżśćńź', 'áéöóőíüúű', 'ăîşţâ', 'čšžćđ'];
const OTHERS: readonly CodePage[] = [
  page('koi8-r', 'Cyrillic', CYRILLIC[0]),
  page('koi8-u', 'Cyrillic', CYRILLIC[1]),
  page('ibm866', 'Cyrillic', CYRILLIC[0]),
  page('iso-8859-5', 'Cyrillic', ...CYRILLIC),
  page('windows-1253', 'Greek', GREEK),
  page('windows-1256', 'Arabic', 'اليمونرتبةعدفهسكقأحجصطإشخىضزذثغءئظآؤ'),
  page('windows-874', 'Thai', 'านรอกเ่มง้ัยีลวดทิสตะปบคหแขพไจใช็ืุูำโ์ึผถ'),
  page('windows-1250', 'Central European', ...CENTRAL),
  page('iso-8859-2', 'Central European', ...CENTRAL),
  page('macintosh', 'Western European', ...WESTERN.alphabets),
  page('windows-1254', 'Turkish', 'ıüşçğöİâ'),
  {
    ...page('gbk', 'Chinese', '的，。一是不了在人有我他这中为个上大来以们到要和用时文无好你'),
    everyday: [0xb0a1, 0xd7f9],
  },
  {
    ...page('big5', 'Chinese', '的，。一是不了在人有我他這中為個上大來以們到要和用時文無好你'),
    everyday: [0xa440, 0xc67e],
  },
  { ...page('shift_jis', 'Japanese', JAPANESE), everyday: [0x889f, 0x9872] },
  { ...page('euc-jp', 'Japanese', JAPANESE), everyday: [0xb0a1, 0xcfd3] },
  {
    ...page('euc-kr', 'Korean', '이다는을에의하니가지를은로서고한기사어수있습일자리없합요세안'),
    everyday: [0xb0a1, 0xc8fe],
  },
];

const COST = {
  /** What a rival must gain on Western or Hebrew, so that a word or two seldom unseats them. */
  cyrillic: 4,
  other: 7,
  /** And more, on Hebrew that is spelled as Hebrew is. */
  soundHebrew: 8,
  ascii: 3,
  commonestLetter: 2.2,
  /** For each place down an alphabet. */
  rank: 0.11,
  /** Most of a Latin text's letters are in ASCII. */
  accent: 1.2,
  capital: 2,
  punctuation: 4,
  syllable: 5,
  everyday: 8.5,
  rare: 9,
  /** What spelling hardly allows, such as a final letter inside a word. */
  misspelling: 6,
  unassigned: 20,
};

/** Enough to settle any guess. */
const SAMPLE_BYTES = 4000;
const PUNCTUATION = /[\xa0‘’‚“”„«»–—…•§°£€₪©®¿¡×½·№،؛؟־׃׳״\u200e\u200f]/;
/** Hebrew points, in their text's alphabet, are as common as its letters. */
const POINT = /[\u05b0-\u05c2װ-ײ\u064b-\u0652]/;
const SOUND_HEBREW = /^(?!.*[ךםןףץ][א-ת])[\0-\x7f]*[א-ת][\0-\x7f\u05b0-\u05f4]*(?<![א-ת]{2}[כמנצ])$/;
const KANA_OR_STOP = /[\u3000-\u30ff！（）：；？]/;
const MISSPELLINGS: readonly RegExp[] = [
  /\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-z](?=\p{Lu})|\p{Lu}{2}(?=[^\P{Ll}a-zß])/gu,
  /[a-zA-Z](?=[^\P{L}\p{sc=Latn}µ])|[^\P{L}\p{sc=Latn}µ](?=[a-zA-Z])/gu,
  /[ךםןףץςة](?=\p{L})|(?<=\p{L}{2})[כמנצσ](?![\p{L}\p{M}'"׳״’”.])/gu,
  /(?<![\p{L}\p{M}])[\p{M}ьыъ]/gu,
  /(?<=[À-ž]{2})[À-ž]/gu,
  /\p{L}[^\0-\x7f\p{L}\p{M}\xa0\xad’‘´·–—…־׳״\u200e\u200f\u3000-\u303f\uff00-\uffef](?=\p{L})/gu,
];

/** The code page in which these bytes read best. */
export function guessCodePage(bytes: Uint8Array): CodePage {
  const sample = wordsBeyondAscii(bytes);
  const [western, hebrew] = [wordsIn(sample, WESTERN), wordsIn(sample, HEBREW_PAGE)];
  const isHebrew = looksHebrew(bytes);
  const benefit = isHebrew && hebrew.every((word) => SOUND_HEBREW.test(word)) ? COST.soundHebrew : 0;
  let [best, most] = [isHebrew ? HEBREW_PAGE : WESTERN, 0];
  for (const rival of [CYRILLIC_PAGE, ...OTHERS]) {
    const words = wordsIn(sample, rival);
    if (words.length === 0) continue;
    // Words that read the same either way say nothing.
    const cost = (all: string[], page: CodePage): number =>
      costOf(all.filter((_, at) => words[at] !== western[at]).join(' '), page);
    const usual = Math.min(cost(western, WESTERN), cost(hebrew, HEBREW_PAGE) - benefit);
    const gain = usual - cost(words, rival) - (rival === CYRILLIC_PAGE ? COST.cyrillic : COST.other);
    if (gain > most) [best, most] = [rival, gain];
  }
  return best;
}

/** Some Node releases read Windows-1252 as Latin-1, losing curly quotes, unless they are streaming. */
export function decodeAs(bytes: Uint8Array, encoding: string, fatal: boolean = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  return decoder.decode(bytes, { stream: encoding === 'windows-1252' }) + decoder.decode();
}

/** Hebrew letters stand next to each other; accented Latin ones stand next to ASCII letters. */
function looksHebrew(bytes: Uint8Array): boolean {
  const isHigh = (byte: number): boolean => byte >= 0xc0;
  const isAsciiLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
  let balance = 0;
  bytes.forEach((byte, at) => {
    if (!isHigh(byte)) return;
    if (isAsciiLetter(bytes[at - 1]) || isAsciiLetter(bytes[at + 1])) balance--;
    else if (isHigh(bytes[at - 1])) balance++;
  });
  return balance > 0;
}

/** Each word counts once, or a name that a short text repeats would settle the matter alone. */
function wordsBeyondAscii(bytes: Uint8Array): Uint8Array {
  const words = new Set<string>();
  for (let start = 0, end = 0, size = 0; start < bytes.length && size < SAMPLE_BYTES; start = ++end) {
    while (bytes[end] > 0x20) end++;
    const word = bytes.subarray(start, Math.min(end, start + SAMPLE_BYTES));
    if (!word.some((byte) => byte > 0x7f)) continue;
    words.add(String.fromCharCode(...word));
    size += word.length;
  }
  return Uint8Array.from([...words].join(' '), (character) => character.charCodeAt(0));
}

function wordsIn(sample: Uint8Array, { encoding }: CodePage): string[] {
  try {
    return decodeAs(sample, encoding).split(' ');
  } catch {
    // A Node built with small ICU lacks most encodings.
    return [];
  }
}

function costOf(text: string, { encoding, alphabets, everyday }: CodePage): number {
  const common = everyday && charactersBetween(everyday, encoding);
  const costs = alphabets.map((alphabet) =>
    [...text].reduce((sum, each, at) => {
      if (each < '\x80') return sum + COST.ascii;
      if (/[\p{Cc}\p{Co}\ufffd]/u.test(each)) return sum + COST.unassigned;
      return sum + (common ? costOfWide(each, alphabet, common) : costOfNarrow(each, text[at - 1] ?? '', alphabet));
    }, 0),
  );
  const misspellings = MISSPELLINGS.flatMap((pattern) => text.match(pattern) ?? []);
  return Math.min(...costs) + COST.misspelling * misspellings.length;
}

function costOfNarrow(character: string, before: string, alphabet: string): number {
  const rank = Math.max(alphabet.indexOf(character), alphabet.indexOf(character.toLowerCase()));
  if (/[’“”–—]/.test(character)) return COST.commonestLetter;
  if (rank < 0) return PUNCTUATION.test(character) || POINT.test(character) ? COST.punctuation : COST.rare;
  const beginsCapitals = /\p{Lu}/u.test(character) && !/\p{Lu}/u.test(before);
  const accent = /\p{sc=Latn}/u.test(character) ? COST.accent : 0;
  return COST.commonestLetter + COST.rank * rank + accent + (beginsCapitals ? COST.capital : 0);
}

function costOfWide(character: string, commonest: string, common: ReadonlySet<string>): number {
  if (commonest.includes(character)) return COST.punctuation;
  if (KANA_OR_STOP.test(character)) return COST.syllable + (commonest === JAPANESE ? 0 : 1);
  return common.has(character) ? COST.everyday : COST.everyday + COST.misspelling;
}

function charactersBetween([first, last]: readonly [number, number], encoding: string): Set<string> {
  const bytes: number[] = [];
  // Lower second bytes are extensions in the encodings that begin their rows at A1.
  for (let code = first; code <= last; code++)
    if ((code & 0xff) >= ((first & 0xff) === 0xa1 ? 0xa1 : 0x40)) bytes.push(code >> 8, code & 0xff, 0x20);
  return new Set(decodeAs(Uint8Array.from(bytes), encoding));
}
