import type { Landmark, SefariaFile } from './file.js';

/** Where each weekly portion begins, by the Hebrew Bible's numbering. */
const PORTIONS: Readonly<Record<string, string>> = {
  Genesis: `1:1 Bereshit בראשית; 6:9 Noach נח; 12:1 Lech Lecha לך לך; 18:1 Vayera וירא; 23:1 Chayei Sara חיי שרה;
    25:19 Toldot תולדות; 28:10 Vayetzei ויצא; 32:4 Vayishlach וישלח; 37:1 Vayeshev וישב; 41:1 Miketz מקץ;
    44:18 Vayigash ויגש; 47:28 Vayechi ויחי`,
  Exodus: `1:1 Shemot שמות; 6:2 Vaera וארא; 10:1 Bo בא; 13:17 Beshalach בשלח; 18:1 Yitro יתרו;
    21:1 Mishpatim משפטים; 25:1 Terumah תרומה; 27:20 Tetzaveh תצוה; 30:11 Ki Tisa כי תשא; 35:1 Vayakhel ויקהל;
    38:21 Pekudei פקודי`,
  Leviticus: `1:1 Vayikra ויקרא; 6:1 Tzav צו; 9:1 Shemini שמיני; 12:1 Tazria תזריע; 14:1 Metzora מצורע;
    16:1 Acharei Mot אחרי מות; 19:1 Kedoshim קדושים; 21:1 Emor אמור; 25:1 Behar בהר; 26:3 Bechukotai בחוקותי`,
  Numbers: `1:1 Bamidbar במדבר; 4:21 Naso נשא; 8:1 Behaalotecha בהעלותך; 13:1 Shelach שלח; 16:1 Korach קרח;
    19:1 Chukat חוקת; 22:2 Balak בלק; 25:10 Pinchas פינחס; 30:2 Matot מטות; 33:1 Masei מסעי`,
  Deuteronomy: `1:1 Devarim דברים; 3:23 Vaetchanan ואתחנן; 7:12 Eikev עקב; 11:26 Reeh ראה; 16:18 Shoftim שופטים;
    21:10 Ki Teitzei כי תצא; 26:1 Ki Tavo כי תבוא; 29:9 Nitzavim נצבים; 31:1 Vayeilech וילך; 32:1 Haazinu האזינו;
    33:1 Vezot Haberachah וזאת הברכה`,
};

/** The weekly portions of a book of the Torah, or of a work on one, in order. */
export function portionsOf({ englishTitle, baseTitles, landmarks, sectionNames }: SefariaFile): Landmark[] {
  const book = [englishTitle ?? '', ...baseTitles].find((title) => Object.hasOwn(PORTIONS, title));
  if (!book || /^parash/i.test(sectionNames[0] ?? '')) return landmarks.filter(({ kind }) => kind === 'parashah');
  return Array.from(PORTIONS[book].matchAll(/(\d+):(\d+) ([a-z ]+) ([^;]+)/gi), ([, chapter, verse, name, heName]) => ({
    section: Number(chapter) - 1,
    segment: Number(verse) - 1,
    name,
    heName,
    kind: 'parashah',
  }));
}

/** What the usual spellings of a name share: Noach and Noah, or תולדות and תולדת. */
export function soundOf(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/^\s*(?:par[a']?sh\w+|פרשת)\s/, '')
    .replace(/[^a-zא-ת\d]/g, '')
    .replace(/[ck]?h|y(?![aeiou])|(?<=.)[וי]/g, '')
    .replace(/ts/g, 'tz')
    .replace(/q/g, 'k')
    .replace(/[aeiou]/g, '')
    .replace(/([a-z])\1/g, '$1');
}
