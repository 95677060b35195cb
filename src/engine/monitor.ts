import { diagnostic, type Diagnostic, fail, formatPlace, type Warn } from '../base/diagnostics.js';
import { LIMITS } from '../base/limits.js';
import type { Progress, RunOptions } from './options.js';

/** Work goes on this long before timers and messages get a turn, so that a signal can be aborted. */
const TIME_SLICE_MS = 50;

/** Collects a run's warnings, reports its progress, and notices when it is cancelled. */
export class Monitor {
  private readonly listed: Map<string, Diagnostic> = new Map();
  private readonly counts: Map<string, number> = new Map();
  private readonly subjects: Set<string> = new Set();
  private sliceStart: number = Date.now();

  constructor(
    private readonly options: RunOptions,
    private readonly sliceMs: number = TIME_SLICE_MS,
  ) {}

  readonly warn: Warn = (warning, subject) => {
    if (subject !== undefined) {
      if (this.subjects.has(warning.code + subject)) return;
      this.subjects.add(warning.code + subject);
    }
    const key = formatPlace(warning) + warning.message;
    if (this.listed.has(key)) return;
    const count = (this.counts.get(warning.code) ?? 0) + 1;
    this.counts.set(warning.code, count);
    if (count <= LIMITS.warningsPerCode) this.listed.set(key, warning);
  };

  get warnings(): Diagnostic[] {
    const unlisted = [...this.counts].filter(([, count]) => count > LIMITS.warningsPerCode);
    const summaries = unlisted.map(([code, count]) =>
      diagnostic(
        code,
        `${count - LIMITS.warningsPerCode} more warnings of this kind are not listed.`,
        'Mend those above, and run again.',
      ),
    );
    return [...this.listed.values(), ...summaries];
  }

  async checkpoint(progress?: Progress): Promise<void> {
    const { onProgress, signal } = this.options;
    if (progress) onProgress?.(progress);
    if (signal && Date.now() - this.sliceStart > this.sliceMs) {
      await new Promise((resolve) => setTimeout(resolve));
      this.sliceStart = Date.now();
    }
    if (signal?.aborted) fail('cancelled', 'The run was cancelled.', 'Nothing was made.');
  }
}
