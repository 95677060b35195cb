import { type Draft, newDraft, titleOf, withSetting } from '../documents/draft.js';
import type { Summary } from '../documents/storage.js';
import type { Bench } from './bench.js';
import { showDialog } from './dialog.js';
import { box, button, element, replaceKeepingFocus } from './dom.js';
import { iconButton } from './icons.js';
import { language, t } from './language.js';

/** Its title, or else its first words, or the name of its Sefaria file. */
function nameOf(summary: Summary): string {
  const words = summary.config.sefaria?.text?.replace(/^.*\/|\.\w+$/g, '') ?? summary.texts['center.md'] ?? '';
  const opening = words
    .slice(0, 200)
    .replace(/\[\^[^\]]*\]|<[^>]*>|&\w+;/g, '')
    .match(/[\p{L}\p{M}\p{N}]+/gu)
    ?.slice(0, 6)
    .join(' ');
  return titleOf(summary) || opening || t('Untitled');
}

/** The documents that this browser keeps. */
export async function showLibrary({ workspace }: Bench): Promise<void> {
  const { storage } = workspace;
  const list = element('ul', { className: 'rows' });
  const undo = Object.assign(
    button(t('Undo'), () => act(async () => workspace.undo())),
    { hidden: true },
  );
  const load = async ({ id }: Summary): Promise<Draft> =>
    (id !== workspace.draft.id && (await storage.load(id))) || workspace.draft;
  let acting: Promise<unknown> = Promise.resolve();
  /** One at a time, since a click may come before the one before it is done. */
  const act = (change: () => Promise<void>, canUndo: boolean = false): void => {
    const run = async (): Promise<void> => {
      await change();
      undo.hidden = !canUndo;
      await fill();
    };
    acting = acting.then(run, run);
  };
  const listed = async (): Promise<Summary[]> => {
    const kept = await storage.list();
    return [workspace.draft, ...kept.filter(({ id }) => id !== workspace.draft.id)];
  };
  const fill = async (): Promise<void> => {
    const all = await listed();
    const rows = all.map((summary) => {
      const name = nameOf(summary);
      const when = new Date(summary.changed).toLocaleString(language, { dateStyle: 'medium', timeStyle: 'short' });
      const open = async (): Promise<void> => {
        if (summary.id !== workspace.draft.id) workspace.switchTo(await load(summary));
        dialog.close();
      };
      const copy = async (): Promise<void> => {
        const draft = await load(summary);
        await storage.save(
          newDraft(titleOf(draft) ? withSetting(draft, ['title', 'title'], t('{0} (copy)', name)) : draft),
        );
      };
      const remove = async (): Promise<void> => {
        const left = await listed();
        if (!left.some(({ id }) => id === summary.id)) return;
        const other = left.find(({ id }) => id !== summary.id);
        const next = other ? await load(other) : newDraft((await import('./gallery.js')).blank());
        const doomed = await load(summary);
        if (doomed !== workspace.draft) workspace.switchTo(doomed);
        workspace.replaceWith(next);
      };
      return element(
        'li',
        {},
        element(
          'button',
          { className: 'document', onclick: () => act(open), ariaCurrent: String(summary === all[0]) },
          element('bdi', {}, name),
          element('small', {}, when),
        ),
        iconButton('copy', t('Make a copy: {0}', name), () => act(copy)),
        iconButton('remove', t('Remove: {0}', name), () => act(remove, true)),
      );
    });
    replaceKeepingFocus(list, rows);
  };
  await fill();
  const dialog = showDialog(
    t('My documents'),
    'library',
    list,
    box(
      'actions',
      element('small', {}, t('They are kept in this browser only. Download a project to keep it elsewhere.')),
      undo,
    ),
  );
}
