import { fail } from '../../base/diagnostics.js';
import type { Sp } from '../../base/units.js';
import type { Restyle, TitlePageSettings, TitleSettings } from '../../config/settings.js';
import { pointedLeading } from '../../shaping/itemizer-factory.js';
import { hasInk } from '../../text/clean.js';
import { detectDirection } from '../../text/hebrew.js';
import { plainParagraph } from '../../text/polish.js';
import type { LayoutContext } from '../book/chapter.js';
import type { Leaf, Leaves } from '../book/leaves.js';
import type { Group, Role } from '../display-list.js';
import { fitDisplay, setInSlot } from '../page/display-type.js';
import { setTitle, type SetTitle } from '../page/title.js';
import type { Part, Slot } from '../paragraph/part.js';
import { type FrontPage, groupOf } from './front-page.js';

/** Sizes in ems of the main text. The title grows with the page, to this share of its width. */
const SIZES = { title: 3.2, titleShare: 1 / 8.5, subtitle: 1.3, author: 1.45, publisher: 1, verso: 0.82 };
/** The share of the spare height that goes above the title, and between it and the author. */
const SPARE = { above: 0.24, between: 0.2 };
/** The short rule above the author, in ems. */
const DIVIDER = { width: 4, weight: 0.045 };
const LEADING_IN_EMS = 1.3;
/** The longest line of the verso, in its own ems. */
const VERSO_MEASURE = 36;

/** Lines that were set from a height of 0. */
interface Stack {
  parts: Part[];
  height: Sp;
}

/** The title page and its verso. */
export async function setTitlePage(
  context: LayoutContext,
  page: TitlePageSettings,
  leaves: Leaves,
): Promise<FrontPage[]> {
  return [await setRecto(context, page, leaves.next()), await setVerso(context, page, leaves.next())];
}

async function setRecto(context: LayoutContext, page: TitlePageSettings, leaf: Leaf): Promise<FrontPage> {
  const { settings, work, breaker } = context;
  const { x, width, top, bottom } = leaf.geometry.frame;
  const em = settings.main.size;
  const size = Math.max(settings.title.size, Math.round(Math.min(SIZES.title * em, SIZES.titleShare * width)));
  const title =
    (await work.prepareTitle({ ...settings.title, text: work.title, size })) ??
    fail('bad-value', 'The book has a title page but no title.', 'Add "title" to the config.', page.origin);
  const slot = { x, width };
  const centered = (text: string | undefined, scale: number, style: Restyle = {}): Promise<Stack> =>
    setLines(context, text, { size: Math.round(scale * em), style, origin: page.origin }, slot);
  // Hebrew has no italic of its own.
  const subtitle = await centered(page.subtitle, SIZES.subtitle, {
    italic: detectDirection(page.subtitle ?? '') !== 'rtl',
  });
  const author = await centered(settings.book.author, SIZES.author);
  const publisher = await centered(page.publisher, SIZES.publisher);

  const row = Math.round(size / 2);
  const titleAt = (y: Sp): SetTitle => setTitle(breaker, title, { slot, top: y, bottom, row, textSize: em });
  const titleHeight = titleAt(top).bottom - top;
  const spare = bottom - top - titleHeight - subtitle.height - author.height - publisher.height;
  if (spare < 0) failTooLong('The title page', page);
  const set = titleAt(top + Math.round(SPARE.above * spare));
  const [under, between] = [set.bottom + subtitle.height, Math.round(SPARE.between * spare)];

  const dividerWidth = Math.min(width, Math.round(DIVIDER.width * em));
  const divider = {
    x: x + Math.round((width - dividerWidth) / 2),
    y: under + Math.round(between / 2),
    width: dividerWidth,
    height: Math.round(DIVIDER.weight * em),
    color: title.settings.style.color,
  };
  const groups = [
    groupOf('title', set.parts),
    ...placed('subtitle', subtitle, set.bottom),
    ...placed('author', author, under + between),
    ...placed('imprint', publisher, bottom - publisher.height),
  ];
  const isDivided = author.height > 0 && !title.settings.frame && between >= em;
  return { leaf, dress: 'bare', groups, rules: isDivided ? [divider] : set.rules };
}

async function setVerso(context: LayoutContext, page: TitlePageSettings, leaf: Leaf): Promise<FrontPage> {
  const { frame } = leaf.geometry;
  const size = Math.round(SIZES.verso * context.settings.main.size);
  const width = Math.min(frame.width, VERSO_MEASURE * size);
  const slot = { x: frame.x + Math.round((frame.width - width) / 2), width };
  const verso = await setLines(context, page.verso, { size, style: {}, origin: page.origin }, slot);
  if (verso.height > frame.bottom - frame.top) failTooLong("The title page's verso", page);
  return { leaf, dress: 'bare', groups: placed('imprint', verso, frame.bottom - verso.height), rules: [] };
}

/** Each line of the text is a paragraph, and an empty one leaves space. */
async function setLines(
  { work, breaker }: LayoutContext,
  text: string | undefined,
  look: Pick<TitleSettings, 'size' | 'style' | 'origin'>,
  slot: Slot,
): Promise<Stack> {
  const stack: Stack = { parts: [], height: 0 };
  if (!text || !hasInk(text)) return stack;
  const itemizer = await work.displayItemizer(look, text);
  for (const line of text.trim().split(/\r\n?|\n/)) {
    if (!hasInk(line)) {
      stack.height += Math.round(0.7 * look.size);
      continue;
    }
    const paragraph = await itemizer.itemize(plainParagraph(line, look, work.direction));
    const display = {
      itemizer,
      paragraph,
      size: look.size,
      leadingInEms: Math.max(LEADING_IN_EMS, pointedLeading(itemizer)),
    };
    const fitted = fitDisplay(display, slot.width, 'center', Math.round(look.size / 2), false);
    // No paragraph has more lines than items.
    const set = setInSlot(
      breaker,
      fitted,
      slot,
      stack.height,
      stack.height + (fitted.items.length + 1) * fitted.style.leading,
    );
    stack.parts.push(...set.parts);
    stack.height = set.end;
  }
  return stack;
}

function placed(role: Role, { parts }: Stack, top: Sp): Group[] {
  return parts.length > 0
    ? [
        groupOf(
          role,
          parts.map((part) => ({ ...part, top: part.top + top })),
        ),
      ]
    : [];
}

function failTooLong(what: string, { origin }: TitlePageSettings): never {
  return fail('title-too-long', `${what} has more lines than fit on it.`, 'Shorten it, or use larger paper.', origin);
}
