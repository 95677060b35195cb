import { fail, gather, quote, type Warn } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import { USUAL_TEXTS } from '../base/places.js';
import { type ConfigSource, mergeConfigs, objectSource } from '../config/layers.js';
import { oneFileSources, resolveSettings } from '../config/resolve.js';
import { withFootnotes } from '../config/resolve-footnotes.js';
import type { Settings } from '../config/settings.js';
import type { Work } from '../text/model.js';
import { createPolisher } from '../text/polish.js';
import type { WishedFile } from '../text/sefaria/edition.js';
import type { SefariaFile } from '../text/sefaria/file.js';
import { findHeadedTexts, readText, readWork, type SourceContext } from '../text/sources.js';
import type { RunOptions, SefariaRequest } from './options.js';
import { transformTexts } from './transform.js';

/** What to typeset. */
export interface Job {
  /** Configs, the last on top. They are read within the run, so that their warnings are the run's. */
  configs(warn: Warn): ConfigSource[];
  sefaria?: SefariaRequest & { folder?: string };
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
export async function loadJob(host: Host, job: Job, options: RunOptions, warn: Warn): Promise<Loaded> {
  const configs = job.configs(warn);
  const { settings, work } = await (job.sefaria
    ? loadSefaria(host, configs, job.sefaria, warn)
    : loadMarkdown(host, configs, options, warn));
  const polish = await createPolisher(settings, warn);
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

async function loadMarkdown(
  host: Host,
  configs: readonly ConfigSource[],
  options: RunOptions,
  warn: Warn,
): Promise<Loaded> {
  const merged = mergeConfigs(host, configs, warn);
  const context: SourceContext = {
    host,
    encoding: merged.config.encoding ?? undefined,
    warn,
    opened: new Map(),
    parsed: new Map(),
  };
  // Every chapter is heard, so that one built alone looks as it does in the book.
  const headed = await findHeadedTexts(oneFileSources(merged), context);
  const settings = resolveSettings(host, headed.length > 0 ? merged.withHeadings(headed) : merged);
  return { settings, work: await readWork(settings, context, options.chapter) };
}

async function loadSefaria(
  host: Host,
  configs: readonly ConfigSource[],
  request: NonNullable<Job['sefaria']>,
  warn: Warn,
): Promise<Loaded> {
  const [{ readSefariaFile }, { planEdition, WISHES }, { editionDefaults }, { sefariaWork }] = await Promise.all([
    import('../text/sefaria/file.js'),
    import('../text/sefaria/edition.js'),
    import('../text/sefaria/defaults.js'),
    import('../text/sefaria/work.js'),
  ]);
  const { config } = mergeConfigs(host, configs, warn);
  const encoding = config.encoding ?? undefined;
  const read = (path: string): SefariaFile => {
    const { text, file } = readText(
      { path: String(path), origin: { folder: request.folder } },
      { host, encoding, warn },
    );
    return readSefariaFile(text, file);
  };
  const [text, ...others] = await gather(
    (['text', ...WISHES] as const).flatMap((wish) =>
      [request[wish] ?? []].flat().map((path) => () => ({ wish, file: read(path) })),
    ),
  );
  if (text?.wish !== 'text') fail('no-text', 'No Sefaria text is given.', 'Name its JSON file as "text".');
  const edition = planEdition(
    text.file,
    others as WishedFile[],
    request.range === undefined ? undefined : String(request.range),
    request.flow ?? false,
  );
  const settings = resolveSettings(
    host,
    mergeConfigs(
      host,
      [...editionDefaults(edition, config.page).map((layer) => objectSource(layer)), ...configs],
      warn,
    ),
  );
  return { settings, work: sefariaWork(edition, settings) };
}
