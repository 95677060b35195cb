import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import type { Metafile, Plugin, PluginBuild } from 'esbuild';

/** What pdfkit and fontkit import for their own text layout and images, which we never call. Loading it costs 100 ms. */
const UNUSED: Readonly<Record<string, readonly string[]>> = {
  linebreak: ['LineBreaker'],
  'png-js': ['default'],
  fontkit: ['create'],
  'unicode-properties': ['getCombiningClass', 'isMark', 'isDigit', 'getScript', 'getCategory'],
};

/** pdfkit fills these tables for encryption as it loads. */
const ENCRYPTION_TABLES: readonly string[] = ['tableEncoding', 'tableDecoding', 'cmac'];

/** Fails the build unless each patch was ticked off, since a new version of a library can slip past any of them. */
function checklist(build: PluginBuild, patches: readonly string[]): (patch: string) => void {
  const waiting = new Set(patches);
  build.onEnd(({ errors }) => ({
    errors: (errors.length > 0 ? [] : [...waiting]).map((patch) => ({
      text: `The patch for "${patch}" no longer applies. Mend or remove it in scripts/bundling.ts.`,
    })),
  }));
  return (patch) => void waiting.delete(patch);
}

export const withoutUnusedModules: Plugin = {
  name: 'without-unused-modules',
  setup(build) {
    const tickOff = checklist(build, [...Object.keys(UNUSED), ...ENCRYPTION_TABLES]);
    build.onResolve({ filter: new RegExp(`^(${Object.keys(UNUSED).join('|')})$`) }, ({ path, importer }) => {
      if (/node_modules[\\/](pdfkit|fontkit)[\\/]/.test(importer)) return { path, namespace: 'unused' };
      // We load this one ourselves, for the scripts that need it.
      if (path === 'linebreak') return undefined;
      return { errors: [{ text: `"${path}" is left out of the bundle. To use it, change scripts/bundling.ts.` }] };
    });
    build.onLoad({ filter: /pdfkit\.\w+\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        new RegExp(`^const (${ENCRYPTION_TABLES.join('|')}) = .*;$`, 'gm'),
        (_, name: string) => {
          tickOff(name);
          return `const ${name} = null;`;
        },
      ),
    }));
    build.onLoad({ filter: /./, namespace: 'unused' }, ({ path }) => {
      tickOff(path);
      return {
        contents: `function absent() { throw new Error('${path} is not in this bundle'); }
          export { ${UNUSED[path].map((name) => `absent as ${name}`).join(', ')} };`,
      };
    });
  },
};

/** JSON is parsed several times faster than the same data as source. The rarer languages stay outside the bundle. */
export const withEnglishPatterns: Plugin = {
  name: 'with-english-patterns',
  setup(build) {
    const tickOff = checklist(build, ['English patterns', 'other patterns']);
    build.onResolve({ filter: /^hyphen\/patterns\// }, ({ path }) => {
      if (path.endsWith('/en-us.js')) return undefined;
      tickOff('other patterns');
      return { path, external: true };
    });
    build.onLoad({ filter: /en-us\.js$/ }, ({ path }) => {
      const patterns: unknown = createRequire(import.meta.url)(path);
      const json = JSON.stringify(patterns);
      if (isDeepStrictEqual(JSON.parse(json), patterns)) tickOff('English patterns');
      return { contents: `export default JSON.parse(${JSON.stringify(json)});` };
    });
  },
};

/** By the end of a file's path: what it does at every start, done once here or, where we never use it, not at all. */
const REWRITES: Readonly<Record<string, (source: string, path: string) => string | Promise<string>>> = {
  'entities/dist/generated/decode-data-html.js': async (source, path) => {
    const { htmlDecodeTree } = (await import(pathToFileURL(path).href)) as { htmlDecodeTree: Uint16Array };
    const packed = Buffer.from(htmlDecodeTree.buffer).toString('base64');
    const unpacked = `new Uint16Array(new Uint8Array(Buffer.from('${packed}', 'base64')).buffer)`;
    return source.replace(/(?<=^export const htmlDecodeTree = ).*;$/m, `${unpacked};`);
  },
  // Indents for its formatter.
  'jsonc-parser/lib/esm/impl/string-intern.js': (source) => source.replace(/(?<=const maxCachedValues = )\d+/, '0'),
  // The whole help text, in case a command's handler fails. Ours cannot.
  'yargs/build/lib/command.js': (source) => source.replace(/^.*\.cacheHelpMessage\(\);$/m, ''),
};

export const withLessToLoad: Plugin = {
  name: 'with-less-to-load',
  setup(build) {
    const tickOff = checklist(build, Object.keys(REWRITES));
    for (const [file, rewrite] of Object.entries(REWRITES)) {
      build.onLoad({ filter: new RegExp(`${file.replaceAll('/', '[\\\\/]')}$`) }, async ({ path }) => {
        const source = readFileSync(path, 'utf8');
        const contents = await rewrite(source, path);
        if (contents !== source) tickOff(file);
        return { contents };
      });
    }
  },
};

/** The licences of the packages that went into a bundle. */
export function licenceNotices(metafile: Metafile): string {
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Record<
      string,
      string
    >;
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}
