declare module 'hyphen' {
  export type Patterns = [levels: unknown, trie: unknown, exceptions?: Record<string, number[]>];
  export default function createHyphenator(
    patterns: Patterns,
    options: { hyphenChar: string; html: boolean; minWordLength: number },
  ): (text: string) => string;
}

declare module 'hyphen/patterns/*' {
  const patterns: import('hyphen').Patterns;
  export default patterns;
}
