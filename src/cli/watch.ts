import { TalmudifierError } from '../base/diagnostics.js';
import { runOnChange } from '../node/watcher.js';
import { build, type BuildFlags } from './build.js';
import { now, report, say } from './terminal.js';

/** After an error the earlier output stays, and the next change is tried. */
export function watchAndBuild(flags: BuildFlags): Promise<void> {
  say('Watching for changes. Press Ctrl+C to stop.');
  return runOnChange(async (platform) => {
    try {
      await build(platform, flags, now());
    } catch (error) {
      if (!(error instanceof TalmudifierError)) throw error;
      report('error', error.diagnostics);
    }
  });
}
