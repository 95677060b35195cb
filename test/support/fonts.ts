import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { FONT_FILES } from '../../golden/cases.js';
import { folderWith } from './files.js';

const mono = (path) => resolve('node_modules/source-code-pro', path);

/** A face in each format, and a part of its PostScript name. The collection is in `formatFolder()`. */
export const FORMATS = {
  TTF: [mono('TTF/SourceCodePro-Regular.ttf'), 'SourceCodePro'],
  'CFF OTF': [resolve(FONT_FILES.cff), 'SourceCodePro'],
  TTC: [{ file: 'pair.ttc', index: 1 }, 'AveriaSerifLibre-Bold'],
  WOFF: [resolve(FONT_FILES.woff), 'SourceCodePro'],
  WOFF2: [mono('WOFF2/OTF/SourceCodePro-Regular.otf.woff2'), 'SourceCodePro'],
  variable: [{ file: resolve(FONT_FILES.variable), weight: 700 }, 'Lora'],
  'variable CFF2': [{ file: mono('VF/SourceCodeVF-Upright.otf'), weight: 700 }, 'SourceCode'],
};

export function formatFolder() {
  const fonts = ['IMFellFrenchCanon-Regular', 'AveriaSerifLibre-Bold'].map((name) => readFileSync(`fonts/${name}.ttf`));
  const header = Buffer.from('ttcf\0\x01\0\0\0\0\0\x02'.padEnd(20, '\0'));
  let start = header.length;
  fonts.forEach((font, index) => {
    header.writeUInt32BE(start, 12 + 4 * index);
    for (let table = 0; table < font.readUInt16BE(4); table++) {
      font.writeUInt32BE(font.readUInt32BE(20 + 16 * table) + start, 20 + 16 * table);
    }
    start += font.length;
  });
  return folderWith({ 'pair.ttc': Buffer.concat([header, ...fonts]) });
}
