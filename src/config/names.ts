// Which texts a config has, and in what order.
import { recordOf } from '../base/collections.js';
import { diagnostic, fail, failIfAny, type Warn } from '../base/diagnostics.js';
import type { KeyPath } from '../base/json.js';
import { LIMITS } from '../base/limits.js';
import { type Place, PLACES, USUAL_TEXTS } from '../base/places.js';
import { nearest, nearNames } from '../base/suggest.js';
import type { HeadedText } from './headings.js';
import type { Origin } from './layers.js';
import type { CheckedConfig } from './schema.js';
import { formatKeyPath, type Validated, valueAt } from './validate.js';

/** Each source's map of texts, with its path. */
function sourcesByName(config: CheckedConfig): { path: KeyPath; names: string[] }[] {
  return sourcePaths(config).flatMap((source) =>
    ['Files', 'Text'].map((kind) => ({ path: [...source, kind], names: namesAt(config, [...source, kind]) })),
  );
}

export function sourcePaths(config: CheckedConfig): KeyPath[] {
  return [['source_text'], ...(config.chapters ?? []).map((_, index) => ['chapters', index, 'source_text'])];
}

function namesAt(config: CheckedConfig, path: KeyPath): string[] {
  return Object.entries(valueAt(config, path) ?? {}).flatMap(([name, value]) => (value == null ? [] : [name]));
}

/** The names that some source gives words to. */
export function sourcedNames(config: CheckedConfig, headed: readonly HeadedText[]): Set<string> {
  return new Set([...sourcesByName(config).flatMap(({ names }) => names), ...headed.map(({ name }) => name)]);
}

/** In each place the texts follow `columns`. A usual text stands first if it is not listed, and last if it has no source. */
export function placesOf(config: CheckedConfig, headed: readonly HeadedText[]): Map<string, Place> {
  const places = new Map<string, Place>(USUAL_TEXTS.map((name) => [name, name]));
  const listed = [...new Set([...headed.map(({ name }) => name), ...Object.keys(config.columns ?? {})])];
  for (const name of listed) {
    const place = config.columns?.[name]?.place;
    if (place) places.set(name, place);
  }
  const sourced = sourcedNames(config, headed);
  const ranks = new Map(listed.map((name, index) => [name, index]));
  for (const name of USUAL_TEXTS) if (sourced.size > 0 && !sourced.has(name)) ranks.set(name, listed.length);
  const ranked = [...places.keys()].sort((a, b) => (ranks.get(a) ?? -1) - (ranks.get(b) ?? -1));
  const queues = recordOf(PLACES, (place) => ranked.filter((name) => places.get(name) === place).reverse());
  return new Map(Array.from(places.values(), (place) => [queues[place].pop() as string, place]));
}

/** The name of the text that takes the footnotes of each of these. */
export function footnoteNames(places: ReadonlyMap<string, Place>): Map<string, string> {
  const names = [...places.keys()];
  const main = names.find((name) => places.get(name) === 'center') ?? names[0];
  return new Map(
    names.map((name) => [name, name === main && name !== 'footnotes' ? 'footnotes' : `${name}_footnotes`]),
  );
}

export function checkNames(
  config: CheckedConfig,
  places: ReadonlyMap<string, Place>,
  faultsIfDeclared: Validated['faultsIfDeclared'],
  originOf: (path: KeyPath) => Origin,
  warn: Warn,
): void {
  const declared = [...places.keys()];
  if (declared.length > LIMITS.texts) {
    const message = `There are ${declared.length} texts, counting left, center and right; the most is ${LIMITS.texts}.`;
    fail('too-many-texts', message, 'Join some of them.', originOf(['columns', declared[LIMITS.texts]]));
  }
  const styled = new Set([...declared, ...footnoteNames(places).values()]);
  const faults = faultsIfDeclared.filter(({ name }) => styled.has(name)).map(({ fault }) => fault);
  const styles = [['columns'], ['fonts']].map((path) => ({ path, names: namesAt(config, path) }));
  for (const { path, names } of [...sourcesByName(config), ...styles]) {
    for (const name of names
      .filter((each) => !(path.length > 1 ? places : styled).has(each))
      .slice(0, LIMITS.warningsPerCode)) {
      const [typo] = nearest(name, nearNames(name, declared), name.length > 4 ? 2 : 1);
      const outcome = path.length > 1 ? ', so its words are not printed' : ', and is ignored';
      const message = `${formatKeyPath([...path, name])} names no text that has a place${typo ? '' : outcome}.`;
      const declare = `o declare it, set ${formatKeyPath(['columns', name, 'place'])} to one of ${PLACES.join(', ')}.`;
      const hint = typo ? `Did you mean "${typo}"? Or, t${declare}` : `T${declare}`;
      const report = diagnostic('unknown-key', message, hint, originOf([...path, name]));
      if (typo) faults.push(report);
      else warn(report);
    }
  }
  failIfAny(faults);
}
