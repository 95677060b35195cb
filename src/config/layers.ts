import { isRecord } from '../base/collections.js';
import { decodeText } from '../base/decode.js';
import { fail, quote, type SourcePosition, type Warn } from '../base/diagnostics.js';
import type { Host } from '../base/host.js';
import { type JsonDocument, type KeyPath, parseJson } from '../base/json.js';
import { LIMITS } from '../base/limits.js';
import type { CheckedConfig } from './schema.js';
import { STYLES } from './styles.js';
import { validateConfig } from './validate.js';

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
  originOf(path: KeyPath): Origin;
}

interface Layer {
  source: ConfigSource;
  config: CheckedConfig;
}

/** Settings that make sense only whole: a later layer replaces them and does not add to them. */
const WHOLE = /^(source_text|fonts\.\w+|page\.paper_size|.*\.font)$/;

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
  const style = layers.findLast((layer) => layer.config.style)?.config.style ?? 'talmudifier';
  layers.unshift(...withBases(host, objectSource(STYLES[style]), [], warn));

  const config = layers.reduce<unknown>((under, layer) => merge(under, layer.config, ''), {}) as CheckedConfig;
  const originOf = (path: KeyPath): Origin => {
    const layer = layers.findLast((each) => valueAt(each.config, path) != null);
    if (!layer) return path.length > 1 ? originOf(path.slice(0, -1)) : {};
    return { ...layer.source.placeOf(path), folder: layer.source.folder };
  };
  return { config, originOf };
}

function withBases(host: Host, source: ConfigSource, chain: readonly ConfigSource[], warn: Warn): Layer[] {
  const config = validateConfig(source, warn);
  if (typeof config.title === 'string') config.title = { title: config.title };
  if (!config.extends) return [{ source, config }];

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
  return [...withBases(host, base, [...chain, source], warn), { source, config }];
}

function merge(under: unknown, over: unknown, path: string): unknown {
  if (over == null) return under;
  const isSection = (each: unknown): each is Record<string, unknown> => isRecord(each) && each.constructor === Object;
  if (!isSection(under) || !isSection(over) || WHOLE.test(path)) return over;
  const merged = { ...under };
  for (const key of Object.keys(over)) merged[key] = merge(under[key], over[key], path ? `${path}.${key}` : key);
  return merged;
}

function valueAt(config: unknown, path: KeyPath): unknown {
  return path.reduce((node, key) => (node as Record<string, unknown> | undefined)?.[key], config);
}
