import type { Texts } from '../text/model.js';

export interface Progress {
  stage: 'shaping' | 'layout' | 'pdf';
  /** Of this stage, from 0 to 1. */
  fraction: number;
  /** Laid out so far. */
  pages: number;
}

type Transformed<Further extends string> = (Texts & Partial<Texts<Further>>) | void;

export interface RunOptions<Further extends string = never> {
  /**
   * Changes the parsed texts of each chapter, counted from 1, before substitutions and quotes are applied.
   * It may change them in place and return nothing.
   */
  transform?(
    texts: Texts<Further>,
    chapter: { number: number; title: string | undefined },
  ): Transformed<Further> | Promise<Transformed<Further>>;
  onProgress?: (progress: Progress) => void;
  /** Aborting it ends the run with a TalmudifierError whose code is `cancelled`. */
  signal?: AbortSignal;
  /** Builds only this chapter, counted from 1. */
  chapter?: number;
}

/** Paths of saved Sefaria JSON files, and what to make of them. */
export interface SefariaRequest {
  text: string;
  inner?: string;
  outer?: string;
  /** Further texts: where the kind of work suggests, beside the center, at the foot, and in the margins. */
  add?: string | readonly string[];
  beside?: string | readonly string[];
  foot?: string | readonly string[];
  margin?: string | readonly string[];
  /** Such as `2a-10b`, or `1-3` for chapters. */
  range?: string;
  /** Lets the Talmud flow from page to page, instead of one amud to a page. */
  flow?: boolean;
}
