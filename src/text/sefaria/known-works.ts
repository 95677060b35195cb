const BIBLE = {
  Torah: 'Genesis בראשית,Exodus שמות,Leviticus ויקרא,Numbers במדבר,Deuteronomy דברים',
  Prophets:
    'Joshua יהושע,Judges שופטים,I Samuel שמואל א,II Samuel שמואל ב,I Kings מלכים א,II Kings מלכים ב,Isaiah ישעיהו,' +
    'Jeremiah ירמיהו,Ezekiel יחזקאל,Hosea הושע,Joel יואל,Amos עמוס,Obadiah עובדיה,Jonah יונה,Micah מיכה,Nahum נחום,' +
    'Habakkuk חבקוק,Zephaniah צפניה,Haggai חגי,Zechariah זכריה,Malachi מלאכי',
  Writings:
    'Psalms תהילים,Proverbs משלי,Job איוב,Song of Songs שיר השירים,Ruth רות,Lamentations איכה,Ecclesiastes קהלת,' +
    'Esther אסתר,Daniel דניאל,Ezra עזרא,Nehemiah נחמיה,I Chronicles דברי הימים א,II Chronicles דברי הימים ב',
};

export interface Facts {
  title?: string;
  heTitle?: string;
  categories: string[];
  sectionNames: string[];
}

const SERIES: readonly (readonly [RegExp, Facts])[] = [
  [
    /^(?:Mishnah (?!Berurah)|Pirkei Avot|משנה (?!ברורה|תורה|למלך))/,
    { categories: ['Mishnah'], sectionNames: ['Chapter', 'Mishnah'] },
  ],
  [/^(?:Shulchan Arukh,|שולחן ערוך,)/, { categories: ['Halakhah', 'Shulchan Arukh'], sectionNames: ['Siman', 'Seif'] }],
  [
    /^(?:Jerusalem Talmud|תלמוד ירושלמי) /,
    { categories: ['Talmud', 'Yerushalmi'], sectionNames: ['Chapter', 'Halakhah', 'Segment'] },
  ],
];

/** CSV and text files do not say what kind of work they hold, on which its page depends; the title may. */
export function factsOf(english: string | undefined, hebrew: string | undefined): Facts | undefined {
  for (const [division, books] of Object.entries(BIBLE)) {
    for (const book of books.split(',')) {
      const [title, heTitle] = book.split(/(?<=[a-z]) (?=[א-ת])/);
      if (english ? title === english : heTitle === hebrew)
        return { title, heTitle, categories: ['Tanakh', division], sectionNames: ['Chapter', 'Verse'] };
    }
  }
  const name = english || hebrew || '';
  return / (?:on|על) /.test(name) ? undefined : SERIES.find(([pattern]) => pattern.test(name))?.[1];
}
