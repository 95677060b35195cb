// What a user can see of a built package, through its entry points and its command alone.
// record.ts asks the release, and the tests ask today's build in the same way.
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';

export const HERE = 'test/release';
export const OWN_FONT = 'node_modules/source-code-pro/OTF/SourceCodePro-Regular.otf';
const FONTS = {
  'lora.woff2': 'node_modules/@fontsource-variable/lora/files/lora-latin-wght-normal.woff2',
  'regular.otf': OWN_FONT,
  'italic.otf': OWN_FONT.replace('Regular', 'It'),
  'bold.otf': OWN_FONT.replace('Regular', 'Bold'),
  'bold-italic.otf': OWN_FONT.replace('Regular', 'BoldIt'),
};

export const stored = (name) => JSON.parse(readFileSync(`${HERE}/stored/${name}.json`, 'utf8'));
/** A lemma on the Talmud now ends in a full stop, where the release printed the file's dash. */
export const withLemmaStops = (results) => ({
  ...results,
  sefaria: results.sefaria.map((line) => line.replace(' - ', '. ')),
});
const manifestOf = (root) => JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const commandOf = (root) => resolve(root, manifestOf(root).bin.talmudify);
export const libraryOf = (root) => import(pathToFileURL(resolve(root, manifestOf(root).exports['.'].default)).href);
export const browserEntryOf = (root) => resolve(root, manifestOf(root).exports['./browser'].default);

async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'talmudify-release-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** In a fresh copy of project/, with its fonts. */
export const inProject = (work) =>
  inFolder((folder) => {
    cpSync(`${HERE}/project`, folder, { recursive: true });
    for (const [name, path] of Object.entries(FONTS)) cpSync(path, join(folder, 'fonts', name));
    return work(folder);
  });

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((path) => path.replaceAll('\\', '/'));
const distinct = (list) => [...new Set(list)].sort();
const found = (text, pattern) => distinct([...text.matchAll(pattern)].map((match) => match[1]));

export const linesOf = ({ pages }) =>
  pages.map(({ lines }) =>
    lines.map(({ column, x, baseline, width, text }) => [column, x, baseline, width, text].join(' ')),
  );

/** Where everything stands, with only the letters of its text: how an anchor's mark is written is not held. */
function sketch({ pages }) {
  const row = ({ role, column, x, baseline, width, size, direction, text }) =>
    [role ?? column, x, baseline, width, size, direction, text.replace(/[^\p{L}\p{M}]/gu, '')].join(' ');
  return pages.flatMap(({ width, height, label, lines, notes, furniture }) => [
    `page ${label} ${width} ${height}`,
    ...[...lines, ...notes.flatMap((note) => note.lines.map((line) => ({ ...line, role: 'note' }))), ...furniture].map(
      row,
    ),
  ]);
}

function command(root, folder, line) {
  const env = { ...process.env, TECTONIC: '', PATH: '' };
  return spawnSync(process.execPath, [commandOf(root), ...line.split(' ').filter(Boolean)], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
}

function outcome(root, folder, line) {
  const before = filesIn(folder);
  const { status, stdout, stderr } = command(root, folder, line);
  const made = filesIn(folder).filter((path) => !before.includes(path) && /\.\w+$/.test(path));
  const read = (path) => readFileSync(join(folder, path), 'utf8');
  const svg = made.filter((path) => path.endsWith('.svg')).map(read);
  return {
    status,
    prints: stdout !== '',
    codes: found(stderr, /\[([a-z-]+)]$/gm),
    files: made.sort(),
    colors: found(svg.join(''), /fill="(#(?!000000)[\da-f]{6})"/g),
    pages: made.includes('l.json') ? sketch(JSON.parse(read('l.json'))) : [],
  };
}

export const observeCommand = (root, line) => inProject((folder) => outcome(root, folder, line));

/** Builds a downloaded project by the command in its README, with `more` added to its config. */
export const observeArchive = (root, name, more = undefined) =>
  inFolder((folder) => {
    for (const [path, bytes] of Object.entries(unzipSync(readFileSync(`${HERE}/stored/${name}.zip`)))) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), bytes);
    }
    const config = join(folder, 'talmudifier.json');
    if (more) writeFileSync(config, JSON.stringify({ ...JSON.parse(readFileSync(config, 'utf8')), ...more }));
    const [, line] = /^ {2}talmudify(.*)$/m.exec(readFileSync(join(folder, 'README.txt'), 'utf8'));
    return outcome(root, folder, `${line} --layout l.json`);
  });

/** One choice, such as `book.binding=left`, on a page that is otherwise the same. */
export async function observeChoice({ talmudify }, choice) {
  const [path, value] = choice.split('=');
  const config = {
    source_text: { Text: { left: 'Rope.', center: 'Pail.' } },
    page: { margins: { left: '5mm', right: '9mm', top: '15mm', bottom: '15mm', binding_offset: 0 } },
    columns: { left: { substitutions: [{ word: 'Rope', text: 'Cord' }] } },
  };
  const keys = path.split('.');
  keys.slice(0, -1).reduce((node, key) => (node[key] ??= {}), config)[keys.at(-1)] = value;
  const { layout, warnings } = await talmudify(config);
  const [{ width, height, label, lines }] = layout.pages;
  return [
    width,
    height,
    label,
    ...lines.map(({ direction, text }) => `${direction} ${text}`),
    ...warnings.map(({ code }) => code),
  ].join(' ');
}

/** The codes that a config, a Sefaria request or a file gives, as errors or as warnings. */
export const observeCodes = ({ talmudify, talmudifySefaria }, { config, sefaria, file, options }) =>
  inProject(async (directory) => {
    if (file !== undefined) writeFileSync(join(directory, 'given'), file, 'latin1');
    const all = { directory, ...options };
    const codes = (kind, list) => distinct(list.map(({ code }) => `${kind} ${code}`));
    return (sefaria ? talmudifySefaria(sefaria, config, all) : talmudify(config, all)).then(
      ({ warnings }) => codes('warning', warnings),
      (error) => codes('error', error.diagnostics),
    );
  });

/** Runs the command until it prints something, and stops it after the work. */
export async function whileRunning(root, folder, line, awaited, work) {
  const child = spawn(process.execPath, [commandOf(root), ...line.split(' ')], { cwd: folder });
  const closed = new Promise((done) => child.on('close', done));
  let output = '';
  try {
    const [match] = await new Promise((done, failed) => {
      closed.then(() => failed(new Error(`The command ended: ${output}`)));
      child.stderr.on('data', (chunk) => awaited.test((output += chunk)) && done(awaited.exec(output)));
    });
    return await work(match);
  } finally {
    child.kill();
    await closed;
  }
}

export const withPreview = (root, folder, inputs, work) =>
  whileRunning(root, folder, `preview --port 0 ${inputs}`.trim(), /http:\S+\/(?=\s)/, work);

/** The status and type of each path, and for `events` the first state. */
export const observeRoutes = (root, inputs, paths) =>
  inProject((folder) =>
    withPreview(root, folder, inputs, async (url) => {
      const answers = {};
      for (const path of paths) {
        const { status, headers, body } = await fetch(url + path);
        answers[path] = { status, type: headers.get('content-type') };
        let text = '';
        for await (const chunk of body) if ((text += Buffer.from(chunk)).includes('\n\n') && path === 'events') break;
        if (path !== 'events') continue;
        const state = JSON.parse(/^data: (.*)/m.exec(text)[1]);
        answers[path].state = { ...state, edition: typeof state.edition };
      }
      return answers;
    }),
  );

/** Compiles a program with strict tsc in a project that has the package installed, and gives the work its module. */
export const withProgram = (root, source, work) =>
  inProject(async (folder) => {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(resolve(root), join(folder, 'node_modules/talmudifier-ts'), 'junction');
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    cpSync(source, join(folder, 'program.ts'));
    const flags = '--strict --target es2022 --module nodenext --skipDefaultLibCheck program.ts'.split(' ');
    const tsc = resolve('node_modules/typescript/bin/tsc');
    const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, ...flags], { cwd: folder, encoding: 'utf8' });
    if (status !== 0) throw new Error(`${source} does not compile:\n${stdout}${stderr}`);
    return work(folder);
  });

export const observeProgram = (root) =>
  withProgram(root, `${HERE}/program.ts`, (folder) => {
    const script = `console.log(JSON.stringify(await (await import('./program.js')).inNode('sefaria')))`;
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
      cwd: folder,
      encoding: 'utf8',
    });
    if (stdout === '') throw new Error(stderr);
    return JSON.parse(stdout);
  });

/** `open` gives a browser page at an address. */
export const observeProgramInBrowser = (root, open) =>
  withProgram(root, `${HERE}/program.ts`, (folder) =>
    withPreview(root, folder, '', async (url) => {
      const read = (name) => readFileSync(join(folder, name), 'utf8');
      const page = await open(`${url}LICENSES.txt`);
      const entry = `${url}entry/${browserEntryOf(root).split(/[\\/]/).at(-1)}`;
      const scripts = {
        'node.js': 'export const talmudify = 0, talmudifySefaria = 0, TalmudifierError = 0;',
        'program.js': read('program.js').replaceAll("'talmudifier-ts'", "'./node.js'"),
      };
      await page.route(`${url}entry/**`, (route) => {
        const name = route.request().url().slice(`${url}entry/`.length);
        const path = join(dirname(browserEntryOf(root)), name);
        return route.fulfill(name in scripts ? { body: scripts[name], contentType: 'text/javascript' } : { path });
      });
      await page.evaluate(
        `Promise.all([import('${entry}'), import('./entry/program.js')]).then((both) => void (globalThis.both = both))`,
      );
      return page.evaluate(
        ([text, rashi, font]) => {
          const [library, { inBrowser }] = globalThis.both;
          return inBrowser(library, text, new TextEncoder().encode(rashi), new Uint8Array(font).buffer);
        },
        [read('sefaria/text.json'), read('sefaria/rashi.json'), [...readFileSync(OWN_FONT)]],
      );
    }),
  );

export async function linesInEditor(page) {
  await page.waitForSelector('#desk[aria-busy=false] canvas');
  return page.locator('.row.line').allTextContents();
}

export async function openInEditor(page, paths) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#open')]);
  await chooser.setFiles(paths);
}
