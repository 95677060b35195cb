import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, onTestFinished } from 'vitest';
import { startPreview } from '../../scripts/preview-process.js';
import { HEBREW } from '../../src/editor/ui/hebrew.js';
import { serve } from '../fetch-server.js';
import { cli, folderWith, readJson } from './files.js';

export const PHONE = { width: 390, height: 664 };
export const eventually = (read) => expect.poll(read);

/** Opens the editor, with a loopback server in Sefaria's place. */
export async function openEditor(open, options = {}) {
  const sefaria = await serve();
  const server = await startPreview(['--api', sefaria.api]);
  onTestFinished(server.stop);
  const page = await open(server.url, { api: sefaria.api, locale: 'en-US', ...options });
  const user = new User(page, options.locale === 'he');
  await user.settled();
  return { user, page, sefaria };
}

/** A reply can scroll or resize the sheets, and the observers of that ask for pages only after the next frame. */
async function readWhenAtRest(selector) {
  const desk = document.querySelector('#desk');
  const observed = () =>
    new Promise((done) => {
      const observer = new IntersectionObserver(() => done(observer.disconnect()), { root: desk });
      observer.observe(desk);
    }).then(() => new Promise((done) => setTimeout(done)));
  let isMoving;
  const watcher = new MutationObserver(() => (isMoving = true));
  watcher.observe(desk, { attributeFilter: ['aria-busy'] });
  do {
    isMoving = desk.ariaBusy === 'true';
    await observed();
  } while (isMoving);
  watcher.disconnect();
  return Array.from(document.querySelectorAll(selector), (each) => each.textContent);
}

/** A read waits for all the writes that began before it. */
function afterWrites() {
  return new Promise((done) => {
    indexedDB.open('talmudifier-documents').onsuccess = ({ target: { result } }) => {
      result.transaction('files').objectStore('files').count().onsuccess = () => done(result.close());
    };
  });
}

/** Finds things by the words that are shown, and works them by mouse and keyboard. */
export class User {
  constructor(page, readsHebrew = false) {
    Object.assign(this, { page, say: (phrase) => (readsHebrew && HEBREW[phrase]) || phrase });
  }

  button = (name, within = this.page) => within.getByRole('button', { name: this.say(name), exact: true });
  field = (name, within = this.page) =>
    within.getByLabel(this.say(name), { exact: true }).and(this.page.locator(':is(input, select, textarea):visible'));
  card = (name) => this.page.locator(`.card[data-text=${name}]`);
  text = (name) => this.card(name).getByRole('textbox').last();
  dialog = () => this.page.locator('dialog[open]');
  tab = (name) => this.page.getByRole('tab', { name: this.say(name), exact: true }).click();
  type = (words) => this.page.keyboard.type(words);
  choose = (name, label, within) => this.field(name, within).selectOption({ label });
  notices = () => this.settled('#messages li > span');
  stored = () => this.page.evaluate(afterWrites);
  lines = () => this.settled('.row.line');

  /** Waits until the pages are finished. Gives the words of what `selector` finds at that moment. */
  async settled(selector = ':not(*)') {
    await this.page.waitForSelector('#desk[aria-busy=false] .sheet', { state: 'attached' });
    return this.page.evaluate(readWhenAtRest, selector);
  }

  /** The browser may drop a write that is under way, and then only the words and settings are recovered. */
  async reloadOnceStored() {
    await this.stored();
    await this.page.reload();
  }

  /** The finished pages may bring a notice, which moves or replaces buttons. */
  async click(name, within) {
    await this.settled();
    await this.button(name, within).click();
  }

  /** A button of the header, which a narrow screen folds away. */
  async menu(name) {
    if (await this.button('Menu').isVisible()) await this.click('Menu');
    await this.click(name, this.page.locator('header'));
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async start(template) {
    await this.menu('New');
    await this.click(template, this.dialog());
    await this.settled();
  }

  /** Replaces a text. A line feed is the Enter key. */
  async write(name, words) {
    await this.settled();
    await this.text(name).click();
    await this.press('Control+a', 'Delete');
    await this.type(words);
  }

  async give(files, act) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), act()]);
    await chooser.setFiles(files);
  }

  async download(name) {
    const act = name === 'Download PDF' ? this.click(name) : this.menu(name);
    const [file] = await Promise.all([this.page.waitForEvent('download'), act]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** Builds the downloaded project by the command in its README, which must write the same .tex. Gives its layout. */
  async built() {
    const folder = folderWith(unzipSync((await this.download('Project')).bytes));
    const read = (name) => readFileSync(`${folder}/${name}`, 'utf8');
    const [, ...words] = /^ {2}(talmudify.*)$/m.exec(read('README.txt'))[1].split(' ');
    expect(cli(folder, [...words, '--layout', 'layout.json'])).toMatchObject({ status: 0 });
    expect(read('out/daf.tex')).toBe(read('daf.tex'));
    const { pages } = readJson(folder, 'layout.json');
    return { pages, lines: pages.map(({ lines }) => lines.map(({ text }) => text)), read };
  }
}

/** With `TALMUDIFY_KEEP` set to a folder, leaves a result there to be looked at. */
export function keep(name, bytes) {
  const folder = process.env.TALMUDIFY_KEEP;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/${name}`, bytes);
}
