import { type Draft, SEFARIA_FOLDER, withSetting } from '../documents/draft.js';
import { moved } from '../documents/texts.js';
import type { Bench } from './bench.js';
import { box, chooseFiles, element, replaceKeepingFocus } from './dom.js';
import { type Form, group } from './form.js';
import { labelledButton } from './icons.js';
import { t } from './language.js';
import { orderButtons } from './order-buttons.js';

const ROLES = ['text', 'inner', 'outer', 'beside', 'margin', 'foot', 'add'] as const;

interface Use {
  role: (typeof ROLES)[number];
  path: string;
}

function usesOf({ config }: Draft): Use[] {
  return ROLES.flatMap((role) => [config.sefaria?.[role] ?? []].flat().map((path) => ({ role, path })));
}

/** The roles stay in their order, so the file that is moved to the top becomes the text. */
function withPaths(draft: Draft, paths: readonly string[]): Draft {
  const uses = usesOf(draft);
  const roleAt = (at: number): Use['role'] => uses[at]?.role ?? 'add';
  return ROLES.reduce((each, role, rank) => {
    const own = paths.filter((_, at) => roleAt(at) === role);
    return withSetting(each, ['sefaria', role], rank < 3 || own.length === 0 ? own[0] : own);
  }, draft);
}

export function withSefariaFiles(draft: Draft, paths: readonly string[]): Draft {
  return withPaths(draft, [...new Set([...usesOf(draft).map(({ path }) => path), ...paths])]);
}

/** The files of an edition, and how much of them is set. */
export function sefariaFields(bench: Bench, form: Form): HTMLElement {
  const { workspace, open } = bench;
  const list = element('ol', { className: 'rows' });
  let shown = '';
  form.onRefresh(() => {
    const paths = usesOf(workspace.draft).map(({ path }) => path);
    if (shown === (shown = paths.join('\n'))) return;
    const change = (changed: readonly string[]): void => workspace.edit((draft) => withPaths(draft, changed));
    const rows = paths.map((path, at) => {
      const name = path
        .replace(SEFARIA_FOLDER, '')
        .replace(/\.\w+$/, '')
        .replace(/(?<=\p{L}{2})[-_]|[-_](?=\p{L}{2})/gu, ' ');
      const buttons = orderButtons(
        name,
        at,
        paths.length,
        (step) => change(moved(paths, at, step)),
        () => change(paths.toSpliced(at, 1)),
      );
      return element('li', {}, element('bdi', { className: 'work' }, name), ...buttons);
    });
    replaceKeepingFocus(list, rows);
  });
  const range = form.text(t('Only these chapters or pages'), ['sefaria', 'range']);
  (range.lastChild as HTMLInputElement).placeholder = '1-3, 2a-10b';
  return group(
    t('The text, and then its commentaries'),
    list,
    box(
      'actions',
      labelledButton('plus', t('Add a Sefaria file…'), async () => open(await chooseFiles('.json,.csv'))),
    ),
    range,
    form.when(
      () => bench.facts?.isTalmud,
      form.check(t('Let the Talmud run on from page to page'), ['sefaria', 'flow']),
    ),
  );
}
