// Lets the compiler refuse a misspelled choice, such as the paper "A44". `Config` cannot: it takes any `string`, and
// so every literal. A call can, since it infers the words that were written.
import type { Config } from './schema.js';

type Without<Text, Sign extends string> = Text extends `${infer Head}${Sign}${infer Tail}`
  ? Without<`${Head}${Tail}`, Sign>
  : Text;

/** A word as `oneOf` compares it. */
type Folded<Word extends string> =
  Without<Without<Without<Lowercase<`${Word}`>, ' '>, '_'>, '-'> extends infer Bare
    ? Bare extends 'centre'
      ? 'center'
      : Bare
    : never;

/** False for `string` and for patterns such as `A${number}`, whose values only a run can check. */
type IsLiteral<Word extends string> = Record<never, never> extends Record<Word, true> ? false : true;

type NamesIn<Value> = Value extends string ? (IsLiteral<Value> extends true ? Value : never) : never;

/** Where a paper is wanted, its width and height will do. */
type DimensionsFor<Name extends string> = 'A4' extends Name
  ? `${number}${string}${'x' | '×'}${string}${'in' | 'cm' | 'mm' | 'pt' | 'bp' | 'pc' | '"'}`
  : never;

type SpellingsOf<Name extends string, Word extends string> = Word extends unknown
  ? IsLiteral<Word> extends false
    ? string
    : Folded<Word> extends Folded<Name> | DimensionsFor<Name>
      ? Word
      : never
  : never;

/** A part of the config, in which each choice takes its own names and those of the written words that spell one. */
type Spelled<Value, Word extends string> = [NamesIn<Value>] extends [never]
  ? SpelledWithin<Value, Word>
  : NamesIn<Value> | SpellingsOf<NamesIn<Value>, Word> | Exclude<Value, string>;

type SpelledWithin<Value, Word extends string> = Value extends object
  ? { [Key in keyof Value]: Spelled<Value[Key], Word> }
  : Value;

/** The words of each part are inferred apart, since one plain `string` among them hides the rest. */
export type SpelledConfig<
  Style extends string,
  Breaker extends string,
  Page extends string,
  Title extends string,
  Columns extends string,
  Book extends string,
> = {
  [Key in keyof Config]: Spelled<
    Config[Key],
    Key extends 'style'
      ? Style
      : Key extends 'breaker'
        ? Breaker
        : Key extends 'page'
          ? Page
          : Key extends 'columns'
            ? Columns
            : Key extends 'book'
              ? Book
              : Title
  >;
};
