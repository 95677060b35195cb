// A document's texts and chapters. Every chapter has the same texts, though some may have no file in it.
import type { KeyPath } from '../../base/json.js';
import { isUsual, type Place, PLACES } from '../../base/places.js';
import { foldName } from '../../base/suggest.js';
import { type Project, settingOf, withSetting } from './draft.js';

type Files = Readonly<Record<string, string>>;
type Chapters = NonNullable<Project['config']['chapters']>;

const USUAL_ORDER = ['center', 'left', 'right'];

export function chaptersOf({ config }: Project): Chapters {
  return config.chapters ?? [];
}

function filesPath(project: Project, chapter: number): KeyPath {
  return [...(chaptersOf(project).length > 0 ? ['chapters', chapter] : []), 'source_text', 'Files'];
}

/** The path of each text's file, for each chapter. A document without chapters counts as one. */
export function sourcesOf(project: Project): Files[] {
  const count = Math.max(1, chaptersOf(project).length);
  return Array.from({ length: count }, (_, at) => (settingOf(project, filesPath(project, at)) ?? {}) as Files);
}

/** In the order in which those of one place stand. */
export function textNames(project: Project): string[] {
  const sourced = new Set(sourcesOf(project).flatMap(Object.keys));
  const listed = Object.keys(project.config.columns ?? {});
  const unlisted = USUAL_ORDER.filter((name) => !listed.includes(name));
  return [...unlisted, ...listed].filter((name) => sourced.has(name));
}

export function placeOf(project: Project, name: string): Place | undefined {
  const given = String(settingOf(project, ['columns', name, 'place']) ?? name);
  return PLACES.find((place) => foldName(place) === foldName(given));
}

export function textOf(project: Project, chapter: number, name: string): string {
  return project.texts[sourcesOf(project)[chapter]?.[name]] ?? '';
}

/** The chapter and the text that a file holds. */
export function ownerOf(project: Project, file: string | undefined): { chapter: number; name: string } | undefined {
  for (const [chapter, files] of sourcesOf(project).entries()) {
    const name = Object.keys(files).find((each) => files[each] === file);
    if (name !== undefined) return { chapter, name };
  }
  return undefined;
}

export function withText<P extends Project>(project: P, chapter: number, name: string, markdown: string): P {
  const known = sourcesOf(project)[chapter][name] as string | undefined;
  const stem = chaptersOf(project).length > 0 ? `chapter-${chapter + 1}/${name}` : name;
  const path =
    known ?? `${unused(stem.replace(/[^\p{L}\p{N}/_-]/gu, '-'), (each) => `${each}.md` in project.texts)}.md`;
  const named = known ? project : withSetting(project, [...filesPath(project, chapter), name], path);
  return { ...named, texts: { ...named.texts, [path]: markdown } };
}

function unused(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = `${stem}_${count}`;
  return name;
}

export function nameForNewText(project: Project, place: Place): string {
  const taken = textNames(project);
  return isUsual(place) && !taken.includes(place) ? place : unused('text', (name) => taken.includes(name));
}

export function withNewText<P extends Project>(project: P, chapter: number, name: string, place: Place): P {
  const placed = withSetting(project, ['columns', name], { place });
  return withOrder(withText(placed, chapter, name, ''), [...textNames(project), name]);
}

export function withoutText<P extends Project>(project: P, name: string): P {
  const paths = [
    ...sourcesOf(project).map((_, chapter) => [...filesPath(project, chapter), name]),
    ['columns', name],
    ['fonts', name],
  ];
  return withoutLooseTexts(paths.reduce((each, path) => withSetting(each, path, undefined), project));
}

export function withOrder<P extends Project>(project: P, names: readonly string[]): P {
  const columns = project.config.columns ?? {};
  const ordered = Object.fromEntries(names.map((name) => [name, {}]));
  return withSetting(project, ['columns'], { ...ordered, ...columns });
}

/** The first one added makes what was there the first chapter. */
export function withNewChapter<P extends Project>(project: P, titleFor: (number: number) => string): P {
  const { source_text } = project.config;
  const chapters = source_text ? [{ title: titleFor(1), source_text }] : chaptersOf(project);
  const number = chapters.filter((each) => !each.front_matter).length + 1;
  const added = [...chapters, { title: titleFor(number), source_text: { Files: {} } }];
  const book = withSetting(withSetting(project, ['source_text'], undefined), ['chapters'], added);
  return withText(book, chapters.length, textNames(project)[0], '');
}

/** A text that only a removed chapter had stays, empty, in the first. */
export function withChapters<P extends Project>(project: P, chapters: Chapters): P {
  const changed = withoutLooseTexts(withSetting(project, ['chapters'], chapters));
  const lost = textNames(project).filter((name) => !textNames(changed).includes(name));
  return lost.reduce((each, name) => withText(each, 0, name, ''), changed);
}

function withoutLooseTexts<P extends Project>(project: P): P {
  const named = new Set(sourcesOf(project).flatMap(Object.values));
  return { ...project, texts: Object.fromEntries(Object.entries(project.texts).filter(([path]) => named.has(path))) };
}

export function moved<T>(list: readonly T[], index: number, step: number): T[] {
  return list.toSpliced(index, 1).toSpliced(index + step, 0, list[index]);
}
