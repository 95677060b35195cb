declare module 'hyphen/patterns/*' {
  const patterns: [levels: number[][], trie: Record<string, never>];
  export default patterns;
}
