import { memo } from '../base/collections.js';
import type { Place } from '../base/places.js';
import { footnoteNames } from './names.js';
import type { PageSettings } from './page-settings.js';
import { resolveText } from './resolve-text.js';
import type { Resolver } from './resolver.js';
import type { Settings, TextSettings } from './settings.js';

/** The declared texts, and the one that takes the footnotes of each, which may be among the declared. */
export function resolveTexts(
  resolver: Resolver,
  places: ReadonlyMap<string, Place>,
  page: PageSettings,
): { texts: TextSettings[]; footnotes: Settings['footnotes'] } {
  const names = [...footnoteNames(places)];
  const hosts = new Map(names.map(([host, name]) => [name, host]));
  const resolved = new Map<string, TextSettings>();
  const textNamed = (name: string): TextSettings =>
    memo(resolved, name, () => {
      const host = hosts.get(name);
      return resolveText(resolver, name, places.get(name) ?? 'foot', page, host === undefined ? host : textNamed(host));
    });
  return {
    texts: [...places.keys()].map(textNamed),
    footnotes: new Map(names.map(([host, name]) => [host, textNamed(name)])),
  };
}

/** With the texts of footnotes after the declared ones, the center's first. */
export function withFootnotes(settings: Settings): Settings {
  const { texts, footnotes, main } = settings;
  const added = [main.name, ...footnotes.keys()].flatMap((host) => footnotes.get(host) ?? []);
  return { ...settings, texts: new Map([...texts, ...added.map((text) => [text.name, text] as const)]) };
}
