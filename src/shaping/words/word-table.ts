export const EMPTY_HASH = 0x1505;

export function hashStep(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

/**
 * Finds a word by its place in a text and a hash of its characters, which the caller makes while it looks for
 * the word's end. A Map would need each word cut out and read again, and that was most of the time of shaping.
 */
export class WordTable<Word extends { text: string }> {
  readonly words: Word[] = [];
  /** Pairs of a hash and the word's index from 1, with open addressing. */
  private slots: Int32Array = new Int32Array(2 * 8);

  find(text: string, start: number, end: number, hash: number): Word | undefined {
    const { slots } = this;
    for (let at = this.firstSlot(hash); slots[at + 1] !== 0; at = (at + 2) & (slots.length - 1)) {
      if (slots[at] !== hash) continue;
      const word = this.words[slots[at + 1] - 1];
      if (word.text.length === end - start && text.startsWith(word.text, start)) return word;
    }
    return undefined;
  }

  add(word: Word, hash: number): Word {
    this.place(hash, this.words.push(word));
    if (4 * this.words.length >= this.slots.length) this.grow();
    return word;
  }

  private grow(): void {
    const full = this.slots;
    this.slots = new Int32Array(4 * full.length);
    for (let at = 0; at < full.length; at += 2) if (full[at + 1] !== 0) this.place(full[at], full[at + 1]);
  }

  private place(hash: number, number: number): void {
    const { slots } = this;
    let at = this.firstSlot(hash);
    while (slots[at + 1] !== 0) at = (at + 2) & (slots.length - 1);
    slots[at] = hash;
    slots[at + 1] = number;
  }

  private firstSlot(hash: number): number {
    return ((hash ^ (hash >>> 15)) << 1) & (this.slots.length - 1);
  }
}
