// The signatures that both entry points give their functions.
import type { SpelledConfig } from '../config/spelling.js';
import type { Daf } from './daf.js';
import type { SefariaRequest } from './options.js';

export type Talmudify<Options> = <
  Style extends string,
  Breaker extends string,
  Page extends string,
  Title extends string,
  Columns extends string,
  Book extends string,
>(
  config: SpelledConfig<Style, Breaker, Page, Title, Columns, Book>,
  options?: Options,
) => Promise<Daf>;

export type TalmudifySefaria<Options> = <
  Style extends string,
  Breaker extends string,
  Page extends string,
  Title extends string,
  Columns extends string,
  Book extends string,
>(
  request: SefariaRequest,
  config?: SpelledConfig<Style, Breaker, Page, Title, Columns, Book>,
  options?: Options,
) => Promise<Daf>;
