import { readFileSync } from 'node:fs';

// Texts for the golden cases. The English and Hebrew are the examples' own, without their markup.

export function example(name: string, column: string): string {
  return readFileSync(`examples/${name}/${column}.md`, 'utf8');
}

export function exampleConfig(name: string): string {
  return readFileSync(`examples/${name}/talmudifier.json`, 'utf8');
}

function wordsOf(...texts: string[]): string[] {
  const plain = texts.join(' ').replace(/`[^`]*`|\[\^\w+\]:?|<\/?u>|\*/g, '');
  return plain.trim().split(/\s+/);
}

/** So many words, from a place in a text that starts over when it ends. */
function cutter(...texts: string[]): (count: number, from?: number) => string {
  const words = wordsOf(...texts);
  return (count, from = 0) => Array.from({ length: count }, (_, at) => words[(from + at) % words.length]).join(' ');
}

const ALL = ['center', 'left', 'right'];

export const english = cutter(...ALL.map((column) => example('english', column)));
export const hebrew = cutter(...ALL.map((column) => example('hebrew', column)));
export const pointed = cutter(example('bilingual', 'center'));

export const cantillated = cutter(`וַיִּשְׁאַ֥ל הָאִ֖ישׁ סֻלָּ֑ם וַיַּ֥עַל עַל־הַגָּֽג׃ וַיְהִ֣י ׀ בָּעֶ֗רֶב וַיָּבֹא֙ בַּ֣עַל הַסֻּלָּ֔ם
  וַיַּעֲמֹ֖ד תַּ֥חַת הַתְּאֵנָֽה׃ וַיֹּ֣אמֶר אֵלָ֔יו רֵ֥ד מַהֵ֖ר כִּי־בָ֣א הַגָּ֑שֶׁם וְלֹ֥א יָרַ֖ד עַד־הַבֹּֽקֶר׃`);

/** Marks for which most fonts have no place: two vowels, extraordinary dots, a holam under an accent. */
export const crowded = cutter(`סֻלָּם מִירוּשָׁל\u05b7\u05b4ם וְגַג בִּירוּשָׁל\u05b8\u034f\u05b4ם הֵבִיא יְרוּשָׁל\u05b7\u05b0מָה
  לִירוּשָׁל\u05b8\u0591\u034f\u05b4ם ל\u0594\u05c4ו\u05c4 ל\u05b5\u05c5א כ\u05b9\u0597חַ הַגָּ\u05bdג`);

/** Yiddish, Ladino and Judeo-Arabic. */
export const jewishLanguages = cutter(`א\u05b7 לייטער אויף \ufb1dדיש ז\ufb1fן \ufb2e \ufb4eרייד \ufb2aכן \ufb21
  מוג\ufb1eו דיג\ufb1eו אלדרג\u0307 עלי אלארץ\u0307 מרה\u0308 12 ✡`);

export const german = cutter(`Wer eine Leiter ausleiht, übernimmt damit eine Rückgabeverpflichtung, deren Erfüllung
  die Nachbarschaft aufmerksam beobachtet. Die Sprossenbeschaffenheit ist vor der Dachbesteigung sorgfältig zu
  überprüfen, denn nachträgliche Schadensersatzforderungen gefährden das friedliche Zusammenleben erheblich. Größere
  Meinungsverschiedenheiten schlichtet gewöhnlich die Großmutter.`);

export const french = cutter(`Quiconque emprunte une échelle s’engage naturellement à la rapporter avant la tombée de la
  nuit ; les commentateurs distinguent soigneusement la réparation d’une toiture et la contemplation désintéressée du
  paysage. « Pourquoi tant de précautions ? » demandait l’apprenti. Parce qu’un voisin mécontent coûte infiniment
  davantage qu’une échelle neuve !`);

export const greek = cutter(`Όποιος δανείζεται μια σκάλα οφείλει να την επιστρέψει προτού νυχτώσει, εκτός εάν βρίσκεται
  ακόμη επάνω στη στέγη περιμένοντας υπομονετικά τον ιδιοκτήτη της.`);

export const russian = cutter(`Взявший лестницу обязан возвратить её до наступления вечера, если только он по-прежнему
  не находится на крыше, терпеливо дожидаясь рассерженного владельца.`);

export const arabic = cutter(`من استعار سلما من جاره فعليه أن يعيده قبل المساء، إلا إذا كان لا يزال فوق السطح ينتظر
  صاحبه (وفي ذلك 3 أقوال).`);

/** Applies markup to every so-manyth word. */
export function every(step: number, text: string, mark: (word: string, count: number) => string): string {
  return text
    .split(' ')
    .map((word, at) => (at % step === step - 1 ? mark(word, (at + 1) / step) : word))
    .join(' ');
}
