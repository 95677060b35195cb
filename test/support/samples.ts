export const SPECIALS = 'C# & 50% of $x_1^2 {a} ~b <c> \\input{x} ^^5c';

/** Markdown, and what is printed for it. */
export const STAYS_TEXT = [
  ['a .pdf file, (*n*), **un**usual, *this*.', 'a .pdf file, (n), unusual, this.'],
  [SPECIALS, SPECIALS],
  ['1\\. First', '1. First'],
  ['1948. It was', '1948. It was'],
  ['\\- item', '- item'],
  ['\\> said', '> said'],
  ['a == b, ~5, [[1]](https://example.org), {a} [b]{c}', 'a == b, ~5, [1], {a} [b]{c}'],
  ['#1 fan', '#1 fan'],
  ['    four spaces', 'four spaces'],
  ['[Rashi]: says', '[Rashi]: says'],
  ['[a link](https://example.org)', 'a link'],
  ['"quoted", don\'t, \'90s, a -- b, a---b', '“quoted”, don’t, ’90s, a – b, a—b'],
  ['François, École Fédérale'.normalize('NFD'), 'François, École Fédérale'],
  ['doλor èòà@ç', 'doλor èòà@ç'],
  [
    'Това е българско, Αυτό είναι ελληνικό, česky, türkçe, Þetta',
    'Това е българско, Αυτό είναι ελληνικό, česky, türkçe, Þetta',
  ],
  ['<script>alert(1)</script> </svg> &amp; ]]>', '<script>alert(1)</script> </svg> & ]]>'],
];

/** Hebrew that must come back from a PDF as it went in. */
export const COPIED = ['שָׁלוֹם office œ', 'השואל סולם מחבירו מחזירו עד הערב', 'בְּרֵאשִׁ֖ית בָּרָ֣א', 'ואמר רש"י כן'];

export const sefariaText = (text, rest = {}) => ({
  title: 'Sulamot',
  heTitle: 'סולמות',
  sectionNames: ['Daf', 'Line'],
  versionTitle: 'First Printing',
  license: 'CC0',
  text,
  ...rest,
});

export const sefariaCommentary = (text, rest = {}) =>
  sefariaText(text, { title: 'Rashi on Sulamot', sectionNames: ['Daf', 'Line', 'Comment'], ...rest });
