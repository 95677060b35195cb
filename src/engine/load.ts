import { fail, gather, quote, type Warn } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import type { Memory } from '../base/memory.js';
import { USUAL_TEXTS } from '../base/places.js';
import { type ConfigSource, mergeConfigs, type MergedConfig, objectSource, type Origin } from '../config/layers.js';
import { oneFileSources, resolveSettings } from '../config/resolve.js';
import { withFootnotes } from '../config/resolve-footnotes.js';
import type { Settings } from '../config/settings.js';
import { replaceNameInTitles } from '../text/divine-name.js';
import type { Work } from '../text/model.js';
import { createPolisher } from '../text/polish.js';
import type { WishedFile } from '../text/sefaria/edition.js';
import type { SourceContext } from '../text/sources.js';
import type { RunOptions, SefariaRequest } from './options.js';
import { transformTexts } from './transform.js';

/** What to typeset. */
export interface Job {
  /** Configs, the last on top. They are read within the run, so that their warnings are the run's. */
  configs(warn: Warn): ConfigSource[];
  /** It overrules the configs' own. */
  sefaria?: SefariaRequest & { folder?: string; originOf?(key: string): Origin };
}

/** A program's job. Its relative paths start from `folder`. */
export function jobOf(config: unknown, sefaria?: SefariaRequest, folder?: string): Job {
  return { configs: () => [objectSource(config, folder)], sefaria: sefaria && { ...sefaria, folder } };
}

export interface Loaded {
  settings: Settings;
  work: Work;
}

/** Reads a job's configs and texts, and returns the words as they will be printed. */
export async function loadJob(host: Host, job: Job, options: RunOptions, warn: Warn, memory?: Memory): Promise<Loaded> {
  const configs = job.configs(warn);
  const merged = mergeConfigs(host, configs, warn);
  const request = job.sefaria ?? requestIn(merged, options);
  const { settings, work } = await (request
    ? loadSefaria(host, configs, request, warn)
    : loadMarkdown(host, merged, options, warn, memory));
  if (request) memory?.useSettings(settings);
  if (settings.divineName !== undefined) replaceNameInTitles(work, settings.divineName);
  const polish = await createPolisher(settings, warn, memory);
  await gather(
    work.chapters.map((chapter, index) => async (): Promise<void> => {
      const number = (job.sefaria ? undefined : options.chapter) ?? index + 1;
      const { transform } = options;
      const texts = transform
        ? await transformTexts(chapter.texts, [...settings.texts.keys()], (given) =>
            transform(given, { number, title: chapter.title.text }),
          )
        : chapter.texts;
      chapter.texts = polish(texts, `c${number}`);
      if ([...chapter.texts.values()].some((paragraphs) => paragraphs.length > 0)) return;
      const name = chapter.name ?? chapter.title.text;
      const where = work.chapters.length > 1 ? ` of chapter ${name ? quote(name) : number}` : '';
      const [all, which] =
        settings.texts.size > USUAL_TEXTS.length ? ['the', 'one of them'] : ['three', 'left, center or right'];
      fail('no-text', `All ${all} texts${where} are empty.`, `Write something in ${which}.`, {
        file: chapter.file,
      });
    }),
  );
  return { settings: withFootnotes(settings), work };
}

/** The Sefaria files that the configs name. */
function requestIn({ config, originOf }: MergedConfig, options: RunOptions): Job['sefaria'] {
  const given = Object.entries(config.sefaria ?? {}).filter(([, value]) => value != null);
  if (given.length === 0) return undefined;
  const origin = originOf(['sefaria']);
  if (!config.sefaria?.text) {
    const remedy = 'Name its file with --text, or as "sefaria.text" in the config.';
    fail('no-text', `"${given[0][0]}" needs a Sefaria text, and none is given.`, remedy, origin);
  }
  if (options.chapter !== undefined)
    fail(
      'bad-range',
      'The chapters of a Sefaria text are chosen by a range.',
      'Use --range, or "sefaria.range".',
      origin,
    );
  return { ...Object.fromEntries(given), text: config.sefaria.text, originOf: (key) => originOf(['sefaria', key]) };
}

async function loadMarkdown(
  host: Host,
  merged: MergedConfig,
  options: RunOptions,
  warn: Warn,
  memory?: Memory,
): Promise<Loaded> {
  const { findHeadedTexts, readWork } = await import('../text/sources.js');
  const context: SourceContext = {
    host,
    encoding: merged.config.encoding ?? undefined,
    warn,
    opened: new Map(),
    parsed: new Map(),
    memory,
  };
  // Every chapter is heard, so that one built alone looks as it does in the book.
  const headed = await findHeadedTexts(oneFileSources(merged), context);
  const settings = resolveSettings(host, headed.length > 0 ? merged.withHeadings(headed) : merged);
  memory?.useSettings(settings);
  return { settings, work: await readWork(settings, context, options.chapter) };
}

async function loadSefaria(
  host: Host,
  configs: readonly ConfigSource[],
  request: NonNullable<Job['sefaria']>,
  warn: Warn,
): Promise<Loaded> {
  const [{ openSefaria }, { planEdition, WISHES }, { editionDefaults }, { sefariaWork }] = await Promise.all([
    import('../text/sefaria/open.js'),
    import('../text/sefaria/edition.js'),
    import('../text/sefaria/defaults.js'),
    import('../text/sefaria/work.js'),
  ]);
  const { config } = mergeConfigs(host, configs, warn);
  const asked = (['text', ...WISHES] as const).flatMap((wish) =>
    [request[wish] ?? []]
      .flat()
      .map((path) => ({ wish, path: String(path), origin: request.originOf?.(wish) ?? { folder: request.folder } })),
  );
  if (asked[0]?.wish !== 'text') fail('no-text', 'No Sefaria text is given.', 'Name its JSON file as "text".');
  const encoding = config.encoding ?? undefined;
  const { text, others } = await openSefaria(asked, request.range !== undefined, { host, encoding, warn });
  const edition = planEdition(
    text,
    others as WishedFile[],
    request.range === undefined ? undefined : String(request.range),
    request.flow ?? false,
    warn,
  );
  const settings = resolveSettings(
    host,
    mergeConfigs(host, [...editionDefaults(edition, config).map((layer) => objectSource(layer)), ...configs], warn),
  );
  return { settings, work: sefariaWork(edition, settings, warn) };
}
