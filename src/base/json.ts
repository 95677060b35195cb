import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { memo } from './collections.js';
import { countLines, diagnostic, type Diagnostic, fail, failIfAny, quote, type SourcePosition } from './diagnostics.js';
import { LIMITS } from './limits.js';

export type KeyPath = readonly (string | number)[];

export interface JsonDocument {
  value: unknown;
  /** The place of a key, or of its nearest parent that the file has. */
  placeOf(path: KeyPath): SourcePosition;
}

const REMEDIES: Readonly<Record<string, string>> = {
  CommaExpected: 'Put a comma after the value before this one.',
  ColonExpected: 'Put a colon between the key and its value.',
  CloseBraceExpected: 'Close the object with }.',
  CloseBracketExpected: 'Close the list with ].',
  UnexpectedEndOfString: 'Close the string with " on the same line.',
  InvalidEscapeCharacter: 'Write a backslash twice (\\\\), or use / in paths.',
  InvalidUnicode: 'Write a backslash twice (\\\\), or use / in paths.',
  InvalidSymbol: 'Put keys and text in straight double quotes (").',
  InvalidCharacter: 'Write a tab in a string as \\t.',
  EndOfFileExpected: 'Remove what follows the last }.',
};

/** A quoted Windows path with single backslashes, which JSON would reject or, worse, read as \n, \r and \t. */
const WINDOWS_PATH = /^"(?:[^"\\]+\\)+[^"\\]*\.(?:md|markdown|txt|json|ttf|otf|ttc|otc|woff2?)"$/i;
const STRING_OR_COMMENT = /"(?:[^"\\\n]+|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** JSON as people write it: with comments, trailing commas and Windows paths. */
export function parseJson(source: string, file: string): JsonDocument {
  checkNoFence(source, file);
  const text = allowWindowsPaths(source);
  checkNesting(text, file);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const placeAt = (offset: number): SourcePosition => ({
    file,
    line: countLines(text, offset),
    column: offset - (offset > 0 ? text.lastIndexOf('\n', offset - 1) : -1),
  });
  if (!root && text.trim() === '')
    fail('bad-json', 'This file is empty.', 'Check that it was saved. A config needs at least {}.', { file });

  // One slip makes the parser stumble several times on its line.
  const byLine = new Map<number | undefined, Diagnostic>();
  for (const { error, offset, length } of errors.slice(0, 20)) {
    const place = placeAt(offset);
    const found = length > 0 ? quote(text.slice(offset, offset + length), 30) : 'the end of the file';
    const hint = REMEDIES[printParseErrorCode(error)] ?? 'Look for a missing or stray comma, quote or bracket.';
    memo(byLine, place.line, () => diagnostic('bad-json', `This is not valid JSON at ${found}.`, hint, place));
  }
  failIfAny([...byLine.values()]);
  const tree = root as Node;
  failIfAny(
    doubledKeys(tree, [])
      .slice(0, 20)
      .map((key) =>
        diagnostic('doubled-key', `${quote(String(key.value))} is given twice.`, 'Keep one.', placeAt(key.offset)),
      ),
  );

  const placeOf = (path: KeyPath): SourcePosition => {
    const node = findNodeAtLocation(tree, [...path]);
    if (!node) return placeOf(path.slice(0, -1));
    return placeAt(node.parent?.type === 'property' ? node.parent.offset : node.offset);
  };
  return { value: getNodeValue(tree), placeOf };
}

/** JSON copied from a chat or a web page often brings its fence along. */
function checkNoFence(source: string, file: string): void {
  const fence = /^\s*(```|~~~)/.exec(source);
  if (!fence) return;
  const hint = `Remove the lines that begin with ${fence[1]}.`;
  const line = countLines(source, fence[0].length);
  fail('bad-json', 'This JSON is inside a Markdown code fence.', hint, { file, line });
}

function allowWindowsPaths(source: string): string {
  return source.replace(STRING_OR_COMMENT, (token: string, offset: number) => {
    if (token.length > 1000 || !token.includes('\\') || /\\u[\da-f]{4}|\\\/|\\\\/i.test(token)) return token;
    const key = /"(\w+)"\s*:\s*$/.exec(source.slice(Math.max(0, offset - 40), offset))?.[1];
    const isPath = key === 'directory' || (WINDOWS_PATH.test(token) && key !== 'pattern');
    return isPath ? token.replaceAll('\\', '/') : token;
  });
}

/** The parser recurses, so depth is checked before it runs. */
function checkNesting(text: string, file: string): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(new RegExp(`${STRING_OR_COMMENT.source}|[[\\]{}]`, 'g'))) {
    if (token === ']' || token === '}') depth = Math.max(0, depth - 1);
    else if ((token === '[' || token === '{') && ++depth > LIMITS.nesting) {
      const message = `Brackets are nested more than ${LIMITS.nesting} deep.`;
      fail('too-deep', message, 'Check that this is the right file.', { file, line: countLines(text, index) });
    }
  }
}

function doubledKeys(node: Node, found: Node[]): Node[] {
  const seen = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key = child.type === 'property' ? child.children?.[0] : undefined;
    if (key && seen.has(key.value)) found.push(key);
    if (key) seen.add(key.value);
    doubledKeys(child, found);
  }
  return found;
}
