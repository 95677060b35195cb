// The editor's entry point: it joins the document, the panels, the worker and the pages.
import { type Diagnostic, diagnostic, diagnosticsOf, fail } from '../base/diagnostics.js';
import { type Draft, newDraft, titleOf, withFiles, withSetting } from './documents/draft.js';
import { remembered, Storage } from './documents/storage.js';
import { textNames } from './documents/texts.js';
import { loneEnds, printable } from './documents/ties.js';
import { Workspace } from './documents/workspace.js';
import type { Opened } from './files/opening.js';
import { PageView } from './pages/page-view.js';
import { Press } from './pages/press.js';
import { Printer } from './pages/printer.js';
import type { Facts, Reply, Request } from './pages/protocol.js';
import type { Bench } from './ui/bench.js';
import { bookPanel } from './ui/book-panel.js';
import { viewControls } from './ui/desk-bar.js';
import { box, element, find, setText } from './ui/dom.js';
import { download } from './ui/downloads.js';
import { Form } from './ui/form.js';
import { header, type Output } from './ui/header.js';
import { direction, language, t } from './ui/language.js';
import { explain, type Notice, NoticeList, noticesOf, noticesOfLoneEnds, remarksOn } from './ui/notices.js';
import { pagePanel } from './ui/page-panel.js';
import { withSefariaFiles } from './ui/sefaria-fields.js';
import { Tabs } from './ui/tabs.js';
import { listenToWindow } from './ui/window-events.js';
import { WritePanel } from './ui/write-panel.js';

interface Report extends Pick<Reply, 'errors' | 'warnings'> {
  /** The one in which they were found. */
  draft: Draft;
}

/** Asked for ahead, or the keys that follow a first paste would come before its words. */
const opening: Promise<typeof import('./files/opening.js')> = import('./files/opening.js');
opening.catch(() => undefined);

class Editor implements Bench {
  facts: Facts | undefined;
  private readonly desk: HTMLElement = element('div', {
    id: 'desk',
    tabIndex: 0,
    role: 'group',
    ariaLabel: t('Pages. Arrow keys choose a line, and Enter goes to its words.'),
  });
  private readonly status: HTMLElement = element('output', { id: 'status' });
  private readonly notices: NoticeList = new NoticeList(() => find('[role=tab][aria-selected=true]').focus());
  private readonly form: Form = new Form(this);
  private readonly panel: WritePanel;
  private readonly tabs: Tabs;
  private readonly view: PageView;
  private readonly press: Press;
  private readonly printer: Printer;
  private sent: Draft | undefined;
  private followsCaret: boolean = false;
  private report: Report;
  /** About what was last opened; they last until the next edit. */
  private remarks: Notice[] = [];
  private isKept: boolean = true;

  constructor(readonly workspace: Workspace) {
    const { desk, form } = this;
    this.report = { errors: [], warnings: [], draft: workspace.draft };
    this.panel = new WritePanel(this);
    this.view = new PageView(
      desk,
      () => this.press.run(),
      (place) => this.panel.reveal(place),
    );
    this.press = new Press({
      request: (): Request => this.request(),
      receive: (reply): void => this.receive(reply),
      setBusy: (isBusy): void => desk.setAttribute('aria-busy', String(isBusy)),
    });
    const panels = [
      { name: 'write', label: t('Texts'), panel: this.panel.element },
      { name: 'page', label: t('Page'), panel: pagePanel(this, form) },
      { name: 'book', label: t('Book'), panel: bookPanel(this, form, (at) => this.panel.showChapter(at)) },
      {
        name: 'pages',
        label: t('Preview'),
        panel: box('viewer', box('desk-bar', this.status, ...viewControls(desk)), desk),
      },
    ];
    this.tabs = new Tabs(panels);
    const main = element('main', {}, this.tabs.element, ...panels.map(({ panel }) => panel), this.notices.element);
    document.body.prepend(
      header(this, (output) => this.give(output)),
      main,
    );
    this.printer = new Printer(this.press);
    this.listen();
    this.show(undefined);
  }

  readonly open = async (given: readonly File[] | string, name?: string): Promise<void> => {
    if (given.length === 0) return;
    const { openFiles, openPasted } = await opening;
    const warnings: Diagnostic[] = [];
    const warn = (each: Diagnostic): unknown => warnings.push(each);
    let errors: readonly Diagnostic[] = [];
    try {
      this.take(
        typeof given === 'string' ? openPasted(given, warn) : await openFiles(given, name !== undefined, warn),
        name,
      );
    } catch (error) {
      errors = diagnosticsOf(error);
    }
    const dismiss = (): void => this.remark([]);
    this.remark([...remarksOn(errors, 'error', dismiss), ...remarksOn(warnings, 'warning', dismiss)]);
  };

  private remark(remarks: Notice[]): void {
    this.remarks = remarks;
    this.showNotices();
  }

  onSaved(isKept: boolean): void {
    if (this.isKept === isKept) return;
    this.isKept = isKept;
    this.showNotices();
  }

  private take(opened: Opened, name: string | undefined): void {
    const { workspace } = this;
    if (opened.kind === 'project') return workspace.create(opened.project);
    const paths = Object.keys(opened.files);
    const isSefaria = Boolean(workspace.draft.config.sefaria);
    if (opened.kind === 'sefaria' && (opened.isText || !isSefaria)) {
      const [text, ...add] = paths;
      return workspace.create({ config: { sefaria: { text, add } }, texts: {}, files: opened.files });
    }
    if ('markdown' in opened && isSefaria)
      fail('no-pane', 'Nothing can be put into a text from Sefaria.', 'Begin a document of your own with "New".');
    if ('markdown' in opened) return this.panel.insert(opened.markdown, opened.files, opened.kind === 'pictures', name);
    workspace.edit((draft) => {
      const supplied = withFiles(draft, opened.files);
      if (opened.kind === 'font')
        return withSetting(supplied, ['fonts', name ?? textNames(draft)[0] ?? 'center'], paths[0]);
      return withSefariaFiles(supplied, paths);
    });
  }

  private listen(): void {
    const { workspace } = this;
    workspace.onChange((before) => this.show(before));
    const followCaret = (): void => {
      this.followsCaret = true;
      this.press.run();
    };
    this.panel.element.addEventListener('chapter', followCaret);
    // Pages that were hidden could not follow the writing.
    find('#tab-pages').addEventListener('click', followCaret);
    this.panel.element.addEventListener('reveal', () => this.tabs.choose('write'));
    listenToWindow(this, (output) => this.give(output));
  }

  private show(before: Draft | undefined): void {
    const { draft } = this.workspace;
    const isOther = before?.id !== draft.id;
    if (isOther) [this.facts, this.desk.scrollTop] = [undefined, 0];
    this.followsCaret = !isOther && before.texts !== draft.texts;
    this.remarks = [];
    this.refresh(before?.config !== draft.config || before.files !== draft.files);
    this.press.run();
    this.printer.reset();
  }

  private refresh(hasNewSettings: boolean): void {
    this.panel.refresh(hasNewSettings);
    if (!hasNewSettings) return;
    this.form.refresh();
    document.title = [this.title, 'Talmudifier'].filter(Boolean).join(' – ');
  }

  private get title(): string {
    return titleOf(this.workspace.draft) || (this.facts?.title ?? '');
  }

  private request(): Request {
    const { sent, followsCaret } = this;
    const { draft } = this.workspace;
    [this.sent, this.followsCaret] = [draft, false];
    const request: Request = { ...this.view.wanted, caret: followsCaret ? this.panel.caret : undefined };
    if (sent?.files !== draft.files) request.files = draft.files;
    if (sent === draft) return request;
    const { config, texts } = printable(draft, loneEnds(draft));
    return { ...request, project: { config, texts } };
  }

  private receive(reply: Reply): void {
    const { facts, sizes, errors } = reply;
    // It answers a document that is no longer shown.
    if (this.sent?.id !== this.workspace.draft.id) return;
    // An interrupted run has nothing to show, and does not know how many pages there are.
    if (reply.isDraft && reply.pages.length === 0) return;
    if (reply.isDraft) return this.view.show({ ...reply, warnings: this.report.warnings });
    this.report = { errors, warnings: reply.warnings, draft: this.sent };
    if (facts && JSON.stringify(facts) !== JSON.stringify(this.facts)) {
      this.facts = facts;
      this.desk.dir = facts.binding === 'right' ? 'rtl' : 'ltr';
      document.body.classList.toggle('center-on-right', facts.centerDirection === 'rtl');
      this.desk.classList.toggle('opens-on-verso', facts.opensOnVerso);
      this.refresh(true);
    }
    this.view.show(reply);
    const count = sizes.length === 1 ? t('1 page') : t('{0} pages', sizes.length);
    setText(this.status, errors.length > 0 ? t('These pages are from before the error.') : count);
    for (const id of ['#download-pdf', '#download-png', '#print'])
      find(id).toggleAttribute('disabled', errors.length > 0);
    if (this.sent === this.workspace.draft) this.showNotices();
  }

  private showNotices(): void {
    const { panel, report } = this;
    const unsaved: Notice = {
      severity: 'error',
      text: explain(diagnostic('not-saved', 'This browser does not keep your work.', '')),
      actions: [[t('Download the project'), () => this.give('project')]],
    };
    this.notices.show([
      ...(this.isKept ? [] : [unsaved]),
      ...this.remarks,
      ...noticesOf(this, panel, report.draft, report.errors, 'error'),
      ...noticesOfLoneEnds(this, panel, loneEnds(this.workspace.draft)),
      ...noticesOf(this, panel, report.draft, report.warnings, 'warning'),
    ]);
    panel.flag([...report.errors, ...report.warnings].filter(({ code }) => code !== 'loose-line'));
  }

  private give(output: Output): Promise<void> {
    if (output === 'print') return this.printer.print();
    return download(output, this.press, this.workspace.draft, this.title, this.view.sheets.current);
  }
}

async function start(): Promise<void> {
  Object.assign(document.documentElement, { lang: language, dir: direction });
  const storage = new Storage((isKept) => editor.onSaved(isKept));
  await storage.recover().catch(() => undefined);
  const latest =
    (await storage.load(remembered('shown') ?? '')) ?? (await storage.load((await storage.list())[0]?.id ?? ''));
  const draft =
    latest ?? newDraft((await import('./files/templates.js')).template(language === 'he' ? 'hebrew' : 'english'));
  const workspace = new Workspace(storage, draft);
  const editor: Editor = new Editor(workspace);
  storage.onSavedElsewhere(async (id) => {
    const saved = id === workspace.draft.id && (await storage.load(id));
    if (saved && id === workspace.draft.id) workspace.switchTo(saved);
  });
}

await start();
