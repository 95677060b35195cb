import type { Diagnostic } from '../../base/diagnostics.js';
import type { LayoutPage } from '../../layout/json.js';
import type { OpenedFiles, Project } from '../documents/draft.js';
import type { Pixels } from './painter.js';

/** Asks the worker to bring its pages up to date, and for some of them. */
export interface Request {
  /** Each of these two is sent only when it has changed. */
  files?: OpenedFiles;
  project?: Project;
  pages: readonly number[];
  /** Of a page, in device pixels. */
  width: number;
  download?: Download;
}

export type Download = 'pdf' | 'project';

export interface DrawnPage {
  index: number;
  layout: LayoutPage<string>;
  image: Pixels;
}

/** After an error the pages are those of the last project that could be set. */
export interface Reply {
  sizes: readonly PageSize[];
  pages: DrawnPage[];
  errors: readonly Diagnostic[];
  warnings: readonly Diagnostic[];
  download?: Uint8Array;
}

export interface PageSize {
  width: number;
  height: number;
}
