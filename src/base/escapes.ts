/**
 * What a terminal obeys and does not show (ECMA-48): colours and cursor moves, titles and links, character sets.
 * A stray ESC before a space or a word takes no letter with it.
 */
const ESCAPE_SEQUENCE =
  /(?:\x1b\[|\x9b(?=[\d?]))[0-?]*(?:[!-/]+|(?<=\d) )?[@-~]|\x1b[\]PX^_][^\x07\x1b\x9c\n]*(?:[\x07\x9c]|\x1b\\)|\x1b[#%()*+][0-~]|\x1b[78=>]|\x1b[cDEHM](?![a-z])/g;

export function withoutEscapes(text: string): string {
  return text.replace(ESCAPE_SEQUENCE, '');
}
