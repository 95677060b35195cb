import type { Config } from '../src/engine/public.js';
import { edition } from './place-cases.js';
import { english as en, hebrew as he } from './texts.js';

export const JAPANESE_FONT = 'node_modules/@fontsource/kosugi-maru/files/kosugi-maru-japanese-400-normal.woff';
export const THAI_FONT = 'node_modules/@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff2';

export const JAPANESE: string =
  '隣の人から梯子を借りた者は、日が暮れる前に返さなければならない。「ちょっと待ってください」と言っても、' +
  '持ち主（つまり貸した人）はコーヒーを飲みながら、ずっと待っているでしょう。長さは3.25メートルで、' +
  'Talmudの第12章にも『屋根の上の人』の話がある。本当ですか？はい、そうです……きっと。';
export const CHINESE: string =
  '向人借梯子的人，必須在日落之前送回。有人問：「如果他還在屋頂上，那又如何？」先生回答（見《梯子》第三章）：' +
  '“等他下來，再把梯子送回去。”主人不可先取走梯子；因為人的生命，比一切工具都重要。';
export const THAI = 'ผู้ที่ยืมบันไดจากเพื่อนบ้านต้องนำไปคืนก่อนค่ำ แต่ถ้าเขายังอยู่บนหลังคาเจ้าของต้องรอจนกว่าเขาจะค่อยๆลงมา ';

const STYLED = `**梯子を借りた者**は、<u>日が暮れる前に、必ず持ち主の家まで</u>返す<sup>1</sup>。[「屋根の上」](https://example.org)の人も同じ。`;

export const UNSPACED_CASES: Readonly<Record<string, Config>> = {
  'chinese-and-japanese': edition(
    {
      left: [CHINESE.repeat(5)],
      center: [JAPANESE.repeat(2)],
      right: [`${STYLED.repeat(4)}\n\n${JAPANESE.repeat(3)}`],
    },
    { fonts: { left: JAPANESE_FONT, center: JAPANESE_FONT, right: JAPANESE_FONT } },
  ),
  'unspaced-mixed': edition(
    {
      left: [THAI.repeat(7), { language: 'th', fallback_fonts: [THAI_FONT] }],
      center: [`${he(25)} ${JAPANESE} ${he(25)}`, { direction: 'rtl', fallback_fonts: [JAPANESE_FONT] }],
      right: [`${en(20)} ${JAPANESE.repeat(14)}`, { align: 'start', fallback_fonts: [JAPANESE_FONT] }],
    },
    { page: { paper_size: 'A5', margins: { left: '15mm', right: '20mm' } } },
  ),
};
