// The signatures that both entry points give their functions.
import type { UsualText } from '../base/places.js';
import type { SpelledConfig } from '../config/spelling.js';
import type { Daf } from './daf.js';
import type { RunOptions, SefariaRequest } from './options.js';

/** Further names are inferred from the keys of `columns`, and from the types of the transform and the result. */
type Declaring<Name extends string> = [Name] extends [string]
  ? unknown
  : // Never chosen, so it loosens no check, but the compiler infers from both branches.
    { columns?: { [Key in Name]?: unknown } | null };
/** A plain `string` tells nothing, and leaves the usual three. */
type Further<Name extends string> = string extends Name ? never : Name extends UsualText ? never : Name;

export type Talmudify<Options> = <
  Style extends string,
  Breaker extends string,
  Page extends string,
  Title extends string,
  Columns extends string,
  Book extends string,
  Declared extends string = never,
  Named extends string = never,
>(
  config: SpelledConfig<Style, Breaker, Page, Title, Columns, Book> & Declaring<Declared>,
  options?: Omit<Options, 'transform'> & Pick<RunOptions<Further<Declared> | Further<Named>>, 'transform'>,
) => Promise<Daf<Further<Declared> | Further<Named>>>;

export type TalmudifySefaria<Options> = <
  Style extends string,
  Breaker extends string,
  Page extends string,
  Title extends string,
  Columns extends string,
  Book extends string,
  Declared extends string = never,
  Named extends string = never,
>(
  request: SefariaRequest,
  config?: SpelledConfig<Style, Breaker, Page, Title, Columns, Book> & Declaring<Declared>,
  options?: Omit<Options, 'transform'> & Pick<RunOptions<Further<Declared> | Further<Named>>, 'transform'>,
) => Promise<Daf<Further<Declared> | Further<Named>>>;
