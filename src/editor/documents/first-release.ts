// What the first release stored, as today's projects.
import { recordOf } from '../../base/collections.js';
import { USUAL_TEXTS, type UsualText } from '../../base/places.js';
import type { Config } from '../../config/schema.js';
import type { OpenedFiles, Project } from './draft.js';

export interface FirstDraft {
  version: 1;
  config: Config;
  texts: Record<UsualText, string>;
  /** It was shown instead of the texts. */
  sefaria?: { request: NonNullable<Config['sefaria']>; config: Config };
}

/** The one that was shown comes last. Each has all the files, since any could still be chosen. */
export function projectsOf({ config, texts, sefaria }: FirstDraft, files: OpenedFiles): Project[] {
  const own: Project = {
    config: { ...config, source_text: { Files: recordOf(USUAL_TEXTS, (name) => `${name}.md`) } },
    texts: Object.fromEntries(USUAL_TEXTS.map((name) => [`${name}.md`, texts[name] ?? ''])),
    files,
  };
  return sefaria ? [own, { config: { ...sefaria.config, sefaria: sefaria.request }, texts: {}, files }] : [own];
}

/** A project's Sefaria files were named only by the command in its README. */
export function sefariaOfReadme(readme: string): Config['sefaria'] {
  const flags = Array.from(readme.matchAll(/ --(text|inner|outer|range) (\S+)/g), ([, name, value]) => [name, value]);
  const flow = readme.includes(' --flow') && { flow: true };
  return flags.length > 0 ? { ...Object.fromEntries(flags), ...flow } : undefined;
}
