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

/** Invented texts under well-known titles. */
const WORKS = {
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
        grid(() => 'הערה'),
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
};

function slice(text, from, to) {
  if (from.length === 0 && to.length === 0) return text;
  if (from.length > 0 && from[0] === to[0]) return slice(text[from[0] - 1], from.slice(1), to.slice(1));
  const part = text.slice((from[0] ?? 1) - 1, to[0]);
  return part.map((each, at) => slice(each, at === 0 ? from.slice(1) : [], at === part.length - 1 ? to.slice(1) : []));
}

function textReply(ref, choice) {
  if (ref === 'Pesach Haggadah')
    return [400, { error: `You passed '${ref}', please pass a more specific ref for this book, and try again.` }];
  const [, title, start, end] = /^(.+?)(?:[ .]([\d:.]+)(?:-([\d:.]+))?)?$/.exec(ref.replace('בראשית א', 'Genesis 1'));
  const work = WORKS[title];
  if (!work) return [404, { error: `Could not find title in reference: ${ref}` }];
  const from = start?.split(/[:.]/) ?? [];
  const last = end?.split(/[:.]/) ?? [];
  const to = [...from.slice(0, from.length - last.length), ...last];
  if (to[0] > (work.length ?? 4)) return [404, { error: `${title} ends at Chapter ${work.length ?? 4}.` }];
  const { sectionNames = ['Chapter', 'Verse'], versions, category } = work;
  const isSpanning = from[0] !== to[0];
  const chosen = versions.find((each) =>
    choice === 'primary' ? each.isPrimary : choice === `${each.languageFamilyName}|${each.versionTitle}`,
  );
  const reply = {
    versions: chosen ? [{ ...chosen, text: slice(chosen.text, from, to) }] : [],
    available_versions: versions.map(({ text, ...rest }) => rest),
    ref: `${title} ${from.join(':')}${end ? `-${last.join(':')}` : ''}`.trim(),
    sections: from,
    toSections: to,
    firstAvailableSectionRef: `${title} ${from[0] ?? 1}`,
    isSpanning,
    spanningRefs: isSpanning ? [1, 2, 3, 4].slice(from[0] - 1, to[0]).map((each) => `${title} ${each}`) : undefined,
    book: title,
    indexTitle: work.index ?? title,
    heIndexTitle: work.name ? `${work.he} על בראשית` : work.he,
    collectiveTitle: work.name ?? '',
    heCollectiveTitle: work.name ? work.he : '',
    primary_category: category,
    categories: ['Tanakh', { Tanakh: 'Torah', Targum: 'Targum', Commentary: 'Rishonim on Tanakh' }[category]],
    isComplex: work.isComplex ?? false,
    isDependant: category !== 'Tanakh',
    textDepth: sectionNames.length,
    sectionNames,
    addressTypes: ['Perek', 'Pasuk', 'Integer'].slice(0, sectionNames.length),
    warnings: [],
  };
  return [200, reply];
}

function linksReply(ref) {
  const chapter = /\d+/.exec(ref)[0];
  const links = Object.entries(WORKS).flatMap(([title, { link, name, he, category, index = title }]) =>
    (link ? [1, 2, 3] : []).map((verse) => ({
      index_title: index,
      category,
      ref: `${title} ${link(chapter, verse)}`,
      anchorRef: `Genesis ${chapter}:${verse}`,
      collectiveTitle: { en: name ?? title, he },
    })),
  );
  const ramban = links.find((link) => link.index_title === 'Ramban on Genesis');
  const quoting = {
    ...ramban,
    index_title: 'Rashi on Ruth',
    ref: 'Rashi on Ruth 1:1:1',
    category: 'Quoting Commentary',
  };
  return [200, [quoting, { ...ramban, ref: 'Ramban on Genesis, Introduction 1' }, ...links]];
}

/** Answers as Sefaria's server does. `interfere` may answer first, and then returns something true. */
export async function serve(interfere = (_ref, _response, _count) => false) {
  const state = { api: '', asked: [], sent: new Map(), mostAtOnce: 0 };
  let open = 0;
  const server = createServer((request, response) => {
    const url = new URL(request.url, state.api);
    const [, call, ref] = /^\/api\/(v3\/texts|links|shape)\/(.*)$/.exec(
      decodeURIComponent(url.pathname).replaceAll('_', ' '),
    );
    const name = call === 'v3/texts' ? ref : `${call} ${ref}`;
    state.asked.push(name);
    state.mostAtOnce = Math.max(state.mostAtOnce, ++open);
    response.on('close', () => open--);
    if (interfere(name, response, state.asked.filter((each) => each === name).length)) return;
    const parts = [{ isComplex: true, chapters: ['Kadesh', 'Urchatz'].map((part) => ({ title: `${ref}, ${part}` })) }];
    const [status, value] =
      call === 'links'
        ? linksReply(ref)
        : call === 'shape'
          ? [200, parts]
          : textReply(ref, url.searchParams.get('version'));
    state.sent.set(name, JSON.stringify(value, null, 3));
    setTimeout(() => response.writeHead(status).end(state.sent.get(name)), 10);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  state.api = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => void server.close().closeAllConnections());
  return state;
}
