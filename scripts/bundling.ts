import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Metafile, Plugin } from 'esbuild';

/** What pdfkit and fontkit import for their own text layout and images, which we never call. Loading it costs 100 ms. */
const UNUSED: Readonly<Record<string, readonly string[]>> = {
  linebreak: ['LineBreaker'],
  'png-js': ['default'],
  fontkit: ['create'],
  'unicode-properties': ['getCombiningClass', 'isMark', 'isDigit', 'getScript', 'getCategory'],
};

export const withoutUnusedModules: Plugin = {
  name: 'without-unused-modules',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^(${Object.keys(UNUSED).join('|')})$`) }, ({ path }) => ({
      path,
      namespace: 'unused',
    }));
    // pdfkit fills its tables for encryption as it loads.
    build.onLoad({ filter: /pdfkit\.\w+\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        /^(const (?:tableEncoding|tableDecoding|cmac)) = .*;$/gm,
        '$1 = null;',
      ),
    }));
    build.onLoad({ filter: /./, namespace: 'unused' }, ({ path }) => ({
      contents: `function absent() { throw new Error('${path} is not in this bundle'); }
        export { ${UNUSED[path].map((name) => `absent as ${name}`).join(', ')} };`,
    }));
  },
};

/** JSON is parsed several times faster than the same data as source. The rarer languages stay outside the bundle. */
export const withEnglishPatterns: Plugin = {
  name: 'with-english-patterns',
  setup(build) {
    build.onResolve({ filter: /^hyphen\/patterns\// }, ({ path }) =>
      path.endsWith('/en-us.js') ? undefined : { path, external: true },
    );
    build.onLoad({ filter: /en-us\.js$/ }, ({ path }) => ({
      contents: `export default JSON.parse(${JSON.stringify(JSON.stringify(createRequire(import.meta.url)(path)))});`,
    }));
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
