// Documents are kept in IndexedDB. It may not finish a write as the page closes, so localStorage takes that last one.
import { checksum } from '../../base/checksum.js';
import { type Draft, newDraft, type OpenedFiles } from './draft.js';
import { type FirstDraft, projectsOf } from './first-release.js';

const DATABASE = 'talmudifier-documents';
const [DRAFTS, FILES] = ['drafts', 'files'];
/** The first release's name for its item, its database and the key of its files. They are read and left as they are. */
const FIRST = 'talmudifier-draft';

export type Summary = Omit<Draft, 'files'>;

/** Small things that outlast a visit. Reading or writing them may be refused. */
export function remembered(name: string): string | undefined {
  try {
    return localStorage.getItem(`talmudifier-${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: string, value: string | undefined): void {
  try {
    if (value === undefined) localStorage.removeItem(`talmudifier-${name}`);
    else localStorage.setItem(`talmudifier-${name}`, value);
  } catch {
    // The document's own saving reports this.
  }
}

export class Storage {
  private readonly database: Promise<IDBDatabase> = connect(DATABASE, [DRAFTS, FILES]);
  private readonly channel: BroadcastChannel = new BroadcastChannel(DATABASE);
  /** Each document's files as they are stored, or as a write that has begun will leave them. */
  private readonly savedFiles: Map<string, { files: OpenedFiles; written?: Promise<void> }> = new Map();
  private readonly unsaved: Map<string, Draft> = new Map();

  constructor(private readonly onSaved: (isKept: boolean) => void) {
    this.database.catch(() => undefined);
    addEventListener('pagehide', () => {
      const drafts = Array.from(this.unsaved.values(), ({ files: _files, ...summary }) => summary);
      if (drafts.length > 0) remember('unsaved', JSON.stringify(drafts));
    });
  }

  /** Calls back when another tab saves, so that this one does not later write an older draft over it. */
  onSavedElsewhere(listener: (id: string) => void): void {
    this.channel.onmessage = ({ data: id }: MessageEvent<string>): void => {
      // That tab may have removed it, and then its files must be written again.
      this.savedFiles.delete(id);
      listener(id);
    };
  }

  /** Takes in what a closing page or the first release left. */
  async recover(): Promise<void> {
    for (const summary of JSON.parse(remembered('unsaved') ?? '[]') as Summary[]) {
      const kept = await this.load(summary.id);
      if (!kept || kept.changed <= summary.changed) await this.write({ files: kept?.files ?? {}, ...summary });
    }
    remember('unsaved', undefined);

    const first = remembered('draft');
    if (first === undefined || remembered('draft-read') === checksum(first)) return;
    const old = await connect(FIRST, [FILES]);
    const files = (await result(old.transaction(FILES).objectStore(FILES).get(FIRST))) as OpenedFiles | undefined;
    old.close();
    for (const draft of projectsOf(JSON.parse(first) as FirstDraft, files ?? {}).map(newDraft)) {
      await this.write(draft);
      remember('shown', draft.id);
    }
    remember('draft-read', checksum(first));
  }

  /** The latest first. */
  async list(): Promise<Summary[]> {
    const kept = ((await this.read(DRAFTS, (store) => store.getAll())) ?? []) as Summary[];
    const all = [...this.unsaved.values(), ...kept.filter(({ id }) => !this.unsaved.has(id))];
    return all.sort((a, b) => b.changed - a.changed);
  }

  async load(id: string): Promise<Draft | undefined> {
    const [summary, files = {}] = await Promise.all([DRAFTS, FILES].map((name) => this.read(name, (s) => s.get(id))));
    this.savedFiles.set(id, { files: files as OpenedFiles });
    return this.unsaved.get(id) ?? (summary ? { ...(summary as Summary), files: files as OpenedFiles } : undefined);
  }

  /** Each write begins at once, and IndexedDB keeps their order. What cannot be saved is held until the page closes. */
  async save(draft: Draft): Promise<void> {
    this.unsaved.set(draft.id, draft);
    const writes = Array.from(this.unsaved.values(), async (each) => {
      await this.write(each);
      if (this.unsaved.get(each.id) === each) this.unsaved.delete(each.id);
    });
    this.onSaved((await Promise.allSettled(writes)).every(({ status }) => status === 'fulfilled'));
  }

  async remove(id: string): Promise<void> {
    this.unsaved.delete(id);
    this.savedFiles.delete(id);
    await this.change((drafts, files) => [drafts.delete(id), files.delete(id)]).catch(() => undefined);
    this.channel.postMessage(id);
  }

  private async write({ files, ...summary }: Draft): Promise<void> {
    const { id } = summary;
    const saved = this.savedFiles.get(id);
    const hasNewFiles = saved?.files !== files;
    const written = this.change((drafts, store) => [drafts.put(summary, id), hasNewFiles && store.put(files, id)]);
    if (hasNewFiles) this.savedFiles.set(id, { files, written });
    try {
      await Promise.all([written, hasNewFiles || saved.written]);
    } catch (error) {
      this.savedFiles.delete(id);
      throw error;
    }
    this.channel.postMessage(id);
  }

  private async change(act: (drafts: IDBObjectStore, files: IDBObjectStore) => unknown): Promise<void> {
    const transaction = (await this.database).transaction([DRAFTS, FILES], 'readwrite');
    act(transaction.objectStore(DRAFTS), transaction.objectStore(FILES));
    // Left to itself it would wait for the page, which may be closing.
    transaction.commit();
    await new Promise((done, failed) => Object.assign(transaction, { oncomplete: done, onabort: failed }));
  }

  private read(name: string, ask: (store: IDBObjectStore) => IDBRequest): Promise<unknown> {
    return this.database.then((each) => result(ask(each.transaction(name).objectStore(name)))).catch(() => undefined);
  }
}

async function connect(name: string, stores: readonly string[]): Promise<IDBDatabase> {
  const opening = indexedDB.open(name, 1);
  opening.onupgradeneeded = (): void => stores.forEach((store) => opening.result.createObjectStore(store));
  return result(opening);
}

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((done, failed) =>
    Object.assign(request, { onsuccess: () => done(request.result), onerror: failed }),
  );
}
