import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { serve } from '../fetch-server.js';
import * as o from '../release/observe.js';
import { useChromium } from '../support/browser.js';
import { User } from '../support/editor-user.js';
import { folderWith } from '../support/files.js';

const open = useChromium();
const { localStorage: local, database, projects } = o.stored('editor');
const zipPath = (name) => `${o.HERE}/stored/${name}.zip`;
/** On the Vilna page the tractate's first word is in its box, and the comments have their stops. */
const ON_VILNA_PAGE = {
  'מלא - ואם תאמר והלא ריקן שאלו': 'מלא. ואם תאמר והלא ריקן שאלו',
  'השואל דלי מחזירו מלא ואם יבשה הבאר מחזירו נקי': 'דלי מחזירו מלא ואם יבשה הבאר מחזירו נקי',
  'השואל דלי - לשאוב בו מים נקי - מן הטיט': 'השואל דלי. לשאוב בו מים: נקי. מן הטיט',
  'עמו - עם הדלי': 'עמו. עם הדלי',
};

/** The lines are held once the document is open and has had the manual's step for keeping them. */
async function shows(page, lines) {
  const user = new User(page);
  const wanted = lines.map((line) => ON_VILNA_PAGE[line] ?? line);
  const shown = (read) => expect.poll(async () => read(await user.lines()));
  const words = (all) => all.join('').replace(/\P{L}/gu, '');
  await shown(words).toBe(words(wanted));
  await user.tab('Page');
  await user.choose('Justification', 'By spaces alone');
  await shown((all) => all).toEqual(wanted);
}

const withEditor = async (work) => o.withPreview('.', folderWith(), `--api ${(await serve()).api}`, work);

/** The project that the editor gives now must have all the settings and files of the one that the release gave. */
async function expectSameProject(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download-project')]);
  const [now, then] = [await file.path(), zipPath(name)].map((path) => unzipSync(readFileSync(path)));
  const configOf = (files) => JSON.parse(Buffer.from(files['talmudifier.json']).toString());
  expect(configOf(now)).toMatchObject(configOf(then));
  for (const path of Object.keys(then).filter((each) => /\.md$|^(my-fonts|sefaria)\//.test(each)))
    expect(Buffer.from(now[path] ?? []).equals(then[path]), path).toBe(true);
}

test("the release's draft opens as two documents, with its font and its Sefaria files", () =>
  withEditor(async (url) => {
    const page = await open(`${url}LICENSES.txt`);
    const zipped = unzipSync(readFileSync(zipPath('sefaria')));
    await page.evaluate(
      ([items, { name, version, store, key }, files]) =>
        new Promise((done) => {
          for (const [item, text] of Object.entries(items)) localStorage.setItem(item, text);
          const opening = indexedDB.open(name, version);
          const value = Object.fromEntries(files.map(([path, bytes]) => [path, new Uint8Array(bytes)]));
          opening.onupgradeneeded = () => opening.result.createObjectStore(store).put(value, key);
          opening.onsuccess = () => done(opening.result.close());
        }),
      [local, database, database.paths.map((path) => [path, [...zipped[path]]])],
    );
    await page.goto(url);
    await shows(page, projects.sefaria.lines);
    await expectSameProject(page, 'sefaria');
    await page.getByRole('button', { name: 'My documents' }).click();
    await expect.poll(() => page.locator('.document').count()).toBe(2);
    await page.locator('.document').last().click();
    await shows(page, projects.texts.lines);
    await expectSameProject(page, 'texts');
  }));

test.each(Object.keys(projects))("the release's project %s opens in the editor", (name) =>
  withEditor(async (url) => {
    const page = await open(url);
    await o.linesInEditor(page);
    await o.openInEditor(page, zipPath(name));
    await shows(page, projects[name].lines);
    await expectSameProject(page, name);
  }),
);

test('a program for the release gives the same results in a browser', async () => {
  expect(await o.observeProgramInBrowser('.', open)).toEqual(o.withLemmaStops(o.stored('program').browser));
});
