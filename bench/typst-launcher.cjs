// node typst-launcher.cjs SOURCE PDF FONT...: the least that makes a PDF with Typst.
/* global require, process */
/* eslint-disable @typescript-eslint/no-require-imports -- CommonJS starts sooner than a module. */
const { readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');

const [source, pdf, ...fonts] = process.argv.slice(2);
// The binding has no switch for the system's fonts, so it is shown a configuration that lists only an empty folder.
process.env.FONTCONFIG_FILE = join(dirname(source), 'fonts.conf');
const { NodeCompiler } = require('@myriaddreamin/typst-ts-node-compiler');
const fontBlobs = fonts.map((font) => readFileSync(font));
const compiler = NodeCompiler.create({ workspace: dirname(source), fontArgs: [{ fontBlobs }] });
writeFileSync(pdf, compiler.pdf({ mainFilePath: source }, { pdfTags: true }));
// Leaving at once saves freeing the document.
process.exit();
