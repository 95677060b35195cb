/** A PDF's address is printable ASCII, so all else is percent-encoded as UTF-8. What is encoded already stays. */
export function encodeLink(url: string): string {
  const escape = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return url.replace(/[^!-~]+/g, (text) => Array.from(new TextEncoder().encode(text), escape).join(''));
}
