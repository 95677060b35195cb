import { last } from '../../base/collections.js';
import type { Warn } from '../../base/diagnostics.js';
import type { Settings } from '../../config/settings.js';
import type { Chapter, Work } from '../model.js';
import { chapterTexts } from './chapter-texts.js';
import type { Edition } from './edition.js';
import type { SefariaFile } from './file.js';
import { genreOf, numeral, sectionTitle } from './genre.js';
import { keyComments } from './keys.js';
import { isInRange, type Range } from './range.js';
import { readSections, type Section } from './sections.js';
import { talmudChapters } from './talmud.js';

/** Where the running head names the sections, so many short ones' worth of letters share one name. */
const MOST_SHARED = 7;

export function sefariaWork(edition: Edition, settings: Settings, warn: Warn): Work {
  const { text, companions, range } = edition;
  const whole = readSections(edition);
  const { title } = settings;
  const credits = [text, ...companions.map(({ file }) => file)].flatMap(({ credit }) => credit ?? []);
  if (text.isTalmud)
    return { title: title.text, credits, chapters: talmudChapters(whole, edition, settings), isTalmud: true };

  keyComments(whole, edition, settings, warn);
  const sections = whole.flatMap((section) => within(range, section));
  const chapters = sharingPages(sections.length > 0 ? sections : whole, text, settings).map((group): Chapter => {
    const texts = chapterTexts(group, edition);
    const name = sectionTitle(group[0].index, text);
    if (group.length === 1) return { title: { ...title, text: name }, texts };
    const { index } = last(group);
    const names = text.partNames.has(index)
      ? `${name} – ${sectionTitle(index, text)}`
      : `${name.split(':')[0]}–${numeral(index, text)}`;
    return { title: { ...title, text: undefined }, name: names, texts };
  });
  const opensWork = isInRange(range, text.entries[0].section, text.entries[0].segment);
  const heading = range.title ? { ...title, text: range.title } : opensWork ? title : undefined;
  return { title: title.text, heading, credits, chapters };
}

function within(range: Range, { index, segments }: Section): Section[] {
  const kept = Array.from(
    segments,
    ([name, all]) => [name, all.filter((each) => isInRange(range, index, each.index))] as const,
  ).filter(([, all]) => all.length > 0);
  return kept.length > 0 ? [{ index, segments: new Map(kept) }] : [];
}

/** Short sections that follow one another make one chapter of the book. */
function sharingPages(sections: readonly Section[], text: SefariaFile, { page }: Settings): Section[][] {
  // With under one letter to each square em, all the texts together leave much of a page empty.
  const short = (page.textWidth * (page.height - page.topMargin - page.bottomMargin)) / page.size ** 2;
  const most = genreOf(text) === 'verses' ? Infinity : MOST_SHARED * short;
  const groups: Section[][] = [];
  let shared = Infinity;
  for (const section of sections) {
    const length = lengthUnder(short, section);
    const shares = shared + length < most;
    if (shares) last(groups).push(section);
    else groups.push([section]);
    shared = shares ? shared + length : length;
  }
  return groups;
}

/** Infinite if it is not short. */
function lengthUnder(short: number, { segments }: Section): number {
  let length = 0;
  for (const { content } of [...segments.values()].flat()) {
    for (const inline of content) if (inline.kind === 'text') length += inline.text.replace(/\p{M}/gu, '').length;
    if (length >= short) return Infinity;
  }
  return length;
}
