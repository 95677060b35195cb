// The YAML at the head of a file. Only two keys are read, and leniently: people write `title: Psalm 1: a study`.

export const FRONT_MATTER: RegExp =
  /^\n*---[ \t]*\n(?:#.*\n|\n)*[\w"'-][\w "'-]*:(?:.*\n){1,500}?(?:---|\.\.\.)[ \t]*(?=\n|$)/;

export interface FrontMatter {
  title?: string;
  author?: string;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'`;
const OPENS_QUOTED = new RegExp(`^(?:${QUOTED})(?=\\s*(?:#|$))`);
const FLOW_ITEM = new RegExp(String.raw`\s*(?:${QUOTED}|[^,]+)`, 'g');
/** No title or name is longer, and the patterns stay quick. */
const LONGEST_VALUE = 2000;

export function readFrontMatter(matter: string): FrontMatter {
  const valuesOf = (key: string): string[] => {
    const [, value = ''] =
      new RegExp(String.raw`^["']?${key}["']?[ \t]*:(.*(?:\n(?:[ \t].*|-[ \t].*|$))*)`, 'im').exec(matter) ?? [];
    return value.length > LONGEST_VALUE ? [] : itemsOf(value).map(scalarOf).filter(Boolean);
  };
  return { title: valuesOf('title').at(0), author: valuesOf('authors?').join(', ') || undefined };
}

/** Those of a list, or the one value. Of a mapping, such as an author with an address, only the name or text counts. */
function itemsOf(value: string): string[] {
  const flow = /^\s*\[([^[\]]*)\]\s*(?:#.*\s*)?$/.exec(value)?.[1];
  if (flow !== undefined) return flow.match(FLOW_ITEM) ?? [];
  const [, opening, below] = /^(.*)([^]*)$/.exec(value) as RegExpExecArray;
  if (!/^\s*(?:#.*)?$/.test(opening)) return [value];
  const named = Array.from(below.matchAll(/^[ \t-]*(?:name|text):(.*)/gm), ([, each]) => each);
  if (named.length > 0 || /^[\s-]*\w+:\s/.test(below)) return named;
  return below.split(/\n[ \t]*-[ \t]/);
}

function scalarOf(written: string): string {
  const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
  const block = /^\s*[|>][-+\d]*[ \t]*(?:#.*)?\n([^]*)$/.exec(written)?.[1];
  if (block !== undefined) return oneLine(block);
  const quoted = OPENS_QUOTED.exec(oneLine(written))?.[0];
  if (quoted?.[0] === "'") return quoted.slice(1, -1).replaceAll("''", "'").trim();
  if (quoted) return oneLine(quoted.slice(1, -1).replace(/\\(u[\da-f]{4}|["\\nt])/gi, unescaped));
  const plain = oneLine(written.replace(/(?:^|\s)#.*/g, ''));
  return /^(?:null|~|\{.*\})$/.test(plain) ? '' : plain;
}

function unescaped(_escape: string, code: string): string {
  return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : /\w/.test(code) ? ' ' : code;
}
