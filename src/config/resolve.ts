import { failIfAny } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import type { KeyPath } from '../base/json.js';
import type { Sp } from '../base/units.js';
import type { MergedConfig } from './layers.js';
import { sourcePaths } from './names.js';
import { resolveBook } from './resolve-book.js';
import { resolveTexts } from './resolve-footnotes.js';
import { checkGeometry, resolvePage } from './resolve-page.js';
import { fixedDirection, resolveRestyle } from './resolve-text.js';
import { Resolver } from './resolver.js';
import type { CheckedSource, CheckedTitle } from './schema.js';
import type { ChapterSettings, Settings, SourceRequest, TextRequest, TitleSettings } from './settings.js';
import { formatKeyPath, valueAt } from './validate.js';

/** In ems: LaTeX's \huge and \scriptsize at 11 pt, which Talmudifier uses. */
const TITLE_SIZE = 1.885;
const NOTE_SIZE = 0.73;

export function resolveSettings(host: Host, merged: MergedConfig): Settings {
  merged.checkNames();
  const resolver = new Resolver(host, merged);
  const { config } = resolver;
  const { places } = merged;
  const page = resolvePage(resolver, new Set(places.values()));
  const { texts, footnotes } = resolveTexts(resolver, places, page);
  const book = resolveBook(resolver);
  checkGeometry(resolver, page, texts, book.fit);

  const title = resolveTitle(resolver, config.title, ['title'], page.size);
  const chapters = (config.chapters ?? []).flatMap((chapter, index): ChapterSettings[] => {
    const path = ['chapters', index];
    const source = resolveSource(resolver, chapter.source_text ?? {}, [...path, 'source_text']);
    const own = resolveTitle(resolver, chapter.title, [...path, 'title'], page.size, title);
    return source ? [{ title: own, source, firstPage: chapter.first_page ?? undefined }] : [];
  });
  const noteSize = Math.round(NOTE_SIZE * page.size);
  const settings: Settings = {
    page,
    texts: new Map(texts.map((text) => [text.name, text])),
    main: texts.find(({ place }) => place === 'center') ?? texts[0],
    footnotes,
    namedFonts: resolver.namedFonts,
    notes: {
      show: config.notes?.show ?? true,
      size: resolver.typeSize(['notes', 'size'], config.notes?.size, page.size, noteSize),
    },
    title,
    book,
    source: config.source_text ? resolveSource(resolver, config.source_text, ['source_text']) : undefined,
    chapters,
    divineName: config.divine_name ?? undefined,
    breaker: config.breaker ?? 'tex',
    encoding: config.encoding ?? undefined,
    log: config.log ?? false,
  };
  failIfAny(resolver.faults);
  return settings;
}

/** The sources that hold all their texts in one file. */
export function oneFileSources({ config, originOf }: MergedConfig): TextRequest[] {
  return sourcePaths(config).flatMap((source) => {
    const path = valueAt(config, [...source, 'File']);
    return typeof path === 'string' ? [{ path, origin: originOf([...source, 'File']) }] : [];
  });
}

/** A chapter's title looks like the book's, except where it says otherwise. */
function resolveTitle(
  resolver: Resolver,
  given: string | CheckedTitle | null | undefined,
  path: KeyPath,
  em: Sp,
  base?: TitleSettings,
): TitleSettings {
  const title = typeof given === 'string' ? { title: given } : (given ?? {});
  return {
    text: title.title?.trim() || undefined,
    language: title.language ?? base?.language,
    direction: title.direction ? fixedDirection(title.direction) : base?.direction,
    size: resolver.typeSize([...path, 'size'], title.size, em, base?.size ?? Math.round(TITLE_SIZE * em)),
    style: { ...base?.style, ...resolveRestyle(resolver, { ...title, size: undefined }, path, em) },
    frame: title.frame ?? base?.frame ?? false,
    ornament: title.ornament ?? base?.ornament ?? false,
    isFirstWord: title.first_word ?? false,
    position: title.position ?? base?.position ?? 'center',
    origin: resolver.originOf(path),
  };
}

function resolveSource(resolver: Resolver, source: CheckedSource, path: KeyPath): SourceRequest | undefined {
  const { Files: files, Text: texts, File: file } = source;
  if ([files, texts, file].filter((kind) => kind != null).length !== 1) {
    resolver.fault('bad-value', path, 'does not have exactly one kind of source.', 'Give "Files", "Text" or "File".');
    return undefined;
  }
  if (file != null) return { whole: { path: file, origin: resolver.originOf([...path, 'File']) } };
  const parts = new Map<string, TextRequest>();
  for (const [name, given] of Object.entries(files ?? {})) {
    if (given != null && resolver.places.has(name))
      parts.set(name, { path: given, origin: resolver.originOf([...path, 'Files', name]) });
  }
  for (const [name, markdown] of Object.entries(texts ?? {})) {
    if (markdown != null && resolver.places.has(name)) {
      const key = [...path, 'Text', name];
      parts.set(name, { markdown, name: formatKeyPath(key), folder: resolver.originOf(key).folder });
    }
  }
  return { parts };
}
