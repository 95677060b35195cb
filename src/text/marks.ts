import { mapValues } from '../base/collections.js';
import type { Settings, TextSettings } from '../config/settings.js';
import { type MarkForm, markText } from './anchors/mark-forms.js';
import { isRepeat } from './anchors/reading-order.js';
import { tiesOf } from './anchors/ties.js';
import { hasInk } from './clean.js';
import { type Inline, type Paragraph, RAISED_SCALE, span, type Span, type TextsByName, withText } from './model.js';

const THIN_SPACE = '\u202f';
const PLAIN_NAME = /^\w{1,40}$/;

/** A printed mark, with what it takes to give it another number. */
interface MarkSpan extends Span {
  mark: { id: string; form: MarkForm };
}

interface PrintedMark {
  anchor: MarkSpan;
  comment: MarkSpan;
}

/** Prints each text's marks at both ends, linked to each other. `scope` keeps chapters' link names apart. */
export function createMarkPrinter(
  settings: Settings['texts'],
  formOf: (text: TextSettings) => MarkForm,
): (texts: TextsByName, scope: string) => TextsByName {
  return (texts, scope) => {
    const marks = new Map<string, PrintedMark>();
    for (const [index, text] of [...settings.values()].entries()) {
      const { kind, raised, style } = text.marks;
      if (kind === 'none') continue;
      const prefix = `${scope}-${PLAIN_NAME.test(text.name) ? text.name : `text-${index}`}`;
      const look = { raised, ...(raised && { scale: RAISED_SCALE }), ...style };
      const comments = tiesOf(texts.get(text.name) ?? [], 'comment').filter(({ tie }) => !tie.implied);
      comments.forEach(({ tie }, position) => {
        const name = (end: string): string => `${prefix}-${position + 1}-${end}`;
        const form = formOf(text);
        const mark = (here: string, there: string): MarkSpan => ({
          ...span(markText(form, position + 1), { ...look, target: name(here), link: `#${name(there)}` }, tie),
          mark: { id: tie.id, form },
        });
        marks.set(tie.id, { anchor: mark('anchor', 'comment'), comment: mark('comment', 'anchor') });
      });
    }
    if (marks.size === 0 && !hasRepeats(texts)) return texts;
    const marked = (paragraph: Paragraph): Paragraph => ({
      ...paragraph,
      content: withMarks(paragraph.content, marks),
    });
    return mapValues(texts, (paragraphs) => paragraphs.map(marked));
  };
}

export function markOf(inline: Inline): MarkSpan['mark'] | undefined {
  return (inline as Partial<MarkSpan>).mark;
}

function hasRepeats(texts: TextsByName): boolean {
  return [...texts.values()].some((paragraphs) => paragraphs.some(({ content }) => content.some(isRepeat)));
}

function withMarks(content: readonly Inline[], marks: ReadonlyMap<string, PrintedMark>): Inline[] {
  const result: Inline[] = [];
  let [afterRaised, afterComment] = [false, false];
  for (const inline of content) {
    if (inline.kind === 'text') {
      // A line could break at the space after `[^id]:`, and leave the mark behind.
      result.push(afterComment ? withText(inline, inline.text.trimStart()) : inline);
      afterComment &&= inline.text.trim() === '';
      if (hasInk(inline.text) || /\s/.test(inline.text))
        afterRaised = inline.style.raised === true && !/\s$/.test(inline.text);
      continue;
    }
    if (!isRepeat(inline)) result.push(inline);
    const mark = inline.kind === 'note' ? undefined : marks.get(inline.id);
    if (!mark) continue;
    if (inline.kind === 'comment') {
      result.push(mark.comment, span(THIN_SPACE, {}, inline));
      afterComment = true;
      continue;
    }
    const { target: _target, link, ...look } = mark.anchor.style;
    if (!look.raised) result.push(span(THIN_SPACE, {}, inline));
    // Side by side, the marks 1 and 1 would read as eleven.
    else if (afterRaised && mark.anchor.mark.form.before === '') result.push(span(',', look, inline));
    result.push(isRepeat(inline) ? { ...mark.anchor, style: { ...look, link } } : mark.anchor);
    afterRaised = look.raised === true;
  }
  return result;
}
