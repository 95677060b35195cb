import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fileNames } from '../src/fetch/file-names.js';
import { fetchSefaria, talmudify } from '../src/node/index.js';
import { serve } from './fetch-server.js';
import { cli, COMMAND, contentsOf, folderWith, readJson, THREE_PARTS } from './support/files.js';

/** Every call names the loopback server. */
async function setUp(interfere = undefined, files = {}) {
  const server = await serve(interfere);
  const directory = folderWith(files);
  const get = (reference, options = {}) => fetchSefaria(reference, { ...options, directory, api: server.api });
  return {
    server,
    directory,
    get,
    faults: (...given) =>
      get(...given).then(
        () => [],
        (error) => error.diagnostics,
      ),
    names: () => readdirSync(directory).filter((name) => name !== '.sefaria'),
    command: (...words) =>
      new Promise((done) =>
        execFile(
          process.execPath,
          [COMMAND, 'fetch', '--api', server.api, ...words],
          { cwd: directory },
          (error, stdout, stderr) => done({ status: error?.code ?? 0, stdout, stderr }),
        ),
      ),
  };
}
const refsOf = ({ texts }) => texts.map(({ reference }) => reference);
const versionsOf = ({ texts }) => texts.map(({ version }) => version.title);

describe('the command', () => {
  test('saves replies unchanged, with a config that a bare talmudify builds', async () => {
    const { command, directory, server } = await setUp();
    const { status, stderr } = await command(
      ...'Genesis 1-3 --with Onkelos --with Rashi --with Ramban -o gen'.split(' '),
    );
    expect(stderr).toMatch(/Asking for Genesis 1-3[^]*First Print \(hebrew; Public Domain\)[^]*"talmudify" in gen/);
    expect(status).toBe(0);
    const { text, add } = readJson(directory, 'gen/talmudifier.json').sefaria;
    expect([text, ...add].map((name) => readFileSync(`${directory}/gen/${name}`, 'utf8'))).toEqual(
      ['', 'Onkelos ', 'Rashi on ', 'Ramban on '].map((name) => server.sent.get(`${name}Genesis 1-3`)),
    );
    expect(cli(`${directory}/gen`, ['--layout', 'layout.json']).stderr).toMatch(/Wrote out.daf\.pdf/);
    const lines = readJson(directory, 'gen/layout.json').pages.flatMap((page) => page.lines.map((line) => line.text));
    for (const word of ['משכנו', 'גברא', 'פירושו', 'ולדעתי']) expect(lines.join().split(word).length - 1, word).toBe(9);
  });

  test('lists what is on offer, and writes nothing', async () => {
    const { command, directory } = await setUp();
    const { stdout } = await command('Genesis 1', '--list');
    expect(stdout).toMatch(
      /New Rendering \(english; licence not stated\)[^]*Onkelos \(אונקלוס\)[^]*own numbering.*\n {2}Digest/,
    );
    expect(stdout).not.toContain('Ruth');
    expect(contentsOf(directory)).toEqual({});
  });

  test('tells wrong usage from a wrong name', async () => {
    const { command } = await setUp();
    expect(await command()).toMatchObject({ status: 2, stderr: expect.stringContaining('Name a text') });
    expect(await command('Genesis', '--wiht', 'x')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--with?'),
    });
    expect(await command('Genesys')).toMatchObject({ status: 1, stderr: expect.stringContaining('[sefaria-error]') });
  });

  test('still sets a file named fetch, and fetches beside it', async () => {
    const { command, directory } = await setUp(undefined, { fetch: THREE_PARTS });
    expect(cli(directory, ['fetch', '-o', 'page.pdf']).status).toBe(0);
    expect(existsSync(`${directory}/page.pdf`)).toBe(true);
    expect((await command('Genesis 1')).stderr).toContain('Saved Genesis 1.');
  });
});

describe('what is fetched is set', () => {
  async function set(reference, names) {
    const { config, warnings } = await (await setUp()).get(reference, { with: names });
    const { pages } = (await talmudify({ extends: config })).layout;
    const columnsWith = (word) =>
      pages.map(({ lines }) =>
        [...new Set(lines.filter(({ text }) => text.includes(word)).map(({ column }) => column))].join(),
      );
    return { columnsWith, codes: warnings.map(({ code }) => code) };
  }

  test('Rashi is inside and Tosafot outside, in whatever order they are asked for', async () => {
    const { columnsWith } = await set('Berakhot 2b-3b', ['Tosafot', 'Rashi']);
    expect(columnsWith('מחזירו')).toEqual(['center', 'center', 'center']);
    expect(columnsWith('פירושו')).toEqual(['right', 'right', 'right']);
    expect(columnsWith('תאמר')).toEqual(['left', '', 'left']);
  });

  test('a commentary that is silent on the passage is left out with a warning', async () => {
    const { columnsWith, codes } = await set('Berakhot 3a', ['Rashi', 'Tosafot']);
    expect([columnsWith('פירושו'), codes]).toEqual([['right'], ['no-comments']]);
  });

  test('of comments counted through a section, only those on the passage are set', async () => {
    const { columnsWith } = await set('Genesis 2:2', 'Counted');
    expect(['על הסולם', 'על הכד', 'על החבל'].map(columnsWith).flat()).toEqual(['', 'counted', '']);
  });

  test.each([
    ['Mishnah Berakhot 2:2-3', 'Bartenura', 'כלומר', 'bartenura'],
    ['Genesis 2', 'Mizrachi', 'כלומר', 'mizrachi'],
    ['Genesis 2', 'Rabbeinu Bahya', 'הפשט', 'rabbeinu_bahya'],
    ['Genesis 2', 'English=A_Wording', 'asked', 'translation'],
  ])('%s with %s', async (reference, name, word, column) => {
    const { columnsWith, codes } = await set(reference, name);
    expect([columnsWith(word), codes]).toEqual([[column], []]);
  });
});

describe('names', () => {
  test.each([
    ['\u200fבראשית א', 'רש״י', ['Genesis 1', 'Rashi on Genesis 1']],
    ['Genesis 1', 'תרגום אונקלוס', ['Genesis 1', 'Onkelos Genesis 1']],
    ['Genesis 1', 'targum', ['Genesis 1', 'Onkelos Genesis 1']],
    ['Genesis', 'ramban', ['Genesis', 'Ramban on Genesis']],
    ['Genesis 1:2–2:1', 'Mizrachi', ['Genesis 1:2-2:1', 'Mizrachi, Genesis 1:2-2:1']],
    ['Genesis 1:2-2:1', 'Counted', ['Genesis 1-2', 'Counted on Genesis 1-2']],
    ['Genesis 1-4', 'Short', ['Genesis 1-4', 'Short on Genesis 1-2']],
    ['Genesis 1-4', 'Late', ['Genesis 1-4', 'Late on Genesis 1-4']],
    ['Genesis 2', ['Rashi', 'Rashi on Genesis'], ['Genesis 2', 'Rashi on Genesis 2']],
    ['https://www.sefaria.org.il/Genesis.2.1-3?lang=bi', 'Rashi', ['Genesis 2:1-3', 'Rashi on Genesis 2:1-3']],
  ])('%s with %s', async (reference, name, expected) => {
    expect(refsOf(await (await setUp()).get(reference, { with: name }))).toEqual(expected);
  });

  test.each([
    ['Genesis 1', { with: 'English' }, ['Plain Letters', 'The Old Rendering']],
    ['Genesis 1', { with: 'English=new', edition: 'other' }, ['Other Letters', 'The New Rendering']],
    ['Genesis 1', { with: 'Rashi=English' }, ['Plain Letters', 'Rashi Rendered']],
    [
      'sefaria.org/Genesis.1?vhe=hebrew|Other_Letters&ven=The_New_Rendering',
      {},
      ['Other Letters', 'The New Rendering'],
    ],
  ])('the versions of %s %j', async (reference, options, expected) => {
    const fetched = await (await setUp()).get(reference, options);
    expect(versionsOf(fetched)).toEqual(expected);
    expect(fetched.warnings.map(({ code }) => code)).toEqual(expected[1].includes('New') ? ['partial-version'] : []);
  });

  test.each([
    [
      'Genesis 1',
      { with: 'Rashy' },
      'unknown-commentary',
      /Did you mean "Rashi"\? .*Onkelos, Rabbeinu Bahya, Ramban.*english/,
    ],
    ['Genesis 1', { with: 'Digest' }, 'nothing-to-fetch', /own numbering/],
    ['Berakhot 2a', { with: 'Rif' }, 'nothing-to-fetch', /own numbering/],
    ['Genesis 3', { with: 'Short' }, 'sefaria-error', /ends at Chapter 2/],
    ['Genesis 1', { edition: 'Rendering' }, 'unknown-version', /more than one.*Old.*New/],
    ['Genesis 1', { with: 'Rashi=French' }, 'unknown-version', /First Print/],
    ['Genesis 1:2', { with: 'English=new' }, 'nothing-to-fetch', /Old Rendering/],
    ['Pesach Haggadah', {}, 'bad-reference', /"Pesach Haggadah, Urchatz"/],
    ['https://www.sefaria.org/sheets/1', {}, 'bad-reference', /not the address/],
    ['..', {}, 'bad-reference', /names no text/],
    ['Genesis 1', { timeout: NaN }, 'bad-option', /timeout/],
  ])('%s %j is %s', async (reference, options, code, words) => {
    const { faults, names } = await setUp();
    const [fault] = await faults(reference, options);
    expect([fault.code, `${fault.message} ${fault.hint}`]).toEqual([code, expect.stringMatching(words)]);
    expect(names()).toEqual([]);
  });

  test('file names are plain and distinct', () => {
    expect(fileNames(["../Ba'al: 1:2-3", 'Con', 'Talmudifier', 'A b', 'a/b'])).toEqual(
      ['baal-1.2-3', 'text-con', 'talmudifier_2', 'a-b', 'a-b_2'].map((name) => `${name}.json`),
    );
    for (const name of fileNames(['שם', 'x'.repeat(300)])) expect(name).toMatch(/^\w[\w-]{1,100}\.json$/);
  });
});

describe('failures', () => {
  const PASSING = {
    'status 503': (response) => response.writeHead(503).end('<html>'),
    'a broken connection': (response) =>
      response.writeHead(200, { 'content-length': 99 }).write('{"ver', () => response.destroy()) || true,
    'half a reply': (response) => response.end('{"versions": ['),
    'a hang': () => true,
    'a hang in the body': (response) => response.write('{') || true,
  };

  test.each(Object.entries(PASSING))('%s is tried again, and then given up', async (_, play) => {
    const { get, faults, directory } = await setUp((_ref, response, count) => count <= 2 && play(response));
    expect(await faults('Genesis 1', { retries: 0, timeout: 0.2 })).toMatchObject([{ code: 'fetch-failed' }]);
    expect(contentsOf(directory)).toEqual({});
    expect(refsOf(await get('Genesis 1', { timeout: 0.5 }))).toEqual(['Genesis 1']);
  });

  test.each([
    [404, '<html>', 'sefaria-error'],
    [200, '{"error": "No such book."}', 'sefaria-error'],
    [403, '<html>', 'fetch-failed'],
    [200, '[]', 'fetch-failed'],
    [200, '{"ref": "Genesis 1", "versions": [], "available_versions": []}', 'nothing-to-fetch'],
  ])('status %i with %s is final', async (status, body, code) => {
    const { faults, server, directory } = await setUp((_, response) => response.writeHead(status).end(body));
    expect(await faults('Genesis 1')).toMatchObject([{ code }]);
    expect([server.asked, contentsOf(directory)]).toEqual([['Genesis 1'], {}]);
  });

  test('waits grow, and Retry-After is kept', async () => {
    const times = [];
    const { get } = await setUp((_, response, count) => {
      times.push(Date.now());
      return count < 3 && response.writeHead(429, count === 1 ? { 'retry-after': '1' } : {}).end();
    });
    await get('Genesis 1');
    expect(Math.min(times[1] - times[0], times[2] - times[1])).toBeGreaterThan(950);
  });

  test('a long Retry-After ends the run', async () => {
    const later = new Date(Date.now() + 3_600_000).toUTCString();
    const { faults, server } = await setUp((_, response) => response.writeHead(429, { 'retry-after': later }).end());
    expect((await faults('Genesis 1'))[0].message).toContain('60 minutes');
    expect(server.asked.length).toBe(1);
  });

  test('at most three requests are open', async () => {
    const { get, server } = await setUp();
    await get('Genesis 1', { with: ['Rashi', 'Ramban', 'Onkelos', 'Mizrachi', 'Short', 'Counted'] });
    expect(server.mostAtOnce).toBeLessThanOrEqual(3);
    expect(server.asked.length).toBe(8);
  });

  test.each(['asking', 'waiting'])('a signal ends the run while it is %s', async (when) => {
    const { faults, names } = await setUp(
      (ref, response) =>
        ref.startsWith('Rashi') && (when === 'asking' || response.writeHead(503, { 'retry-after': '100' }).end()),
    );
    const controller = new AbortController();
    const onProgress = ({ stage, subject }) =>
      stage === when && subject.startsWith('Rashi') && setTimeout(() => controller.abort(), 30);
    expect(await faults('Genesis 1', { with: 'Rashi', signal: controller.signal, onProgress })).toMatchObject([
      { code: 'cancelled' },
    ]);
    expect(names()).toEqual([]);
  });
});

describe('the folder', () => {
  test('a run resumes with what is missing or damaged, and refresh asks for all', async () => {
    const { get, faults, server, names, directory } = await setUp(
      (ref, response, count) => ref.startsWith('Ramban') && count === 1 && response.writeHead(500).end(),
    );
    const options = { with: ['Rashi', 'Ramban'], retries: 0 };
    expect(await faults('Genesis 1', options)).toMatchObject([{ code: 'fetch-failed' }]);
    expect(names()).toEqual([]);
    await get('Genesis 1', options);
    expect(server.asked.slice(4)).toEqual(['Ramban on Genesis 1']);
    await get('Genesis 1', { ...options, refresh: true });
    expect(server.asked.length).toBe(9);
    for (const name of readdirSync(`${directory}/.sefaria`)) writeFileSync(`${directory}/.sefaria/${name}`, '{');
    await get('Genesis 1', options);
    expect(server.asked.length).toBe(13);
  });

  test("its own config is replaced, but never a user's edits", async () => {
    const { get, directory } = await setUp();
    await get('Genesis 1');
    await get('Genesis 1', { with: 'Rashi' });
    expect(readJson(directory, 'talmudifier.json').sefaria.add).toEqual(['rashi-on-genesis-1.json']);
    writeFileSync(`${directory}/talmudifier.json`, '"mine"');
    expect((await get('Genesis 1', { with: 'Rashi' })).warnings).toEqual([]);
    writeFileSync(`${directory}/genesis-1.json`, '"mended"');
    const { warnings, config } = await get('Genesis 1', { with: 'Ramban' });
    expect(warnings.map(({ code }) => code)).toEqual(['kept-edits', 'kept-edits']);
    expect(['talmudifier.json', 'genesis-1.json'].map((name) => readJson(directory, name))).toEqual(['mine', 'mended']);
    expect(readJson(config).sefaria.add).toEqual(['ramban-on-genesis-1.json']);
  });

  test("a file of the user's with a reply's name stops the run", async () => {
    const { faults, names } = await setUp(undefined, { 'rashi-on-genesis-1.json': 'mine' });
    expect(await faults('Genesis 1', { with: 'Rashi' })).toMatchObject([{ code: 'already-exists' }]);
    expect(names()).toEqual(['rashi-on-genesis-1.json']);
  });
});
