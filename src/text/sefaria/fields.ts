export const WHERE_FROM = 'Give a JSON, CSV or text export from Sefaria, or a saved reply of its texts API.';

export function firstString(...values: unknown[]): string | undefined {
  return values.find((each): each is string => typeof each === 'string' && each.trim() !== '')?.trim();
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function stringsOf(value: unknown): string[] {
  return listOf(value).filter((each) => typeof each === 'string');
}

/** Names are compared without case, spaces or punctuation. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
