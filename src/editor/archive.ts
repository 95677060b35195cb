import { zipSync } from 'fflate';
import { writeTex } from '../tex/write.js';
import { makePdf, type Typeset } from '../engine/typeset.js';
import type { OpenedFiles, Project } from './draft.js';

/** The project as a ZIP file that the command builds to the same lines. */
export async function archive(project: Project, opened: OpenedFiles, result: Typeset): Promise<Uint8Array> {
  const { source, fonts } = writeTex(result.book);
  const named = JSON.stringify([project.config, project.sefaria]);
  const files: Record<string, string | Uint8Array> = {
    'README.txt': `To make the pages again, run this in this folder:\n\n  ${commandFor(project)}\n\ndaf.tex compiles with Tectonic or XeLaTeX, with the folder "fonts" beside it.\n`,
    'talmudifier.json': `${JSON.stringify(project.config, undefined, 2)}\n`,
    ...project.texts,
    ...Object.fromEntries(Object.entries(opened).filter(([path]) => named.includes(JSON.stringify(path)))),
    'daf.pdf': await makePdf(result),
    'daf.tex': source,
    ...fonts,
  };
  const bytes = (data: string | Uint8Array): Uint8Array =>
    typeof data === 'string' ? new TextEncoder().encode(data) : data;
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, data]) => [path, bytes(data)])), { level: 3 });
}

/** Opened files have names that need no quoting, and a range that typeset has only digits, letters and a dash. */
function commandFor({ sefaria }: Project): string {
  if (!sefaria) return 'talmudify';
  const flags = Object.entries(sefaria).flatMap(([name, value]: [string, string | boolean | undefined]) => {
    if (!value) return [];
    return value === true ? `--${name}` : `--${name} ${value.replace(/\s/g, '')}`;
  });
  return `talmudify sefaria -t talmudifier.json ${flags.join(' ')}`;
}
