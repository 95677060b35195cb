// Any project that the command builds, in the one form that the editor edits: a Markdown file for each text.
import { isRecord } from '../../base/collections.js';
import { decodeText, documentFormat } from '../../base/decode.js';
import { fail, quote, type Warn } from '../../base/diagnostics.js';
import type { Host, LoadedFile } from '../../base/host.js';
import { type KeyPath, parseJson } from '../../base/json.js';
import { isUsual } from '../../base/places.js';
import { foldName } from '../../base/suggest.js';
import { browserPlatform } from '../../browser/platform.js';
import type { Config } from '../../config/schema.js';
import { openDocument } from '../../text/imported/open.js';
import { type OpenedFiles, type Project, settingOf, titleOf, withFiles, withSetting } from '../documents/draft.js';
import { sefariaOfReadme } from '../documents/first-release.js';
import { chaptersOf, placeOf, textNames, withOrder, withText } from '../documents/texts.js';
import { CONFIG, withoutUnnamed } from './archive.js';
import { type Divided, splitMarkdown } from './split.js';
import { MarkdownWriter } from './to-markdown.js';

/** As on a daf, a document's notes wrap around its text, until both sides are taken. */
const NOTE_TEXTS = [
  { name: 'right', place: 'right' },
  { name: 'left', place: 'left' },
  { name: 'comments', place: 'foot' },
] as const;

/** They tell a series of marks from the like ones before it. */
const BRACKETS = [{}, { brackets: 'round' }, { brackets: 'square' }] as const;

export function readProject(all: OpenedFiles, warn: Warn): Project {
  const { [CONFIG]: json, 'README.txt': readme, 'daf.pdf': _pdf, 'daf.tex': tex, ...files } = all;
  const { value } = parseJson(decodeText(json, { file: CONFIG, warn }), CONFIG);
  const { $schema: _schema, ...config } = (isRecord(value) ? value : {}) as Config;
  const sefaria = config.sefaria ?? sefariaOfReadme(new TextDecoder().decode(readme));
  if (!sefaria && !config.source_text && !config.chapters?.length)
    fail('not-project', 'This project names no text.', 'Open one that "Project" gave.', { file: CONFIG });
  const project = sefaria ? { config: { ...config, sefaria }, texts: {}, files } : toProject(config, files, warn);
  return tex ? { ...project, files: withoutUnnamed(project, ['fonts/', 'pictures/']) } : project;
}

export function toProject(config: Config, files: OpenedFiles, warn: Warn): Project {
  const reader = new SourceReader(files, config.encoding ?? undefined, warn);
  let project: Project = { config, texts: {}, files };
  const isBook = chaptersOf(project).length > 0;
  const order: string[] = [];
  for (let chapter = 0; chapter < Math.max(1, chaptersOf(project).length); chapter++) {
    const path: KeyPath = isBook ? ['chapters', chapter] : [];
    const source = (settingOf(project, [...path, 'source_text']) ?? {}) as NonNullable<Config['source_text']>;
    project = withSetting(project, [...path, 'source_text'], { Files: {} });
    const put = (name: string, markdown: string, file?: string): void => {
      const named = file ? withSetting(project, [...path, 'source_text', 'Files', name], file) : project;
      project = withText(named, chapter, name, markdown);
    };
    for (const [name, text] of Object.entries(source.Text ?? {})) if (text != null) put(name, text);
    for (const [name, given] of Object.entries(source.Files ?? {})) {
      if (given == null) continue;
      const file = reader.load(given);
      put(name, reader.asOneText(file), file.name.replace(/\.(docx|html?)$/i, '.md'));
    }
    if (!source.File) continue;
    const file = reader.load(source.File);
    const { title, texts } = reader.asParts(file);
    if (title && !titleOf({ config: settingOf(project, path) as Config }))
      project = withSetting(project, [...path, 'title', 'title'], title);
    for (const text of texts) {
      if (!order.includes(text.name)) project = declared(project, text, texts);
      order.push(text.name);
      // It stays in its folder, from which its pictures are found.
      put(text.name, text.markdown, file.folder ? `${file.name.replace(/\.\w+$/, '')}-${text.name}.md` : undefined);
    }
  }
  // Only the order within a place is printed, and the center is what one writes first.
  const names = [...new Set([...order, ...textNames(project)])];
  project = withOrder(project, [...names.filter((name) => placeOf(project, name) === 'center'), ...names]);
  const kept = Object.entries(files).filter(([path]) => !reader.read.has(path));
  return withFiles({ ...project, files: Object.fromEntries(kept) }, reader.writer.pictures);
}

/** Writes into the config what a part's heading said, and what it took from keys that only resemble its name. */
function declared(project: Project, text: Divided['texts'][number], all: Divided['texts']): Project {
  const { name, place, label, marks } = text;
  const isHeir = isUsual(place) && !all.some((each) => each.name === place);
  let changed = project;
  for (const section of ['columns', 'fonts'] as const) {
    const key = Object.keys(project.config[section] ?? {}).find((each) => foldName(each) === foldName(name)) ?? name;
    const [inherited, own] = [isHeir ? place : name, key].map((each) => settingOf(project, [section, each]));
    const heading = { ...(!isUsual(name) && { place }), ...(label && { label }) };
    const column = { ...(marks && { marks }), ...(inherited as object), ...heading, ...(own as object) };
    changed = withSetting(changed, [section, key], undefined);
    changed = withSetting(changed, [section, name], section === 'columns' ? column : (own ?? inherited));
  }
  return changed;
}

export class SourceReader {
  readonly writer: MarkdownWriter = new MarkdownWriter();
  readonly read: Set<string> = new Set();
  private readonly host: Host;

  constructor(
    files: OpenedFiles,
    private readonly encoding: string | undefined,
    private readonly warn: Warn,
  ) {
    this.host = browserPlatform(files).host;
  }

  load(path: string): LoadedFile {
    const located = this.host.locate(path, '');
    if (located === undefined)
      fail('missing-file', `There is no file ${quote(path, 200)}.`, 'Open it together with the config.', {
        file: CONFIG,
      });
    this.read.add(located);
    return this.host.read(located, 'text');
  }

  asOneText(file: LoadedFile): string {
    const format = documentFormat(file.bytes, file.name);
    if (format) return this.writer.write(openDocument(format, file, this.host, this.encoding).asOneText(this.warn));
    return decodeText(file.bytes, { file: file.name, encoding: this.encoding, warn: this.warn }).replace(
      /\r\n?/g,
      '\n',
    );
  }

  asParts(file: LoadedFile): Divided {
    const format = documentFormat(file.bytes, file.name);
    if (!format) return splitMarkdown(this.asOneText(file), file.name);
    const source = openDocument(format, file, this.host, this.encoding);
    const { title, texts } = source.asParts(this.warn);
    const markdownOf = (name: string): string => this.writer.write(texts.get(name) ?? []);
    const notes = source.commentaries.map(({ kind, marks }, at, all) => ({
      ...NOTE_TEXTS[at],
      origin: {},
      marks: { style: marks, ...BRACKETS[all.slice(0, at).filter((each) => each.marks === marks).length] },
      markdown: markdownOf(kind),
    }));
    const headed = source.headed().map((text) => ({ ...text, markdown: markdownOf(text.name) }));
    return { title: title?.text, texts: [...headed, ...notes] };
  }
}
