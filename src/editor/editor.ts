// The editor's entry point: it holds the draft, and joins the controls, the panes, the worker and the pages.
import { diagnostic, type Diagnostic, diagnosticsOf } from '../base/diagnostics.js';
import type { UsualText } from '../base/places.js';
import { bindControls, showControls } from './ui/controls.js';
import { find, saveAs } from './ui/dom.js';
import { type Draft, type OpenedFiles, projectOf } from './documents/draft.js';
import { messagesOf, showMessages, showStatus } from './ui/messages.js';
import { PageView } from './pages/page-view.js';
import { Panes } from './ui/panes.js';
import { Press } from './pages/press.js';
import type { Download, Reply, Request } from './pages/protocol.js';
import { loadDraft, loadFiles, onDraftSavedElsewhere, saveDraft, saveFiles } from './documents/storage.js';

/** The examples, put in by the build. */
declare const STARTERS: Readonly<Record<string, Draft>>;

const DOWNLOAD_NAMES: Readonly<Record<Download, string>> = { pdf: 'daf.pdf', project: 'daf.zip' };
const NOT_SAVED: Diagnostic = diagnostic('not-saved', 'This browser does not keep the draft.', 'Download the project.');

class Editor {
  private readonly panes: Panes;
  private readonly view: PageView;
  private readonly press: Press;
  private unsent: { files: boolean; project: boolean } = { files: true, project: true };
  /** About opening and saving; they last until the next edit. */
  private notices: { errors: readonly Diagnostic[]; warnings: Diagnostic[] } = { errors: [], warnings: [] };

  constructor(
    private draft: Draft,
    private files: OpenedFiles,
  ) {
    const desk = find('#desk');
    this.panes = new Panes((column, text) => this.edit((draft) => (draft.texts[column] = text)));
    this.view = new PageView(
      desk,
      () => this.press.run(),
      (place) => this.panes.reveal(place),
    );
    this.press = new Press({
      request: (): Request => this.request(),
      receive: (reply, download): void => this.receive(reply, download),
      setBusy: (isBusy): void => desk.setAttribute('aria-busy', String(isBusy)),
    });
    bindControls(
      (change) => this.edit(change),
      (control) => this.chooseFiles(columnAround(control)),
    );
    this.bindCommands();
    this.showDraft();
    this.press.run();
  }

  private bindCommands(): void {
    find('#open').onclick = (): void => this.chooseFiles(undefined);
    find('#download-pdf').onclick = (): void => this.press.run('pdf');
    find('#download-project').onclick = (): void => this.press.run('project');
    find('#close-sefaria').onclick = (): void => this.replaceDraft({ ...this.draft, sefaria: undefined });
    for (const button of document.querySelectorAll<HTMLElement>('[data-starter]')) {
      button.onclick = (): void => this.start(STARTERS[button.dataset.starter as string]);
    }
    addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
    addEventListener('drop', (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void this.open([...event.dataTransfer.files], columnAround(event.target));
    });
    onDraftSavedElsewhere(async () => {
      this.files = await loadFiles();
      this.draft = loadDraft() ?? this.draft;
      this.unsent = { files: true, project: true };
      this.showDraft();
      this.press.run();
    });
  }

  private edit(change: (draft: Draft) => void): void {
    change(this.draft);
    this.unsent.project = true;
    this.press.run();
    this.notices = { errors: [], warnings: saveDraft(this.draft) ? [] : [NOT_SAVED] };
  }

  private replaceDraft(draft: Draft): void {
    this.edit(() => (this.draft = draft));
    this.showDraft();
  }

  private showDraft(): void {
    this.panes.show(this.draft.texts);
    showControls(this.draft, Object.keys(this.files));
  }

  private start(starter: Draft): void {
    const texts = JSON.stringify(this.draft.texts);
    const isUntouched = Object.values(STARTERS).some((each) => JSON.stringify(each.texts) === texts);
    if (isUntouched || confirm('Replace your three texts with this example?'))
      this.replaceDraft(structuredClone(starter));
  }

  private chooseFiles(column: UsualText | undefined): void {
    const input = find<HTMLInputElement>('#chooser');
    input.value = '';
    input.onchange = (): void => void this.open([...(input.files ?? [])], column);
    input.click();
    this.showDraft();
  }

  private async open(dropped: readonly File[], column: UsualText | undefined): Promise<void> {
    const { openFiles } = await import('./files/opening.js');
    const warnings: Diagnostic[] = [];
    const opening = { draft: this.draft, files: this.files, column, warn: (each: Diagnostic) => warnings.push(each) };
    const errors = await openFiles(dropped, opening).then(() => [], diagnosticsOf);
    if (!(await saveFiles(this.files))) warnings.push(NOT_SAVED);
    this.unsent.files = true;
    this.replaceDraft(this.draft);
    this.notices = { errors, warnings: [...this.notices.warnings, ...warnings] };
  }

  private request(): Request {
    const { files, project } = this.unsent;
    this.unsent = { files: false, project: false };
    return {
      ...this.view.wanted,
      ...(files && { files: this.files }),
      ...(project && { project: projectOf(this.draft) }),
    };
  }

  private receive(reply: Reply, download: Download | undefined): void {
    this.view.show(reply);
    showMessages(find('#messages'), [...messagesOf(this.notices), ...this.panes.report(messagesOf(reply))]);
    const hasFailed = reply.errors.length > 0;
    showStatus(reply);
    for (const id of ['#download-pdf', '#download-project']) find(id).toggleAttribute('disabled', hasFailed);
    if (download && reply.download) saveAs(DOWNLOAD_NAMES[download], reply.download);
  }
}

function columnAround(target: EventTarget | null): UsualText | undefined {
  const pane = target instanceof Element ? target.closest<HTMLElement>('[data-column]') : null;
  return pane?.dataset.column as UsualText | undefined;
}

new Editor(loadDraft() ?? structuredClone(STARTERS.english), await loadFiles());
