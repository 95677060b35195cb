// The editor's only outside requests. Each is made by a click in this dialog.
import { diagnosticsOf } from '../../base/diagnostics.js';
import { fetchProject } from '../../fetch/fetch.js';
import type { FetchOptions, Project as Fetched } from '../../fetch/types.js';
import { SEFARIA_FOLDER } from '../documents/draft.js';
import type { Bench } from './bench.js';
import { showDialog } from './dialog.js';
import { box, element, find } from './dom.js';
import { group, labelled } from './form.js';
import { language, t } from './language.js';
import { explain } from './notices.js';

export function showSefariaDialog({ workspace }: Bench): void {
  const api = find<HTMLMetaElement>('meta[name=sefaria]').content;
  const reference = element('input', { dir: 'auto', required: true, placeholder: t('Genesis 1, or Berakhot 2a-3b') });
  const search = element('button', { type: 'submit' }, t('Find commentaries'));
  const get = element('button', { type: 'submit', className: 'primary' }, t('Get the texts'));
  const [offer, status] = [box('offer'), element('p', { role: 'status' })];
  /** In the order in which they were ticked. */
  const chosen = new Set<string>();
  const cancel = new AbortController();

  const request = async (options: FetchOptions): Promise<Fetched | undefined> => {
    if (form.ariaBusy === 'true') return undefined;
    Object.assign(status, { className: '', textContent: t('Asking Sefaria…') });
    form.ariaBusy = 'true';
    try {
      const fetched = await fetchProject(reference.value, { ...options, api, retries: 2, signal: cancel.signal });
      status.textContent = '';
      return fetched;
    } catch (error) {
      Object.assign(status, { className: 'reason', textContent: diagnosticsOf(error).map(explain).join(' ') });
      return undefined;
    } finally {
      form.ariaBusy = 'false';
    }
  };
  const choice = (name: string, label: string): HTMLElement => {
    const onchange = (): unknown => chosen.delete(name) || chosen.add(name);
    return element(
      'label',
      { className: 'check' },
      element('input', { type: 'checkbox', onchange }),
      element('bdi', {}, label),
    );
  };
  const list = async (): Promise<void> => {
    const found = await request({ list: true });
    if (!found) return;
    chosen.clear();
    const english = found.versions.some((each) => /^en/i.test(each.language))
      ? [choice('English', t('English translation'))]
      : [];
    const others = (found.commentaries ?? [])
      .filter(({ followsText }) => followsText)
      .map(({ name, hebrewName }) => choice(name, (language === 'he' && hebrewName) || name));
    offer.replaceChildren(group(t('With {0}', found.reference), ...english, ...others));
  };
  const take = async (): Promise<void> => {
    const fetched = await request({ with: [...chosen] });
    if (!fetched?.config) return;
    const { text, add = [], ...rest } = fetched.config.sefaria;
    const sefaria = { ...rest, text: SEFARIA_FOLDER + text, add: add.map((file) => SEFARIA_FOLDER + file) };
    const files = Object.fromEntries(fetched.texts.map(({ file, bytes }) => [SEFARIA_FOLDER + file, bytes]));
    dialog.close();
    workspace.create({ config: { sefaria }, texts: {}, files });
  };

  const form: HTMLFormElement = element(
    'form',
    { onsubmit: (event) => (event.preventDefault(), void (event.submitter === get ? take() : list())) },
    box('fields', labelled(t('Book and chapter, or page'), reference, 'wide'), search),
    offer,
    status,
    box(
      'actions',
      element(
        'small',
        {},
        t('These buttons send the reference to Sefaria, and nothing else. Each text keeps its licence.'),
      ),
      get,
    ),
  );
  const dialog = showDialog(t('Get from Sefaria'), 'sefaria', form);
  dialog.addEventListener('close', () => cancel.abort());
}
