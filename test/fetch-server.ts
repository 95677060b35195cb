import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

const grid = (cell) => [1, 2, 3, 4].map((chapter) => [1, 2, 3].map((verse) => cell(chapter, verse)));
const WORDS = ['סולם', 'כד', 'חבל'];
const hebrew = (versionTitle, text, more = {}) => ({
  versionTitle,
  languageFamilyName: 'hebrew',
  actualLanguage: 'he',
  direction: 'rtl',
  license: 'Public Domain',
  isPrimary: true,
  priority: 2,
  text,
  ...more,
});
const english = (title, text, more) =>
  hebrew(title, text, {
    languageFamilyName: 'english',
    actualLanguage: 'en',
    direction: 'ltr',
    license: 'CC-BY',
    isPrimary: false,
    ...more,
  });
const comments = (word) => grid((_, verse) => [`<b>${WORDS[verse - 1]}.</b> ${word} שיחזירנו לבעליו קודם הערב:`]);
const commentary = (name, he, versions, more) => ({
  name,
  he,
  category: 'Commentary',
  sectionNames: ['Chapter', 'Verse', 'Comment'],
  versions,
  link: (chapter, verse) => `${chapter}:${verse}:1`,
  ...more,
});

const BY_DAF = { sectionNames: ['Daf', 'Line', 'Comment'], on: 'Berakhot', shelf: ['Talmud', 'Bavli'] };
const ON_MISHNAH = { sectionNames: ['Chapter', 'Mishnah', 'Comment'], on: 'Mishnah Berakhot', shelf: ['Mishnah'] };
/** A tractate begins at 2a. */
const amudim = (text) => [[], [], ...text];
const sayings = grid((_, at) => `השואל ${WORDS[at - 1]} מחבירו מחזירו עד הערב.`);

/** Invented texts under well-known titles. */
export const WORKS = {
  Genesis: {
    he: 'בראשית',
    category: 'Tanakh',
    versions: [
      hebrew(
        'Plain Letters',
        grid((_, verse) => `${WORDS[verse - 1]} שאל האיש משכנו בבקר׃`),
      ),
      hebrew(
        'Other Letters',
        grid(() => 'נוסח אחר׃'),
        { priority: '' },
      ),
      english(
        'The Old Rendering',
        grid(() => 'He borrowed it.'),
      ),
      english(
        'The New Rendering',
        grid((_, verse) => (verse === 1 ? 'He took it.' : '')),
        { priority: 1, license: '' },
      ),
      english(
        'example.org/wiki/A_Wording',
        grid(() => 'He asked for it.'),
        { priority: 0 },
      ),
    ],
  },
  'Onkelos Genesis': {
    he: 'אונקלוס בראשית',
    category: 'Targum',
    versions: [
      hebrew(
        'Aramaic Letters',
        grid(() => 'שאיל גברא מן שבביה בצפרא'),
      ),
    ],
    link: (chapter, verse) => `${chapter}:${verse}`,
  },
  'Rashi on Genesis': commentary('Rashi', 'רש"י', [
    hebrew('First Print', comments('פירושו')),
    english(
      'Rashi Rendered',
      grid(() => ['That he return it.']),
    ),
  ]),
  'Ramban on Genesis': commentary('Ramban', 'רמב"ן', [hebrew('Second Print', comments('ולדעתי'))], { isComplex: true }),
  'Mizrachi, Genesis': commentary('Mizrachi', 'מזרחי', [hebrew('Third Print', comments('כלומר'))], {
    index: 'Mizrachi',
  }),
  'Short on Genesis': commentary('Short', 'קצר', [hebrew('Print', comments('עיין').slice(0, 2))], { length: 2 }),
  'Late on Genesis': commentary('Late', 'מאוחר', [hebrew('Print', comments('עיין'))], { link: undefined }),
  'Counted on Genesis': commentary(
    'Counted',
    'מנוי',
    [
      hebrew(
        'Print',
        grid((_, at) => `<b>${WORDS[at - 1]} שאל.</b> הערה על ה${WORDS[at - 1]}`),
      ),
    ],
    {
      sectionNames: ['Chapter', 'Comment'],
      link: (chapter, verse) => `${chapter}:${verse}`,
    },
  ),
  'Digest on Genesis': commentary('Digest', 'קיצור', [hebrew('Print', comments('דין'))], {
    link: (_, verse) => `9:${verse}`,
  }),
  'Rabbeinu Bahya, Bereshit': commentary('Rabbeinu Bahya', 'רבנו בחיי', [hebrew('Print', comments('ועל דרך הפשט'))], {
    index: 'Rabbeinu Bahya',
  }),
  Berakhot: {
    ...BY_DAF,
    he: 'ברכות',
    category: 'Talmud',
    sectionNames: ['Daf', 'Line'],
    versions: [hebrew('Print', amudim(sayings))],
  },
  'Rashi on Berakhot': commentary('Rashi', 'רש"י', [hebrew('Print', amudim(comments('פירושו')))], BY_DAF),
  'Tosafot on Berakhot': commentary(
    'Tosafot',
    'תוספות',
    [hebrew('Print', amudim(comments('ואם תאמר').with(2, [])))],
    BY_DAF,
  ),
  'Rif on Berakhot': commentary('Rif', 'רי"ף', [hebrew('Print', amudim(sayings))], {
    ...BY_DAF,
    sectionNames: ['Daf', 'Line'],
    link: undefined,
    linksBack: 'Berakhot 3b:1',
  }),
  'Mishnah Berakhot': {
    ...ON_MISHNAH,
    he: 'משנה ברכות',
    category: 'Mishnah',
    sectionNames: ['Chapter', 'Mishnah'],
    versions: [hebrew('Print', sayings)],
  },
  'Bartenura on Mishnah Berakhot': commentary('Bartenura', 'ברטנורא', [hebrew('Print', comments('כלומר'))], ON_MISHNAH),
};

function slice(text, from, to) {
  if (from.length === 0 && to.length === 0) return text;
  if (from.length > 0 && from[0] === to[0]) return slice(text[from[0] - 1], from.slice(1), to.slice(1));
  const part = text.slice((from[0] ?? 1) - 1, to[0]);
  return part.map((each, at) => slice(each, at === 0 ? from.slice(1) : [], at === part.length - 1 ? to.slice(1) : []));
}

const numberOf = (label) => (/[ab]$/.test(label) ? 2 * parseInt(label) - Number(label.endsWith('a')) : Number(label));
const hasWords = (text) => [text].flat(4).some(Boolean);

function parseRef(ref) {
  const [, title, start, end] = /^(.+?)(?:[ .](\d[\dab:.]*)(?:-([\dab:.]+))?)?$/.exec(
    ref.replace('בראשית א', 'Genesis 1'),
  );
  const [from, last] = [start, end].map((each) => each?.split(/[:.]/) ?? []);
  const to = [...from.slice(0, from.length - last.length), ...last];
  return { title, from, to, normal: `${title} ${from.join(':')}${end ? `-${last.join(':')}` : ''}`.trim() };
}

function textReply(ref, choice, works) {
  if (ref === 'Pesach Haggadah')
    return [400, { error: `You passed '${ref}', please pass a more specific ref for this book, and try again.` }];
  const { title, from, to, normal } = parseRef(ref);
  const work = works[title];
  if (!work) return [404, { error: `Could not find title in reference: ${ref}` }];
  if (to[0] > (work.length ?? 4)) return [404, { error: `${title} ends at Chapter ${work.length ?? 4}.` }];
  const { sectionNames = ['Chapter', 'Verse'], category, on = 'Genesis', shelf = ['Tanakh'] } = work;
  const versions = work.versions.map((each) => ({
    ...each,
    text: slice(each.text, from.map(numberOf), to.map(numberOf)),
  }));
  if (!versions.some(({ text }) => hasWords(text))) return [404, { error: `We have no text for ${normal}.` }];

  const isByDaf = sectionNames[0] === 'Daf';
  const sections = work.versions[0].text.map((_, at) => (isByDaf ? `${(at >> 1) + 1}${'ab'[at % 2]}` : at + 1));
  const isSpanning = from[0] !== to[0];
  const [language, wanted] = choice.replaceAll('_', ' ').split('|');
  const chosen = versions.filter((each) =>
    choice === 'primary'
      ? each.isPrimary
      : each.languageFamilyName === language && ['all', each.versionTitle].includes(wanted),
  );
  const heTitle = work.name ? `${work.he}${work.index ? ',' : ' על'} ${works[on].he}` : work.he;
  const reply = {
    versions: wanted === 'all' ? chosen : chosen.slice(0, 1),
    available_versions: versions.map(({ text, ...rest }) => rest),
    ref: normal,
    sections: from,
    toSections: to,
    firstAvailableSectionRef: `${title} ${from[0] ?? (isByDaf ? '2a' : 1)}`,
    isSpanning,
    spanningRefs: isSpanning
      ? sections.slice(numberOf(from[0]) - 1, numberOf(to[0])).map((each) => `${title} ${each}`)
      : undefined,
    book: title,
    heTitle,
    indexTitle: work.index ?? title,
    heIndexTitle: work.index ? work.he : heTitle,
    collectiveTitle: work.name ?? '',
    heCollectiveTitle: work.name ? work.he : '',
    primary_category: category,
    type: category,
    categories: [...shelf, ...({ Targum: ['Targum'], Commentary: [`Rishonim on ${shelf[0]}`] }[category] ?? [])],
    isComplex: work.isComplex ?? 'index' in work,
    isDependant: title !== on,
    textDepth: sectionNames.length,
    sectionNames,
    addressTypes: sectionNames.map((name) => (name === 'Daf' ? 'Talmud' : 'Integer')),
    warnings: [],
  };
  return [200, reply];
}

function linksReply(ref, works) {
  const {
    title: base,
    from: [section],
  } = parseRef(ref);
  const { linksBack, on } = works[base];
  if (linksBack)
    return [200, [{ index_title: on, category: works[on].category, ref: linksBack, anchorRef: `${ref}:1` }]];
  const links = Object.entries(works).flatMap(
    ([title, { link, name, he, category, versions, index = title, on = 'Genesis' }]) =>
      (link && on === base && hasWords(versions[0].text[numberOf(section) - 1] ?? 'beyond its end')
        ? [1, 2, 3]
        : []
      ).map((verse) => ({
        index_title: index,
        category,
        ref: `${title} ${link(section, verse)}`,
        anchorRef: `${base} ${section}:${verse}`,
        collectiveTitle: { en: name ?? title, he },
      })),
  );
  const ramban = links.find((link) => link.index_title === 'Ramban on Genesis');
  if (!ramban) return [200, links];
  const quoting = {
    ...ramban,
    index_title: 'Rashi on Ruth',
    ref: 'Rashi on Ruth 1:1:1',
    category: 'Quoting Commentary',
  };
  return [200, [quoting, { ...ramban, ref: 'Ramban on Genesis, Introduction 1' }, ...links]];
}

/** Answers as Sefaria's server does. `interfere` may answer first, and then returns something true. */
export async function serve(interfere = (_ref, _response, _count) => false, works = WORKS) {
  const state = { api: '', asked: [], sent: new Map(), mostAtOnce: 0 };
  let open = 0;
  const server = createServer((request, response) => {
    const url = new URL(request.url, state.api);
    const [, call, ref] = /^\/api\/(v3\/texts|links|shape)\/(.*)$/.exec(
      decodeURIComponent(url.pathname).replaceAll('_', ' '),
    );
    const name = call === 'v3/texts' ? ref : `${call} ${ref}`;
    response.setHeader('Access-Control-Allow-Origin', '*');
    state.asked.push(name);
    state.mostAtOnce = Math.max(state.mostAtOnce, ++open);
    response.on('close', () => open--);
    if (interfere(name, response, state.asked.filter((each) => each === name).length)) return;
    const parts = [{ isComplex: true, chapters: ['Kadesh', 'Urchatz'].map((part) => ({ title: `${ref}, ${part}` })) }];
    const [status, value] =
      call === 'links'
        ? linksReply(ref, works)
        : call === 'shape'
          ? [200, parts]
          : textReply(ref, url.searchParams.get('version'), works);
    state.sent.set(name, JSON.stringify(value, null, 3));
    setTimeout(() => response.writeHead(status).end(state.sent.get(name)), 10);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  state.api = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => void server.close().closeAllConnections());
  return state;
}
