import type { Project } from '../documents/draft.js';
import { readProject } from './project.js';

export type TemplateName = 'english' | 'hebrew' | 'bilingual' | 'handout' | 'keepsake' | 'book';

/** The files of each of the project's examples, in base64, put in by the build. */
declare const EXAMPLES: Readonly<Record<TemplateName, Readonly<Record<string, string>>>>;

export function template(name: TemplateName): Project {
  const bytesOf = (text: string): Uint8Array => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const files = Object.entries(EXAMPLES[name]).map(([path, text]) => [path, bytesOf(text)]);
  return readProject(Object.fromEntries(files), () => undefined);
}
