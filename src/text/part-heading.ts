import { isUsual, type Place, PLACES } from '../base/places.js';
import { foldName } from '../base/suggest.js';

const HEADING = /^(left|center|centre|right|beside|foot|(?:inner|outer)[ _-]?margin)(?:\s*:\s*(.*))?$/is;
/** True of every file with a heading that declares a further text, and of few others. */
export const MAY_DECLARE: RegExp =
  /(?:beside|foot|margin)[^\p{L}\n]{0,20}(?:$|\{|<\/)|(?:left|center|centre|right|beside|foot|margin)[^\p{L}\n:]{0,20}:[^\n]*\S/imu;

export interface PartHeading {
  name: string;
  place: Place;
  label?: string;
}

/** Reads the words of a heading such as "Left" or "Foot: Rambam". */
export function readPartHeading(words: string): PartHeading | undefined {
  const match = HEADING.exec(words.replace(/[\u200b\u200e\u200f\u2066-\u2069]/g, '').trim());
  if (!match) return undefined;
  const written = foldName(match[1]).replace('centre', 'center');
  const place = PLACES.find((each) => foldName(each) === written) as Place;
  const label = match[2]?.replace(/\s+/g, ' ') || undefined;
  return { name: label?.normalize().toLowerCase().replaceAll(' ', '_') ?? place, place, label };
}

/** Whether it is just "Left", "Center" or "Right". */
export function isPlain({ name, label }: PartHeading): boolean {
  return label === undefined && isUsual(name);
}
