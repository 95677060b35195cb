import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { useChromium } from '../support/browser.js';
import { succeed } from '../support/tools.js';

const open = useChromium();
const root = realpathSync(mkdtempSync(join(tmpdir(), 'talmudify-package-')));
const [source, packed] = [join(root, 'source'), join(root, 'packed')];

function install(folder, what) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  succeed('npm', ['install', '--no-audit', '--prefer-offline', what], folder);
}

// A copy of the project, so that building it does not disturb the other tests' dist/.
beforeAll(() => {
  const isMade = (name) => ['.git', 'node_modules', 'dist', 'out', 'logs'].includes(name);
  for (const name of readdirSync('.').filter((each) => !isMade(each)))
    cpSync(name, join(source, name), { recursive: true });
  succeed('git', ['init', '-q'], source);
  succeed('git', ['add', '.'], source);
  succeed('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-qm', 'Copy'], source);
  succeed('npm', ['ci', '--no-audit', '--prefer-offline'], source);
  succeed('npm', ['pack', '--ignore-scripts', '--pack-destination', root], source);
  install(
    packed,
    join(
      root,
      readdirSync(root).find((name) => name.endsWith('.tgz')),
    ),
  );
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

const CONFIG = `{ source_text: { Text: { center: 'Leiterwagen שלום' } }, columns: { center: { language: 'de', substitutions: [{ pattern: 'L', text: 'R' }] } } }`;

function expectToWork(folder) {
  succeed('npx', ['--no', 'talmudify', 'init'], folder);
  succeed('npx', ['--no', 'talmudify'], folder);
  expect(existsSync(join(folder, 'out/daf.pdf'))).toBe(true);
  // What the bundled command loads from outside itself.
  writeFileSync(
    join(folder, 'rare.json'),
    JSON.stringify({
      ...new Function(`return ${CONFIG}`)(),
      breaker: 'tex-linebreak',
      fonts: { center: resolve('node_modules/source-code-pro/WOFF2/VF/SourceCodeVF-Upright.ttf.woff2') },
    }),
  );
  succeed('npx', ['--no', 'talmudify', 'rare.json'], folder);
  const script = `import { talmudify } from 'talmudifier-ts'; console.log((await talmudify(${CONFIG})).layout.pages[0].lines[0].text)`;
  expect(succeed(process.execPath, ['--input-type=module', '-e', script], folder)).toBe('Reiterwagen שלום\n');
}

test('npm start writes the example', () => {
  succeed('npm', ['start'], source);
  expect(existsSync(join(source, 'out/daf.pdf'))).toBe(true);
});

test("from npm pack, command and library work, without the benchmark's peers", () => {
  expectToWork(packed);
  expect(readdirSync(join(packed, 'node_modules')).filter((name) => /daf-renderer|playwright/.test(name))).toEqual([]);
});

test('from a git URL too', () => {
  install(join(root, 'cloned'), `git+file://${source}`);
  expectToWork(join(root, 'cloned'));
});

test('its types check in a strict program', () => {
  const program = `import { type Config, talmudify } from 'talmudifier-ts';
    import * as browser from 'talmudifier-ts/browser';
    const config: Config = ${CONFIG};
    export const x: number = (await talmudify(config)).layout.pages[0].lines[0].x;
    export const svg: string[] = (await browser.talmudify(config, { files: { 'a.md': 'a' } })).svg();
    // @ts-expect-error: no such key
    await talmudify({ titel: 'a' });`;
  writeFileSync(join(packed, 'use.ts'), program);
  succeed(
    resolve('node_modules/.bin/tsc'),
    ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', 'use.ts'],
    packed,
  );
});

test.each(['build', 'dev'])('the browser entry works through vite %s', async (mode) => {
  const script = `import { talmudify } from 'talmudifier-ts/browser';
    talmudify(${CONFIG}).then((daf) => daf.layout.pages[0].lines[0].text + ' ' + String.fromCharCode(...daf.pdf.slice(0, 4)), String)
      .then((text) => (document.body.textContent = text));`;
  writeFileSync(join(packed, 'index.html'), `<meta charset="utf-8"><script type="module">${script}</script>`);
  const address = { host: '127.0.0.1', port: 0 };
  const options = {
    root: packed,
    configFile: false,
    logLevel: 'error',
    server: { ...address, hmr: false },
    preview: address,
  };
  if (mode === 'build') await build(options);
  const server = mode === 'build' ? await preview(options) : await (await createServer(options)).listen();
  onTestFinished(() => server.close());
  const page = await open(server.resolvedUrls.local[0]);
  await expect.poll(() => page.textContent('body'), { timeout: 60_000 }).toBe('Reiterwagen שלום %PDF');
});
