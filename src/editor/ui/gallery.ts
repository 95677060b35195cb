import type { Project } from '../documents/draft.js';
import { printable } from '../documents/ties.js';
import { template, type TemplateName } from '../files/templates.js';
import { showPixels } from '../pages/page-view.js';
import { Press } from '../pages/press.js';
import type { Reply, Request } from '../pages/protocol.js';
import type { Bench } from './bench.js';
import { showDialog } from './dialog.js';
import { box, chooseFiles, element } from './dom.js';
import { type Icon, icon } from './icons.js';
import { language, type Phrase, t } from './language.js';
import { placePicture } from './place-picker.js';
import { showSefariaDialog } from './sefaria-dialog.js';

/** With the page that pictures it. */
const TEMPLATES: readonly (readonly [TemplateName, Phrase, number])[] = [
  ['english', 'A page in English', 0],
  ['hebrew', 'A page in Hebrew', 0],
  ['bilingual', 'Hebrew and English', 0],
  ['handout', 'A class handout', 0],
  ['keepsake', 'A keepsake to frame', 0],
  ['book', 'A book', 6],
];
const PICTURE_WIDTH = 150;

/** They are the typesetter's own pages, set once. */
const pictures: Map<TemplateName, HTMLCanvasElement> = new Map();

export function blank(): Project {
  const names = ['center', 'left', 'right'];
  const Files = Object.fromEntries(names.map((name) => [name, `${name}.md`]));
  const usesLetter = /-(US|CA|MX|PH)$|^en$/.test(navigator.language) && language === 'en';
  return {
    config: {
      source_text: { Files },
      page: { paper_size: usesLetter ? 'Letter' : 'A4', center_width: 0.4 },
      columns: { center: { size: '1.14em' }, left: {}, right: {} },
    },
    texts: Object.fromEntries(names.map((name) => [`${name}.md`, ''])),
    files: {},
  };
}

export function showGallery(bench: Bench): void {
  const tile = (label: Phrase, picture: Node, act: () => unknown): HTMLElement =>
    element('button', { onclick: () => (dialog.close(), act()) }, box('thumbnail', picture), t(label));
  const way = (name: Icon, label: Phrase, act: () => unknown): HTMLElement => tile(label, icon(name), act);
  if (pictures.size === 0) void drawPictures();
  const dialog = showDialog(
    t('A new document'),
    'gallery',
    box(
      'tiles ways',
      tile('Blank', placePicture('center'), () => bench.workspace.create(blank())),
      way('copy', 'From a Word file…', async () => bench.open(await chooseFiles())),
      way('facing', 'Get from Sefaria', () => showSefariaDialog(bench)),
    ),
    box(
      'tiles',
      ...TEMPLATES.map(([name, label]) =>
        tile(label, pictures.get(name) as Node, () => bench.workspace.create(template(name))),
      ),
    ),
  );
}

async function drawPictures(): Promise<void> {
  for (const [name] of TEMPLATES)
    pictures.set(name, element('canvas', { width: PICTURE_WIDTH, height: 1.3 * PICTURE_WIDTH, ariaHidden: 'true' }));
  let job: { request: Request; deliver(reply: Reply): void };
  const press = new Press({
    request: () => job.request,
    receive: (reply) => job.deliver(reply),
    setBusy: () => undefined,
  });
  for (const [name, , page] of TEMPLATES) {
    const { files, ...project } = printable(template(name), []);
    const request = { files, project, pages: [page], width: Math.round(PICTURE_WIDTH * devicePixelRatio) };
    const { pages } = await new Promise<Reply>((deliver) => {
      job = { request, deliver };
      press.run();
    });
    if (pages[0]) showPixels(pictures.get(name) as HTMLCanvasElement, pages[0].image);
  }
  press.close();
}
