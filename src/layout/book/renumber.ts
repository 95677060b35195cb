import { memo } from '../../base/collections.js';
import { markText } from '../../text/anchors/mark-forms.js';
import { markOf } from '../../text/marks.js';
import type { Inline } from '../../text/model.js';
import { type Cursor, isBefore, type Text } from '../page/portion.js';
import { itemAt, measure } from '../paragraph/measure.js';
import type { TextType } from '../paragraph/styles.js';

/** A paragraph, by the index of its text and its own. */
interface Holder {
  text: number;
  paragraph: number;
}

interface Mark {
  id: string;
  number: number;
  anchor: Holder & { marker: number };
  comment: Holder;
}

/** Marks of one text that are renumbered at first, for a page. */
const LEAST_AHEAD = 32;

/**
 * Numbers marks from 1 on each page. A number's width can move the page's end, so this is done before the page is
 * set, to the marks that it may reach. All that changes lies after the cursors, which therefore stay true.
 */
export class Renumberer {
  /** For each text whose marks begin again, those with anchors still to come, in order. */
  private series: Mark[][];
  private ahead: number = LEAST_AHEAD;

  constructor(
    private readonly types: readonly TextType[],
    private texts: readonly Text[],
  ) {
    const restarts = types.map(({ settings: { marks } }) => marks.restart === 'page' && marks.kind !== 'none');
    const anchors = new Map<string, Mark['anchor']>();
    const comments = texts.map((): Omit<Mark, 'anchor' | 'number'>[] => []);
    (restarts.includes(true) ? texts : []).forEach(({ paragraphs }, text) =>
      paragraphs.forEach(({ markers }, paragraph) =>
        markers.forEach(({ inline }, marker) => {
          if (inline.kind === 'note' || inline.implied) return;
          if (inline.kind === 'anchor') anchors.set(inline.id, { text, paragraph, marker });
          else if (restarts[text]) comments[text].push({ id: inline.id, comment: { text, paragraph } });
        }),
      ),
    );
    this.series = comments.map((own) =>
      own.flatMap((each, index) => {
        const anchor = anchors.get(each.id);
        return anchor ? { ...each, anchor, number: index + 1 } : [];
      }),
    );
  }

  /** Sets the page that begins at `cursors`, again if it gets beyond the marks that were renumbered. */
  async setPage<Page extends { cursors: readonly Cursor[] }>(
    cursors: readonly Cursor[],
    set: (texts: readonly Text[]) => Page,
  ): Promise<Page> {
    this.series = this.series.map((marks) => marks.filter((mark) => !this.isPassed(mark, cursors)));
    for (; ; this.ahead *= 2) {
      await this.renumber();
      const page = set(this.texts);
      const isWrong = (mark: Mark, index: number): boolean =>
        mark.number !== index + 1 && this.isPassed(mark, page.cursors);
      if (!this.series.some((marks) => marks.some(isWrong))) return page;
    }
  }

  private isPassed({ anchor: { text, paragraph, marker } }: Mark, cursors: readonly Cursor[]): boolean {
    const holder = this.texts[text].paragraphs[paragraph];
    return isBefore({ paragraph, item: itemAt(holder, holder.markers[marker].offset) }, cursors[text]);
  }

  private async renumber(): Promise<void> {
    const numbers = new Map<string, number>();
    const changed = new Map<number, Set<number>>();
    for (const marks of this.series) {
      marks.slice(0, this.ahead).forEach((mark, index) => {
        if (mark.number === index + 1) return;
        numbers.set(mark.id, (mark.number = index + 1));
        for (const { text, paragraph } of [mark.anchor, mark.comment])
          memo(changed, text, () => new Set<number>()).add(paragraph);
      });
    }
    const renumbered = (inline: Inline): Inline => {
      const mark = markOf(inline);
      const number = mark && numbers.get(mark.id);
      return mark && number && inline.kind === 'text' ? { ...inline, text: markText(mark.form, number) } : inline;
    };
    for (const [index, own] of changed) {
      const text = this.texts[index];
      const paragraphs = [...text.paragraphs];
      for (const at of own) {
        const { source, style } = paragraphs[at];
        const itemized = await this.types[index].itemizer.itemize({
          ...source,
          content: source.content.map(renumbered),
        });
        paragraphs[at] = measure(itemized, style, text.narrowest);
      }
      this.texts = this.texts.with(index, { ...text, paragraphs });
    }
  }
}
