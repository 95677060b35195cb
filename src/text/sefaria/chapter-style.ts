import type { Config } from '../../config/schema.js';
import type { Edition } from './edition.js';
import type { SefariaFile } from './file.js';
import { type Genre, genreOf } from './genre.js';
import { isInRange, type Range } from './range.js';

type Column = NonNullable<NonNullable<Config['columns']>['left']>;

/** The enlarged "word" of a mishnah or a se'if is its letter, which takes no window. */
const CENTERS: Readonly<Record<Genre, Column>> = {
  verses: {},
  mishnah: { size: '1.3em', window: false, paragraph_spacing: '0.3em' },
  code: { size: '1.2em', last_line: 'start', window: false, paragraph_spacing: '0.3em' },
  prose: { window: false, paragraph_spacing: '0.3em' },
};

/** How a work in chapters looks. */
export function chapterStyle({ text, companions, range }: Edition): Config {
  const genre = genreOf(text);
  const hasFurther = companions.some(({ isFurther }) => isFurther);
  const hasSides = companions.some(({ place }) => place === 'left' || place === 'right');
  const columns = companions.map(({ name, file, role, label }): [string, Column] => [
    name,
    role === 'translation'
      ? { ...lineEnds(file, range), ...(genre !== 'verses' && { comments: 'paragraphs' }) }
      : { label },
  ]);
  const center = { ...(hasFurther && { size: '1.3em' }), ...CENTERS[genre], ...lineEnds(text, range) };
  return {
    title: { frame: hasSides || !hasFurther ? undefined : false, size: genre === 'verses' ? undefined : '1.8em' },
    columns: { ...Object.fromEntries(columns), center },
    book: {
      running_head: genre === 'verses' ? '{title} {verses}' : '{title} {chapter}',
      catchwords: false,
      flush_bottom: true,
    },
  };
}

/** A line of a poem, and the last of an open section, leave their space at the end. */
function lineEnds({ entries }: SefariaFile, range: Range): Column {
  const hasBreaks = entries.some(
    ({ section, segment, html }) => isInRange(range, section, segment) && /<br|[{(]פ[})]/.test(html),
  );
  return hasBreaks ? { last_line: 'start' } : {};
}
