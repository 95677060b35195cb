import { fail, quote } from '../base/diagnostics.js';

export const DEFAULT_API = 'https://www.sefaria.org';

/** A server's address, with nothing after its folder. */
export function apiAddress(given: string): string {
  if (!/^https?:\/\/[^?#@"';\s]+$/i.test(given) || !URL.canParse(given))
    fail('bad-option', `${quote(given)} is no server's address.`, 'Write one such as http://localhost:8000.');
  return given.replace(/(\/api)?\/*$/, '');
}
