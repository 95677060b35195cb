import type { Diagnostic } from '../base/diagnostics.js';

/** What the preview server tells its page after each run. After an error the pages are the last good ones. */
export interface PreviewState {
  /** Changes whenever the pages do. */
  edition: string;
  title: string | undefined;
  sizes: readonly { width: number; height: number }[];
  errors: readonly Diagnostic[];
  warnings: readonly Diagnostic[];
}
