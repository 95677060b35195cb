import { jobOf } from '../../src/engine/load.js';
import { typeset } from '../../src/engine/typeset.js';
import { nodePlatform } from '../../src/node/platform.js';
import { config } from './set.js';

/** A center of paragraphs, each a list of `[text, style]` or else a block without words. */
export async function bookOfSpans(paragraphs, rest = {}) {
  const center = paragraphs.map((each) =>
    Array.isArray(each)
      ? { content: each.map(([text, style = {}]) => ({ kind: 'text', text, style })) }
      : { content: [], block: each },
  );
  const transform = () => ({ left: [], center, right: [] });
  return (await typeset(nodePlatform(), jobOf(config('', 'x', '', rest)), { transform })).book;
}
