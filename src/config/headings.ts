// What the headings of one-file texts add to the config.
import type { SourcePosition } from '../base/diagnostics.js';
import type { KeyPath } from '../base/json.js';
import { isUsual, type Place } from '../base/places.js';
import { foldName } from '../base/suggest.js';
import type { Layer } from './layers.js';
import { sourcedNames } from './names.js';
import type { CheckedConfig } from './schema.js';
import type { MarkSettings } from './settings.js';
import { STYLES } from './styles.js';
import { holdsTexts, isSection, sectionOf, validateConfig, valueAt } from './validate.js';

/** A part of a file, as its heading declares it. */
export interface HeadedText {
  name: string;
  place: Place;
  label?: string;
  /** Set if it is made of a document's notes. */
  marks?: { style: MarkSettings['kind']; brackets?: MarkSettings['brackets'] };
  origin: SourcePosition;
}

const COMMENTARY = { size: '1em', rule: false, comments: 'run_in', last_line: 'auto' } as const;

/** The user's layers over one that declares these texts. */
export function layersWithHeadings(given: readonly Layer[], headed: readonly HeadedText[]): Layer[] {
  const byName = new Map(headed.map((text) => [text.name, text]));
  const columns = sectionOf(headed.map(({ name, place, label }) => [name, { place, label }]));
  const declarations: Layer = {
    source: { value: {}, placeOf: ([, name]) => byName.get(String(name))?.origin ?? {} },
    config: { columns },
    faultsIfDeclared: [],
  };
  const further = headed.filter(({ name }) => !isUsual(name));
  const layers = given.map((layer) => renamed(layer, new Map(further.map(({ name }) => [foldName(name), name]))));
  const sourced = new Set(layers.flatMap(({ config }) => [...sourcedNames(config, headed)]));
  const heirs = further.filter(({ place }) => isUsual(place) && !sourced.has(place));
  const notes: Layer = { ...declarations, config: { columns: looksOfNotes(headed, layers) } };
  return [notes, ...layers.map((layer) => inherited(layer, heirs)), declarations, ...layers];
}

/** A document's notes have marks. At a side they look like any commentary there, though footnotes otherwise do not. */
function looksOfNotes(headed: readonly HeadedText[], layers: readonly Layer[]): CheckedConfig['columns'] {
  const style = STYLES[layers.findLast(({ config }) => config.style)?.config.style ?? 'talmudifier'];
  const lookOf = ({ name, place: usual, marks }: HeadedText): object => {
    const place =
      layers.findLast(({ config }) => config.columns?.[name]?.place)?.config.columns?.[name]?.place ?? usual;
    const atSide = isUsual(place) && { ...COMMENTARY, ...style.columns?.[place] };
    return { ...atSide, marks, lines: 'free' };
  };
  const columns = sectionOf(headed.filter(({ marks }) => marks).map((text) => [text.name, lookOf(text)]));
  return validateConfig({ value: { columns }, placeOf: () => ({}) }, () => undefined).config.columns;
}

/** A key that differs from a text's name only in case and separators is that name. */
function renamed({ source, config, faultsIfDeclared }: Layer, names: ReadonlyMap<string, string>): Layer {
  const nameOf = (key: string): string => names.get(foldName(key)) ?? key;
  const copy = (node: unknown, path: KeyPath): unknown => {
    if (Array.isArray(node)) return node.map((each, index) => copy(each, [...path, index]));
    if (!isSection(node)) return node;
    return sectionOf(
      Object.entries(node).map(([key, each]) =>
        holdsTexts(path) ? [nameOf(key), each] : [key, copy(each, [...path, key])],
      ),
    );
  };
  const asWritten = (key: string | number, at: number, path: KeyPath): string | number => {
    const keys = holdsTexts(path.slice(0, at)) ? Object.keys(valueAt(config, path.slice(0, at)) ?? {}) : [];
    return keys.findLast((each) => nameOf(each) === key) ?? key;
  };
  return {
    source: { ...source, placeOf: (path) => source.placeOf(path.map(asWritten)) },
    config: copy(config, []) as CheckedConfig,
    faultsIfDeclared: faultsIfDeclared.map(({ name, fault }) => ({ name: nameOf(name), fault })),
  };
}

/** Where `# Left: Rashi` stands instead of `# Left`, the settings of `left` serve it. */
function inherited({ source, config }: Layer, heirs: readonly HeadedText[]): Layer {
  const placeOf = ([section, key, ...rest]: KeyPath): SourcePosition =>
    source.placeOf([section, heirs.find(({ name }) => name === key)?.place ?? key, ...rest]);
  return {
    source: { ...source, placeOf },
    config: {
      columns: sectionOf(heirs.map(({ name, place }) => [name, config.columns?.[place]])),
      fonts: sectionOf(heirs.map(({ name, place }) => [name, config.fonts?.[place]])),
    },
    faultsIfDeclared: [],
  };
}
