import { fail, quote } from '../base/diagnostics.js';

export interface Reference {
  ref: string;
  /** The versions that an address had open, each as `language|title` or a title. */
  edition?: string;
  translation?: string;
}

export const REFERENCE_HINT = 'Write it as Sefaria does, such as "Genesis 1-3", "Berakhot 2a" or "בראשית א".';
const ADDRESS = /^(?:https?:\/\/|(?:[\w-]+\.)*sefaria\.org(?:\.il)?\/)/i;

/** The server reads references, in both languages. An address is only taken apart, and never visited. */
export function readReference(given: string): Reference {
  // Text copied from a right-to-left page carries direction marks.
  const text = given.replace(/\p{Cf}/gu, '').trim();
  const reference = ADDRESS.test(text) ? readAddress(text) : { ref: text };
  const ref = reference.ref.replace(/[\s_]+/g, ' ').replace(/[\u2010-\u2015]/g, '-');
  if (!/\p{L}/u.test(ref) || /\p{Cs}/u.test(ref))
    fail('bad-reference', `${quote(given)} names no text.`, REFERENCE_HINT);
  return { ...reference, ref };
}

function readAddress(text: string): Reference {
  const refuse = (): never =>
    fail('bad-reference', `${quote(text, 100)} is not the address of a text on sefaria.org.`, REFERENCE_HINT);
  let url: URL;
  let ref: string;
  try {
    url = new URL(/^https?:/i.test(text) ? text : `https://${text}`);
    ref = decodeURIComponent(url.pathname).replace(/^\/(?:api\/(?:v3\/)?texts\/)?|\/$/g, '');
  } catch {
    return refuse();
  }
  const isOtherPage = /^(sheets|topics|texts|collections|search|profile|calendars)(\/|$)/.test(ref);
  if (!/(^|\.)sefaria\.org(\.il)?$/.test(url.hostname) || isOtherPage) refuse();
  const version = (key: string): string | undefined => url.searchParams.get(key)?.replaceAll('_', ' ') || undefined;
  return { ref, edition: version('vhe'), translation: version('ven') };
}

/** A reference as one step of a path. */
export function inPath(ref: string): string {
  return encodeURIComponent(ref.replaceAll(' ', '_'));
}

/** Parts a reference in Sefaria's own spelling into its title and the sections at which it starts. */
export function splitRef(ref: string): { title: string; start: string[] } {
  const [, title = ref, start] = /^(.+) (\d+[ab]?(?::\d+[ab]?)*)(?:-[\dab:]+)?$/.exec(ref) ?? [];
  return { title, start: start?.split(':') ?? [] };
}

export function joinRef(title: string, from: readonly string[], to: readonly string[]): string {
  const differsAt = to.findIndex((section, level) => section !== from[level]);
  const [start, end] = [from.join(':'), differsAt < 0 ? '' : to.slice(differsAt).join(':')];
  return start === '' ? title : `${title} ${start}${end === '' ? '' : `-${end}`}`;
}

/** A name without what people vary: case, points, accents, spaces and punctuation. */
export function foldTitle(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]|\p{Lm}/gu, '');
}
