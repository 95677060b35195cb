import { checkSourceSize } from '../base/decode.js';
import { fail, quote } from '../base/diagnostics.js';
import type { Substitution } from '../config/settings.js';
import { cleanText } from './clean.js';
import { type Inline, plainText, type Span } from './model.js';
import { type Edit, rewrite } from './rewrite.js';

export type Substituter = (content: Inline[]) => Inline[];

interface Match {
  start: number;
  end: number;
  group(index: number): string;
}

type Finder = (text: string) => Iterable<Match>;

const WORD_CHARACTER = /[\p{L}\p{M}\p{N}]/u;
/** One RE2 search is linear, but searching again after every match need not be. Real patterns take a hundredth of this. */
const PATIENCE_MS = { fixed: 2000, perCharacter: 0.005 };

/** The rules apply in order, each to what the ones before it left. */
export async function createSubstituter(rules: readonly Substitution[]): Promise<Substituter> {
  const steps: Substituter[] = [];
  for (const rule of rules) {
    steps.push(applier(rule, rule.pattern === undefined ? wordFinder(rule.word ?? '') : await patternFinder(rule)));
  }
  return (content) => steps.reduce((current, step) => step(current), content);
}

function applier(rule: Substitution, find: Finder): Substituter {
  const style = Object.keys(rule.style).length > 0 ? rule.style : undefined;
  let written = 0;
  const editsOf = (content: readonly Inline[]): Edit[] =>
    Array.from(find(plainText(content)), (match) => {
      const text = rule.pattern === undefined ? rule.text : rule.text?.replace(/\$([\d$])/g, expander(match));
      checkSourceSize((written += text?.length ?? 0), rule.origin.file);
      return { start: match.start, end: match.end, text: text && cleanText(text), style };
    });

  return (content) => {
    const body = rule.in === 'notes' ? content : rewrite(content, editsOf(content));
    if (rule.in === 'text') return body;
    return body.flatMap((inline): Inline[] => {
      if (inline.kind !== 'note') return [inline];
      const edits = editsOf(inline.content);
      const spans = rewrite<Span>(inline.content, edits);
      return rule.inline && edits.length > 0 ? spans : [{ ...inline, content: spans }];
    });
  };
}

function expander(match: Match): (whole: string, name: string) => string {
  return (_whole, name) => (name === '$' ? '$' : match.group(Number(name)));
}

function wordFinder(typed: string): Finder {
  const word = cleanText(typed) || typed;
  const joins = (a: string | undefined, b: string | undefined): boolean =>
    WORD_CHARACTER.test(a ?? '') && WORD_CHARACTER.test(b ?? '');
  return function* (text: string): Iterable<Match> {
    for (let start = text.indexOf(word); start >= 0;) {
      const end = start + word.length;
      const isWhole = !joins(text[start - 1], word[0]) && !joins(word.at(-1), text[end]);
      if (isWhole) yield { start, end, group: () => word };
      start = text.indexOf(word, isWhole ? end : start + 1);
    }
  };
}

async function patternFinder({ pattern = '', origin }: Substitution): Promise<Finder> {
  const { RE2JS } = await import('re2js');
  let compiled: ReturnType<typeof RE2JS.compile>;
  try {
    compiled = RE2JS.compile(pattern);
  } catch (error) {
    const message = `The pattern ${quote(pattern)} is not valid: ${(error as Error).message}.`;
    fail('bad-pattern', message, 'Write it in RE2 syntax, which has no backreferences or lookaround.', origin);
  }
  const tooSlow = (): never =>
    fail('slow-pattern', `The pattern ${quote(pattern)} takes too long.`, 'Make it match a word or a few.', origin);
  if (compiled.programSize() > 2000) tooSlow();

  let patience = PATIENCE_MS.fixed;
  return function* (text: string): Iterable<Match> {
    const deadline = Date.now() + patience + text.length * PATIENCE_MS.perCharacter;
    const matcher = compiled.matcher(text);
    const group = (index: number): string => (index <= matcher.groupCount() ? matcher.group(index) : null) ?? '';
    while (matcher.find() && Date.now() <= deadline) {
      if (matcher.end() > matcher.start()) yield { start: matcher.start(), end: matcher.end(), group };
    }
    patience = deadline - Date.now();
    if (patience < 0) tooSlow();
  };
}
