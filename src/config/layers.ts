import { decodeText } from '../base/decode.js';
import { fail, quote, type SourcePosition, type Warn } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import { type JsonDocument, type KeyPath, parseJson } from '../base/json.js';
import { LIMITS } from '../base/limits.js';
import type { Place } from '../base/places.js';
import { type HeadedText, layersWithHeadings } from './headings.js';
import { checkNames, placesOf } from './names.js';
import type { CheckedConfig } from './schema.js';
import { styleFor } from './styles.js';
import { isSection, sectionOf, validateConfig, type Validated, valueAt } from './validate.js';

/** One config, not yet checked: a file, an object from a program, or the command line's flags. */
export interface ConfigSource extends JsonDocument {
  folder?: string;
  identity?: string;
  /** The user's word on how it is encoded, which holds for what it extends too. */
  encoding?: string;
}

/** Where a setting was written, and the folder that its paths start from. */
export interface Origin extends SourcePosition {
  folder?: string;
}

export interface MergedConfig {
  config: CheckedConfig;
  /** The place of each text, by name. Those of one place are in the order in which they stand. */
  places: ReadonlyMap<string, Place>;
  originOf(path: KeyPath): Origin;
  /** Reports the names that nothing declares, once all that can declare one has been heard. */
  checkNames(): void;
  /** The same, with the texts that the headings of files declare. */
  withHeadings(headed: readonly HeadedText[]): MergedConfig;
}

export interface Layer extends Validated {
  source: ConfigSource;
}

/** Settings that make sense only whole: a later layer replaces them and does not add to them. */
function isWhole(path: KeyPath): boolean {
  if (path[0] === 'fonts') return path.length === 2;
  if (path[0] === 'columns' && path.length === 2) return false;
  return ['source_text', 'paper_size', 'font'].includes(String(path.at(-1)));
}

export function objectSource(value: unknown, folder?: string): ConfigSource {
  return { value, folder, placeOf: () => ({}) };
}

export function fileSource(host: Host, path: string, origin: Origin, warn: Warn, encoding?: string): ConfigSource {
  const located = host.locate(path, origin.folder);
  if (located === undefined) {
    fail(
      'missing-file',
      `There is no config file ${quote(path, 200)}.`,
      origin.file ? 'Check the path.' : 'Check the path, or run "talmudify init".',
      origin,
    );
  }
  const { name, bytes, folder, identity } = host.read(located, 'text');
  return { ...parseJson(decodeText(bytes, { file: name, encoding, warn }), name), folder, identity, encoding };
}

/** Lays configs over each other, the last on top, each over what it extends, and all over their style. */
export function mergeConfigs(host: Host, sources: readonly ConfigSource[], warn: Warn): MergedConfig {
  const layers = sources.flatMap((source) => withBases(host, source, [], warn));
  return mergeLayers(layers, [], warn);
}

function mergeLayers(given: readonly Layer[], headed: readonly HeadedText[], warn: Warn): MergedConfig {
  const overlay = (all: readonly Layer[]): CheckedConfig =>
    all.reduce<unknown>(
      (under, layer) => merge(withoutReplacedSources(under as CheckedConfig, layer), layer.config, []),
      {},
    ) as CheckedConfig;
  const own = headed.length > 0 ? layersWithHeadings(given, headed) : given;
  const unstyled = overlay(own);
  const places = placesOf(unstyled, headed);
  const style = objectSource(styleFor(unstyled.style ?? 'talmudifier', places));
  const layers = [{ source: style, ...validateConfig(style, warn) }, ...own];

  const originOf = (path: KeyPath): Origin => {
    const layer = layers.findLast((each) => valueAt(each.config, path) != null);
    if (!layer) return path.length > 1 ? originOf(path.slice(0, -1)) : {};
    return { ...layer.source.placeOf(path), folder: layer.source.folder };
  };
  return {
    config: overlay(layers),
    places,
    originOf,
    checkNames: () =>
      checkNames(
        unstyled,
        places,
        own.flatMap((layer) => layer.faultsIfDeclared),
        originOf,
        warn,
      ),
    withHeadings: (found) => mergeLayers(given, found, warn),
  };
}

/** A layer that names its texts replaces those under it, of whichever kind. */
function withoutReplacedSources(under: CheckedConfig, { config, source }: Layer): CheckedConfig {
  const [hasOwn, hasSefaria] = [Boolean(config.source_text ?? config.chapters), Boolean(config.sefaria?.text)];
  if (hasOwn && hasSefaria) {
    const message = `A config cannot have both "sefaria" and "${config.source_text ? 'source_text' : 'chapters'}".`;
    fail('bad-value', message, 'Remove one of them.', source.placeOf(['sefaria']));
  }
  if (hasSefaria) return { ...under, source_text: undefined, chapters: undefined, sefaria: undefined };
  return hasOwn ? { ...under, sefaria: undefined } : under;
}

function withBases(host: Host, source: ConfigSource, chain: readonly ConfigSource[], warn: Warn): Layer[] {
  const layer = { source, ...validateConfig(source, warn) };
  const { config } = layer;
  if (typeof config.title === 'string') config.title = { title: config.title };
  if (!config.extends) return [layer];

  const place = source.placeOf(['extends']);
  if (chain.length >= LIMITS.extendsDepth) {
    const message = `Configs extend each other more than ${LIMITS.extendsDepth} deep.`;
    fail('extends-too-deep', message, 'Merge some of them.', place);
  }
  const base = fileSource(
    host,
    config.extends,
    { ...place, folder: source.folder },
    warn,
    source.encoding ?? config.encoding ?? undefined,
  );
  if ([...chain, source].some(({ identity }) => identity === base.identity)) {
    const message = `Extending ${quote(config.extends, 200)} leads back to this config, in a cycle.`;
    fail('extends-cycle', message, 'Remove "extends" from the config that the others share.', place);
  }
  return [...withBases(host, base, [...chain, source], warn), layer];
}

function merge(under: unknown, over: unknown, path: KeyPath): unknown {
  if (over == null) return under;
  if (!isSection(under) || !isSection(over) || isWhole(path)) return over;
  const merged = sectionOf(Object.entries(under));
  for (const key of Object.keys(over)) merged[key] = merge(merged[key], over[key], [...path, key]);
  return merged;
}
