import { expect, test } from 'vitest';
import { CHINESE, JAPANESE, JAPANESE_FONT } from '../../golden/unspaced-cases.js';
import { copiedText } from '../support/pdf.js';
import { linesOf, setCenter } from '../support/set.js';
import { popplerText } from '../support/tools.js';

test('stretched lines of Chinese and Japanese copy without added spaces', async () => {
  const page = { paper_size: 'A5', margins: { left: '15mm', right: '20mm' } };
  const daf = await setCenter(JAPANESE + CHINESE, {
    fonts: { center: JAPANESE_FONT },
    columns: { center: { size: 24 } },
    page,
  });
  const lines = linesOf(daf, 'center', 0).map(({ text }) => text);
  expect(popplerText(daf.pdf).split(' ').slice(0, lines.length)).toEqual(lines);
  expect((await copiedText(daf.pdf)).split(' ')).toEqual(lines);
});
