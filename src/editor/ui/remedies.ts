// What the editor says of each warning or error, and how it mends it in one click.
import type { Diagnostic } from '../../base/diagnostics.js';
import { BUNDLED_NAMES } from '../../shaping/fonts/bundled.js';
import { type Draft, settingOf, withSetting } from '../documents/draft.js';
import { withSmallerType, withUsualMargins, withUsualSizes } from '../documents/scaling.js';
import { ownerOf, textNames, textOf, withText } from '../documents/texts.js';
import type { Facts } from '../pages/protocol.js';
import type { Phrase } from './language.js';
import { wordAt } from './source-positions.js';

export interface Case {
  /** All of one kind in one text. */
  faults: readonly Diagnostic[];
  /** That text, if it is known. */
  name: string | undefined;
  facts: Facts | undefined;
}

export interface Remedy {
  label: Phrase;
  /** Returns the draft itself where it would not help. */
  apply(draft: Draft, about: Case): Draft;
}

/** In `says`, {0} is the text's name and {1} the words at the fault. */
export interface Advice {
  says: Phrase;
  remedies: readonly Remedy[];
}

function setting(label: Phrase, path: readonly string[], value?: unknown): Remedy {
  return { label, apply: (draft) => (settingOf(draft, path) === value ? draft : withSetting(draft, path, value)) };
}

/** For the text at fault, or else for all. */
function ofTexts(
  label: Phrase,
  pathOf: (name: string) => string[],
  value?: unknown,
  spares: readonly unknown[] = [],
): Remedy {
  return {
    label,
    apply: (draft, about) =>
      (about.name ? [about.name] : [...new Set([...textNames(draft), ...Object.keys(draft.config.fonts ?? {})])])
        .filter((name) => !spares.includes(settingOf(draft, pathOf(name))))
        .reduce((each, name) => setting(label, pathOf(name), value).apply(each, about), draft),
  };
}

/** Rewrites the Markdown from the last fault backwards. `change` is given the text from the fault on. */
function rewriting(label: Phrase, change: (rest: string, fault: Diagnostic) => string): Remedy {
  return {
    label,
    apply: (draft, { faults }) =>
      faults.reduceRight((each, fault) => {
        const owner = ownerOf(each, fault.file);
        if (!owner) return each;
        const text = textOf(each, owner.chapter, owner.name);
        const { from } = wordAt(text, fault);
        const changed = text.slice(0, from) + change(text.slice(from), fault);
        return changed === text ? each : withText(each, owner.chapter, owner.name, changed);
      }, draft),
  };
}

const SMALLER: Remedy = {
  label: 'Make the type smaller',
  apply: (draft, { facts }) => (facts && !draft.config.page?.fit ? withSmallerType(draft, facts.size) : draft),
};
const RAGGED = ofTexts('Make its lines ragged', (name) => ['columns', name, 'align'], 'start');
const USUAL_FONT = ofTexts('Use the usual font', (name) => ['fonts', name]);
const BUNDLED_FONT = ofTexts('Use the usual font', (name) => ['fonts', name], undefined, BUNDLED_NAMES);
const USUAL_SIZES: Remedy = { label: 'Use the usual sizes and margins', apply: withUsualSizes };
const USUAL_MARGINS: Remedy = { label: 'Use the usual margins', apply: withUsualMargins };
const MORE_PAGES = setting('Let it run to more pages', ['page', 'fit']);
const PICTURE = /^!\[[^\]]*\](?:\([^)]*\)|\[[^\]]*\])(?:\{[^}]*\})?/;
const NO_ROOM: Advice = {
  says: 'The type and the margins leave too little room on this paper.',
  remedies: [USUAL_SIZES],
};
const BAD_FONT: Advice = { says: 'One of your fonts cannot be used.', remedies: [BUNDLED_FONT] };

export const ADVICE: Readonly<Record<string, Advice | undefined>> = {
  'loose-line': { says: '{0}: some lines have wide gaps between their words.', remedies: [RAGGED, SMALLER] },
  'late-comment': { says: '{0}: a comment begins on a later page than its words.', remedies: [SMALLER] },
  'notes-run-over': { says: 'The margin notes do not fit beside their page.', remedies: [SMALLER] },
  'near-edge': { says: 'Margin notes stand so near the edge that a printer may cut them.', remedies: [USUAL_MARGINS] },
  'does-not-fit': {
    says: 'The text does not hold on its page, and goes on to another.',
    remedies: [MORE_PAGES, SMALLER],
  },
  'tiny-type': { says: 'To hold on one page, the type has become very small.', remedies: [MORE_PAGES] },
  'tight-leading': {
    says: 'Vowels may touch the next line.',
    remedies: [ofTexts('Space the lines', (name) => ['columns', name, 'leading'])],
  },
  'missing-character': {
    says: '{0}: no font here has a sign in “{1}”, so a box is printed. A font file of yours may have it.',
    remedies: [
      rewriting('Delete the sign', (rest) => rest.replaceAll(String.fromCodePoint(rest.codePointAt(0) ?? 0), '')),
    ],
  },
  'unplaced-marks': { says: '{0}: its font cannot place Hebrew vowels.', remedies: [USUAL_FONT] },
  'restricted-font': { says: 'The licence of one of your fonts may not allow it in a PDF.', remedies: [BUNDLED_FONT] },
  'unpaired-stars': {
    says: '{0}: two stars are printed.',
    remedies: [
      rewriting('Delete them', (rest) => rest.replace(/^\*+/, '')),
      rewriting('Keep them', (rest) => rest.replace(/^\*\*/, '\\*\\*')),
    ],
  },
  'note-in-word': {
    says: '{0}: a margin note begins and ends inside words.',
    remedies: [rewriting('Put it back in the text', (rest) => rest.replace(/^`([^`]*)`/, 'ʿ$1ʿ'))],
  },
  'unusable-picture': {
    says: '{0}: a picture is missing or cannot be used.',
    remedies: [rewriting('Remove it', (rest) => rest.replace(PICTURE, ''))],
  },
  'coarse-picture': {
    says: '{0}: a picture has too few dots to print sharply at this size.',
    remedies: [
      rewriting('Make it smaller', (rest) =>
        rest.replace(
          /(!\[[^\]]*\]\([^)]*\))(?:\{width=([\d.]+)(%|pt)\})?/,
          (_, picture: string, width = '100', unit = '%') =>
            `${picture}{width=${Math.round(0.7 * Number(width))}${unit}}`,
        ),
      ),
    ],
  },
  'unsupported-markdown': { says: '{0}: a table, a link or some code is printed as plain words.', remedies: [] },
  'only-notes': { says: '{0}: margin notes need some words to stand beside.', remedies: [] },
  'impossible-geometry': NO_ROOM,
  'too-wide': NO_ROOM,
  'no-margin': NO_ROOM,
  'title-too-long': {
    says: 'The title is too long for its place.',
    remedies: [setting('Put it above the page', ['title', 'position'], 'above')],
  },
  'bad-font': BAD_FONT,
  'unknown-font': BAD_FONT,
  'bad-range': {
    says: 'The text has no such chapters or pages.',
    remedies: [setting('Set all of it', ['sefaria', 'range'])],
  },
};

/** Faults in what was opened or fetched. In English the reader's own words say more, so these are for Hebrew. */
export const REFUSALS: Readonly<Record<string, Phrase | undefined>> = {
  'not-saved': 'This browser does not keep your work.',
  'no-pane': 'Nothing can be put into a text from Sefaria.',
  'not-project': 'This is not a project from this editor.',
  'not-text': 'This kind of file cannot be opened. Save it as .docx or as plain text.',
  'bad-document': 'This Word file is damaged or locked.',
  'not-sefaria': 'This is not a text from Sefaria.',
  'bad-json': 'This is not a text from Sefaria.',
  'unsupported-content': 'Something in it, such as a table, keeps only its words.',
  'bad-reference': 'Sefaria has no text by that name.',
  'fetch-failed': 'Sefaria cannot be reached. Try again later.',
  'other-book': 'A commentary seems to be on another book.',
  'lemma-not-found': 'Some comments could not be tied to their words.',
};
