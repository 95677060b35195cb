import { cantillated, english, every, hebrew, pointed } from '../golden/texts.js';
import { talmudify } from '../src/node/index.js';

type Words = (count: number, from: number) => string;

/** The texts are short, and a line that stood twice could be found in the wrong place. */
function shuffled(words: Words): Words {
  return (count, from) => {
    let seed = from + 1;
    return Array.from({ length: count }, () => words(1, (seed = (seed * 48_271) % 0x7fffffff))).join(' ');
  };
}

/** Two words of the second after every seven of the first. */
function mixed(main: Words, quoted: Words): Words {
  return (count, from) => every(7, shuffled(main)(count, from), (word, at) => `${word} ${quoted(2, from + 3 * at)}`);
}

/** Each fills the three columns of a page. */
export const SAMPLES: Readonly<Record<string, Words>> = {
  English: shuffled(english),
  Hebrew: shuffled(hebrew),
  'Pointed Hebrew': shuffled(pointed),
  'Cantillated Hebrew': shuffled(cantillated),
  'Pointed Hebrew in English': mixed(english, pointed),
  'English in Hebrew': mixed(hebrew, english),
};

export interface Sample {
  pdf: Uint8Array;
  /** As printed, in reading order. */
  lines: string[];
}

export interface Copied {
  /** The share of words that come back whole, with every mark. */
  words: number;
  /** The share of lines that come back in order, with their punctuation and spaces. */
  lines: number;
  /** Format and control characters, other than line ends and `POPPLERS_OWN`. */
  invisibles: number;
}

/** Poppler puts these embedding marks round right-to-left text in any PDF. We write none. */
export const POPPLERS_OWN = /[\u202a-\u202c]/g;

export async function setSample(name: string): Promise<Sample> {
  const text = SAMPLES[name];
  const column = { hyphenate: false };
  const { pdf, layout } = await talmudify({
    source_text: { Text: { left: text(150, 0), center: text(90, 11), right: text(170, 23) } },
    columns: { left: column, center: column, right: column },
  });
  return { pdf, lines: layout.pages.flatMap((page) => page.lines.map((line) => line.text)) };
}

/** Marks may come in any order that Unicode holds equivalent, and any white space counts as a space. */
export function compareCopy(lines: readonly string[], copy: string): Copied {
  const plain = (text: string): string => text.replace(POPPLERS_OWN, '').normalize('NFD').replace(/\s+/g, ' ');
  const wordsOf = (text: string): string[] => plain(text).match(/[\p{L}\p{M}\p{Cf}]*\p{L}[\p{L}\p{M}\p{Cf}]*/gu) ?? [];
  const [printed, found, copied] = [wordsOf(lines.join(' ')), wordsOf(copy), plain(copy)];
  const whole = printed.filter((word) => found.includes(word) && found.splice(found.indexOf(word), 1));
  return {
    words: whole.length / printed.length,
    lines: lines.filter((line) => copied.includes(plain(line))).length / lines.length,
    invisibles: copied.match(/[\p{Cf}\p{Cc}\ufffd\ufffe]/gu)?.length ?? 0,
  };
}
