import type { Draft, OpenedFiles } from './draft.js';

// The draft is in localStorage, which is written before a reload can interrupt; files are too large for it.
const KEY = 'talmudifier-draft';
const STORE = 'files';

export function loadDraft(): Draft | undefined {
  try {
    const draft = JSON.parse(localStorage.getItem(KEY) ?? 'null') as Draft | null;
    return draft?.version === 1 ? draft : undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser refuses, as when its storage is full or turned off. */
export function saveDraft(draft: Draft): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}

/** Calls back when another tab saves, so that this one does not later write an older draft over it. */
export function onDraftSavedElsewhere(listener: () => void): void {
  addEventListener('storage', ({ key }) => key === KEY && listener());
}

export async function loadFiles(): Promise<OpenedFiles> {
  const files = await inStore('readonly', (store) => store.get(KEY)).catch(() => undefined);
  return (files ?? {}) as OpenedFiles;
}

export function saveFiles(files: OpenedFiles): Promise<boolean> {
  return inStore('readwrite', (store) => store.put(files, KEY)).then(
    () => true,
    () => false,
  );
}

function inStore(mode: IDBTransactionMode, act: (store: IDBObjectStore) => IDBRequest): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(KEY, 1);
    opening.onupgradeneeded = (): unknown => opening.result.createObjectStore(STORE);
    opening.onerror = reject;
    opening.onsuccess = (): void => {
      const transaction = opening.result.transaction(STORE, mode);
      const request = act(transaction.objectStore(STORE));
      transaction.oncomplete = (): void => resolve(request.result);
      transaction.onabort = reject;
      opening.result.close();
    };
  });
}
