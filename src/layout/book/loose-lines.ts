import { diagnostic, quote, type Warn } from '../../base/diagnostics.js';
import { lineText, type Page } from '../display-list.js';

export function reportLooseLines({ groups, label }: Page, warn: Warn): void {
  for (const { text, parts } of groups.filter(({ role }) => role === 'text')) {
    for (const part of parts) {
      for (const line of part.lines) {
        const ems = line.wordSpace / part.style.metrics.size;
        if (ems <= 1) continue;
        const message = `The ${text} line ${quote(lineText(part, line) + (line.hyphenated ? '-' : ''))} on page ${label} has word spaces of ${ems.toFixed(2)} em.`;
        const hint = 'Reword it, put a soft hyphen (&shy;) in a long word near it, or use smaller type or margins.';
        warn(diagnostic('loose-line', message, hint, line.source));
      }
    }
  }
}
