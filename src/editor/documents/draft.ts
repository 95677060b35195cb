import { isRecord } from '../../base/collections.js';
import type { KeyPath } from '../../base/json.js';
import type { Config } from '../../config/schema.js';

/** Fonts, pictures and Sefaria files, by their path in the project. */
export type OpenedFiles = Readonly<Record<string, Uint8Array>>;

/** A document, in the very form that the command builds. Its sources are all of the kind `Files`. */
export interface Project {
  readonly config: Config;
  /** Markdown, by path. */
  readonly texts: Readonly<Record<string, string>>;
  readonly files: OpenedFiles;
}

/** It is stored, so a change to its shape needs a new version. It is never changed in place, which makes undo cheap. */
export interface Draft extends Project {
  readonly version: 2;
  readonly id: string;
  /** When it was last changed, in milliseconds since 1970. */
  readonly changed: number;
}

export const FONT_FOLDER = 'my-fonts/';
export const PICTURE_FOLDER = 'my-pictures/';
export const SEFARIA_FOLDER = 'sefaria/';

/** Settings that may be written as one value, and the keys that such a value stands for. */
const SHORT_FORMS: Readonly<Record<string, readonly string[]>> = {
  title: ['title'],
  border: ['style'],
  running_head: ['recto', 'verso'],
};

export function newDraft({ config, texts, files }: Project): Draft {
  return { version: 2, id: randomName(), changed: Date.now(), config, texts, files };
}

/** `crypto.randomUUID` is missing on a plain http host. */
export function randomName(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => (byte % 36).toString(36)).join('');
}

function inFull(key: string | number | undefined, value: unknown): unknown {
  if (value == null || typeof value === 'object') return value;
  return Object.fromEntries((SHORT_FORMS[key ?? ''] ?? []).map((each) => [each, value]));
}

export function settingOf({ config }: Pick<Project, 'config'>, path: KeyPath): unknown {
  const step = (node: unknown, key: string | number, at: number): unknown =>
    (inFull(path[at - 1], node) as Record<string, unknown> | undefined)?.[key];
  return path.reduce(step, config) ?? undefined;
}

/** Undefined removes the setting, which leaves the style's default. */
export function withSetting<P extends Project>(project: P, path: KeyPath, value: unknown): P {
  const write = (node: unknown, at: number): unknown => {
    if (at === path.length) return value;
    if (Array.isArray(node)) return node.with(path[at] as number, write(node[path[at] as number], at + 1));
    if (node == null && value === undefined) return undefined;
    const full = inFull(path[at - 1], node);
    const section: Record<string, unknown> = { ...(isRecord(full) && full) };
    section[path[at]] = write(section[path[at]], at + 1);
    if (section[path[at]] === undefined) delete section[path[at]];
    return section;
  };
  return { ...project, config: write(project.config, 0) as Config };
}

export function withFiles<P extends Project>(project: P, files: OpenedFiles): P {
  return Object.keys(files).length === 0 ? project : { ...project, files: { ...project.files, ...files } };
}

export function titleOf(project: Pick<Project, 'config'>): string {
  return String(settingOf(project, ['title', 'title']) ?? '').trim();
}
