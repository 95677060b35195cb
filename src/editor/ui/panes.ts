import { recordOf } from '../../base/collections.js';
import type { SourcePosition } from '../../base/diagnostics.js';
import { USUAL_TEXTS, type UsualText } from '../../base/places.js';
import { detectDirection } from '../../text/hebrew.js';
import { find } from './dom.js';
import { columnOf } from '../documents/draft.js';
import { type Message, showMessages } from './messages.js';

/** Ids and tags are in Latin letters, whatever the text is in. */
const MARKUP = /\[\^[^\]]*\]|<[^<>]*>/g;

/** The three texts, each with its own messages under it. */
export class Panes {
  private readonly areas: Record<UsualText, HTMLTextAreaElement> = recordOf(USUAL_TEXTS, (column) =>
    find(`#${column}`),
  );

  constructor(onEdit: (column: UsualText, text: string) => void) {
    for (const column of USUAL_TEXTS) {
      const area = this.areas[column];
      area.addEventListener('input', () => {
        onEdit(column, area.value);
        orient(area);
      });
    }
  }

  show(texts: Record<UsualText, string>): void {
    for (const column of USUAL_TEXTS) {
      const area = this.areas[column];
      if (area.value !== texts[column]) area.value = texts[column];
      orient(area);
    }
  }

  /** Returns the messages that belong to no pane. */
  report(messages: readonly Message[]): Message[] {
    for (const column of USUAL_TEXTS) {
      const own = messages.filter(({ file }) => columnOf(file) === column);
      showMessages(find(`#${column}-messages`), own, (place) => this.reveal(place));
    }
    return messages.filter(({ file }) => !columnOf(file));
  }

  /** Selects the word at a place. */
  reveal({ file, line = 1, column = 1 }: SourcePosition): void {
    const name = columnOf(file);
    if (!name) return;
    const area = this.areas[name];
    const lineStart = area.value.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    const start = Math.min(lineStart + column - 1, area.value.length);
    const length = /^[\p{L}\p{M}\p{N}'’"]*/u.exec(area.value.slice(start, start + 100))?.[0].length ?? 0;
    // Focusing scrolls to the caret, but not to a selection.
    area.blur();
    area.setSelectionRange(start, start);
    area.focus();
    area.setSelectionRange(start, start + length);
  }
}

function orient(area: HTMLTextAreaElement): void {
  const direction = detectDirection(area.value.slice(0, 2000).replace(MARKUP, '')) ?? 'ltr';
  if (area.dir !== direction) area.dir = direction;
}
