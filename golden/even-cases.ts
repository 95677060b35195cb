import type { Config } from '../src/engine/public.js';
import { english as en, every, hebrew as he } from './texts.js';

function texts(left: string, center: string, right: string): Pick<Config, 'source_text'> {
  return { source_text: { Text: { left, center, right } } };
}

const A5: Config['page'] = { paper_size: 'A5', font_metrics: { size: 9 } };
const stopped = (text: string): string => every(3, text, (word, count) => word + [',', '.', ':', '-'][count % 4]);

/** Amudim of these lengths: two that meet in size, two that cannot, and a short one. */
export function fittedChapters(lengths: readonly number[] = [210, 200, 222, 150, 260, 60]): Config {
  return {
    style: 'vilna',
    page: A5,
    chapters: lengths.map((count, at) => texts(he(count, 20 * at), he(count, 100 + 30 * at), he(count, 200))),
    book: { fit: { min: 0.6, max: 1.4 }, flush_bottom: true, catchwords: true },
  };
}

/** Both kinds of justification, and full pages. */
export const EVEN_CASES: Readonly<Record<string, Config>> = {
  'justified-by-spaces': { ...texts(en(150, 120), en(70), he(140)), justification: 'spaces' },
  'hanging-stops': texts(stopped(en(120, 120)), stopped(`${en(20)} ${he(20)} <u>${en(20, 50)}</u>`), stopped(he(120))),
  'flush-flowing': { ...texts(en(500, 120), en(420), en(380, 300)), page: A5, book: { flush_bottom: true } },
  'flush-fitted': fittedChapters(),
};
