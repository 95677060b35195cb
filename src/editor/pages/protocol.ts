import type { Diagnostic, SourcePosition } from '../../base/diagnostics.js';
import type { Direction, Place, Side } from '../../base/places.js';
import type { LayoutPage } from '../../layout/json.js';
import type { OpenedFiles, Project } from '../documents/draft.js';
import type { Pixels } from './painter.js';

/** An interruption ends the finishing of the pages, if the worker is at that. Its reply is then a draft. */
export type Message = Request | 'interrupt';

/** Asks the worker to bring its pages up to date, and for some of them. */
export interface Request {
  /** Each of these two is sent only when it has changed. */
  files?: OpenedFiles;
  project?: Omit<Project, 'files'>;
  pages: readonly number[];
  /** The page that holds this place is wanted too. */
  caret?: SourcePosition;
  /** Of a page, in device pixels. */
  width: number;
  /** The pages asked for may come before the rest are set. */
  mayDraft?: boolean;
  order?: Order;
}

/** Files to be made. `pages` count from 0. */
export type Order = { kind: 'pdf' | 'project' } | { kind: 'png' | 'svg'; pages: readonly number[] };

export interface DrawnPage {
  index: number;
  layout: LayoutPage<string>;
  image: Pixels;
}

/** After an error the pages are those of the last project that could be set. */
export interface Reply {
  /** The pages have yet to be finished: their number is a guess, and there are no facts, errors or warnings. */
  isDraft?: boolean;
  sizes: readonly PageSize[];
  pages: DrawnPage[];
  caretPage?: number;
  facts?: Facts;
  errors: readonly Diagnostic[];
  warnings: readonly Diagnostic[];
  /** What was ordered, by file name. After an error there is nothing. */
  made?: OpenedFiles;
}

/** In scaled points. */
export interface PageSize {
  width: number;
  height: number;
}

/** What the settings came to, with the defaults of the style and the paper. Sizes are in points, lengths in inches. */
export interface Facts {
  title: string | undefined;
  binding: Side;
  opensOnVerso: boolean;
  isTalmud: boolean;
  /** That of the center, which stands on the side where its lines begin. */
  centerDirection: Direction;
  size: number;
  paper: PageSize;
  margins: Record<'left' | 'right' | 'top' | 'bottom', number>;
  separation: number;
  centerWidth: number;
  texts: readonly { name: string; place: Place; label: string | undefined; size: number; hasWords: boolean }[];
}
