import { isRecord, recordOf } from '../../base/collections.js';
import { USUAL_TEXTS, type UsualText } from '../../base/places.js';
import type { Config } from '../../config/schema.js';
import type { SefariaRequest } from '../../engine/options.js';

/** All that the user has typed and chosen. It is stored, so a change to its shape needs a new version. */
export interface Draft {
  version: 1;
  config: Config;
  texts: Record<UsualText, string>;
  /** While this is set it is shown instead of the texts, with settings of its own. */
  sefaria?: { request: SefariaRequest; config: Config };
}

/** Fonts and Sefaria files that the user opened, by their path in the project. */
export type OpenedFiles = Record<string, Uint8Array>;

/** A draft as the command line would be given it. The pages are made from this, so the two cannot differ. */
export interface Project {
  config: Config;
  texts: Record<string, string>;
  sefaria?: SefariaRequest;
}

export const FONT_FOLDER = 'my-fonts/';
export const SEFARIA_FOLDER = 'sefaria/';

export function fileOf(column: UsualText): string {
  return `${column}.md`;
}

export function columnOf(file: string | undefined): UsualText | undefined {
  return USUAL_TEXTS.find((column) => fileOf(column) === file);
}

export function projectOf({ config, texts, sefaria }: Draft): Project {
  if (sefaria) return { config: sefaria.config, texts: {}, sefaria: sefaria.request };
  return {
    config: { ...config, source_text: { Files: recordOf(USUAL_TEXTS, fileOf) } },
    texts: Object.fromEntries(USUAL_TEXTS.map((column) => [fileOf(column), texts[column]])),
  };
}

/** A setting of the config in use, by its dotted path. */
export function readSetting(draft: Draft, path: string): unknown {
  const step = (node: unknown, key: string): unknown => {
    if (isRecord(node)) return node[key];
    return key === 'title' ? node : undefined;
  };
  return path.split('.').reduce(step, (draft.sefaria ?? draft).config);
}

/** Undefined removes the setting, which leaves the style's default. */
export function writeSetting(draft: Draft, path: string, value: unknown): void {
  const keys = path.split('.');
  let node = (draft.sefaria ?? draft).config as Record<string, unknown>;
  for (const key of keys.slice(0, -1)) node = (isRecord(node[key]) ? node[key] : (node[key] = {})) as typeof node;
  node[keys[keys.length - 1]] = value;
}
