import type { Config } from '../../config/schema.js';
import type { Edition } from './edition.js';

/** How a work in chapters looks. */
export function chapterStyle({ companions }: Edition): Config {
  const hasFurther = companions.some(({ isFurther }) => isFurther);
  const hasSides = companions.some(({ isFurther }) => !isFurther);
  return {
    title: { frame: hasSides || !hasFurther ? undefined : false },
    columns: { center: hasFurther ? { size: '1.3em' } : {} },
    book: { running_head: '{title} {chapter}', catchwords: false },
  };
}
