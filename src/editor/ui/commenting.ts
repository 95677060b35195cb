import type { Place } from '../../base/places.js';
import type { Draft } from '../documents/draft.js';
import { nameForNewText, placeOf, textNames, withNewText } from '../documents/texts.js';
import type { Bench } from './bench.js';
import { ask } from './dialog.js';
import { box, element } from './dom.js';
import { icon } from './icons.js';
import { t } from './language.js';
import { PlacePicker, placePicture } from './place-picker.js';
import { nameOfText } from './text-card.js';

/** A text, which may have yet to be made. */
export interface Target {
  name: string;
  prepare(draft: Draft): Draft;
}

export async function askForNewText({ workspace }: Bench, chapter: number): Promise<Target | undefined> {
  const place = await ask<Place>(t('Where on the page should it stand?'), (choose) => new PlacePicker(choose).element);
  if (!place) return undefined;
  const name = nameForNewText(workspace.draft, place);
  return { name, prepare: (draft) => withNewText(draft, chapter, name, place) };
}

/** Which text is to hold a comment on `own`. One in that same text is a footnote. */
export async function askForCommentary(bench: Bench, chapter: number, own: string): Promise<Target | undefined> {
  const { draft } = bench.workspace;
  const name = await ask<string | null>(t('Where should the comment go?'), (choose) => {
    const option = (value: string | null, picture: Node, label: string): HTMLElement =>
      element('button', { onclick: () => choose(value) }, picture, label);
    const others = textNames(draft).filter((each) => each !== own);
    const isCenter = (each: string): number => Number(placeOf(draft, each) === 'center');
    return box(
      'options',
      ...others
        .sort((a, b) => isCenter(a) - isCenter(b))
        .map((each) => option(each, placePicture(placeOf(draft, each)), nameOfText(bench, each))),
      option(own, placePicture('foot'), t('A footnote')),
      option(null, icon('plus'), t('A new text…')),
    );
  });
  if (name === null) return askForNewText(bench, chapter);
  return name === undefined ? undefined : { name, prepare: (same) => same };
}
