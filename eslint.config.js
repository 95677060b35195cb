import js from '@eslint/js';
import typescript from 'typescript-eslint';

const WRITERS = ['pdf', 'tex', 'svg'];
const CORE = ['base', 'config', 'text', 'shaping', 'linebreak', 'layout'];
const ENGINE = [...CORE, ...WRITERS, 'engine'];

/** The folders that each folder of src/ may import from. Data flows one way, and imports never point back. */
const MAY_IMPORT = {
  base: [],
  config: ['base'],
  text: ['base', 'config'],
  shaping: ['base', 'config', 'text'],
  linebreak: ['base'],
  layout: CORE,
  ...Object.fromEntries(WRITERS.map((writer) => [writer, CORE])),
  engine: ENGINE,
  fetch: ['base'],
  node: [...ENGINE, 'fetch'],
  png: ['base'],
  cli: [...ENGINE, 'fetch', 'node', 'png'],
  browser: ENGINE,
  editor: [...ENGINE, 'fetch', 'browser'],
};

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  const isCore = !['node', 'png', 'cli'].includes(folder);
  const banned = `^(\\.\\.\\x2f)+(${forbidden.join('|')})\\x2f${isCore ? '|^node:' : ''}`;
  const message = `src/${folder} may import only from: ${allowed.join(', ') || 'nothing'}.`;
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: banned, message }] }],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${banned}/]`, message }],
      'no-restricted-globals': ['error', ...(isCore ? ['process', 'Buffer', 'require'] : [])],
      'no-console': 'error',
    },
  };
});

export default [
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // A typesetter's patterns are about control characters and combining marks.
      'no-control-regex': 'off',
      'no-misleading-character-class': 'off',
      eqeqeq: ['error', 'smart'],
    },
  },
  {
    files: ['{src,scripts,bench,golden}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  ...layers,
];
