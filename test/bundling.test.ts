import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { withEnglishPatterns, withLessToLoad, withoutUnusedModules } from '../scripts/bundling.js';
import { folderWith } from './support/files.js';

const PDFKIT = readFileSync('node_modules/pdfkit/js/pdfkit.node.mjs', 'utf8');

function bundle(plugin, contents, files) {
  const stdin = { contents, resolveDir: folderWith(files) };
  return build({ stdin, plugins: [plugin], bundle: true, platform: 'node', write: false, logLevel: 'silent' });
}

const bundlePdfkit = (source, name = 'pdfkit.node.mjs', more = '') =>
  bundle(withoutUnusedModules, `export * from 'pdfkit/${name}'; import 'fontkit/core.js'; ${more}`, {
    [`node_modules/pdfkit/${name}`]: source,
    'node_modules/fontkit/core.js': "import 'unicode-properties';",
  });

test("the patches apply to today's pdfkit", async () => {
  expect((await bundlePdfkit(PDFKIT)).outputFiles[0].text).not.toContain('= genTtable(');
});

test.each([
  ['tableDecoding', PDFKIT.replaceAll('tableDecoding', 'decodingTable')],
  ['cmac', PDFKIT.replace('const cmac =', 'var cmac =')],
  ['png-js', PDFKIT.replace("import PNG from 'png-js';", 'let PNG;')],
  ['tableEncoding', PDFKIT, 'index.mjs'],
])('the build fails when the patch for %s finds nothing to change', async (patch, source, name = undefined) => {
  await expect(bundlePdfkit(source, name)).rejects.toThrow(`The patch for "${patch}" no longer applies`);
});

test('the build fails when our own code imports what is left out', async () => {
  await expect(bundlePdfkit(PDFKIT, undefined, "import 'png-js';")).rejects.toThrow('"png-js" is left out');
});

test('the build fails when the English patterns are no longer plain data', async () => {
  const bundlePatterns = (value) =>
    bundle(withEnglishPatterns, "import 'hyphen/patterns/en-us.js'; import 'hyphen/patterns/de.js';", {
      'node_modules/hyphen/patterns/en-us.js': `module.exports = ${value};`,
    });
  expect((await bundlePatterns('[{ a: 1 }]')).errors).toEqual([]);
  await expect(bundlePatterns('[new Map()]')).rejects.toThrow('The patch for "English patterns" no longer applies');
});

test('the build fails when a library no longer does at its start what we leave out', async () => {
  const files = { 'node_modules/yargs/build/lib/command.js': 'usage.rememberHelp();' };
  await expect(bundle(withLessToLoad, "import 'yargs/build/lib/command.js';", files)).rejects.toThrow(
    'The patch for "yargs/build/lib/command.js" no longer applies',
  );
});
