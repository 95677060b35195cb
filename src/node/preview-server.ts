import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { diagnosticsOf, fail } from '../base/diagnostics.js';
import { apiAddress, DEFAULT_API } from '../fetch/address.js';
import { packagePath } from './package.js';
import { filesUnder } from './walk.js';

/** Answers the paths of a document, and returns false for any other. */
export type Routes = (path: string, response: ServerResponse) => Promise<boolean>;

export interface ServerFlags {
  port?: number;
  /** Where the editor asks for Sefaria's texts. */
  api?: string;
}

const LOOPBACK = '127.0.0.1';
/** A browser keeps the editor's draft for one port, so the same one is tried first each time. */
const USUAL_PORT = 2711;
/** Any other name is a web page that has pointed its own domain at this computer. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.pdf': 'application/pdf',
  '.ttf': 'font/ttf',
  '.wasm': 'application/wasm',
};
/** The worker's WOFF2 decoder needs eval. The pages forbid it to themselves. */
const POLICY = "default-src 'self'; img-src 'self' data:; script-src 'self' 'unsafe-eval'; frame-ancestors 'none'";
const HEADERS: ReadonlyMap<string, string> = new Map([
  ['Cache-Control', 'no-store'],
  ['X-Content-Type-Options', 'nosniff'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Content-Security-Policy', POLICY],
]);
/** The editor's page has its own policy, which names the one server that it may ask. */
const EDITOR = { path: 'index.html', policy: "frame-ancestors 'none'" };

export function send(response: ServerResponse, name: string, body: string | Uint8Array): true {
  response.writeHead(200, { 'Content-Type': TYPES[extname(name)] }).end(body);
  return true;
}

function refuse(response: ServerResponse, status: number, message: string): true {
  response.writeHead(status, { 'Content-Type': TYPES['.txt'] }).end(`${message}\n`);
  return true;
}

/** Serves the built web files, with `home` at the root, on this computer only. Returns its URL. */
export async function serve({ port, api }: ServerFlags, home: string, routes?: Routes): Promise<string> {
  const sefaria = api === undefined ? DEFAULT_API : new URL(apiAddress(api)).href.replace(/\/$/, '');
  // A request can only pick from this list; no path of its own reaches the disk.
  const assets = filesUnder(packagePath('dist', 'web')).filter((name) => extname(name) in TYPES);
  const answer = async ({ url = '', method, headers }: IncomingMessage, response: ServerResponse): Promise<true> => {
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    if (!OWN_HOST.test(headers.host ?? '')) return refuse(response, 403, 'Use the address that was printed.');
    if (method !== 'GET' && method !== 'HEAD') return refuse(response, 405, 'Nothing can be changed here.');
    const path = url.split('?')[0].slice(1) || home;
    if (path === EDITOR.path) {
      const page = readFileSync(packagePath('dist', 'web', path), 'utf8');
      response.setHeader('Content-Security-Policy', EDITOR.policy);
      return send(
        response,
        path,
        page.replaceAll(DEFAULT_API, () => sefaria),
      );
    }
    if (assets.includes(path)) return send(response, path, readFileSync(packagePath('dist', 'web', path)));
    return (await routes?.(path, response)) || refuse(response, 404, 'Not found.');
  };
  const server = createServer((request, response) => {
    answer(request, response).catch((error: unknown) => refuse(response, 500, diagnosticsOf(error)[0].message));
  });
  const listen = (wanted: number): Promise<string | undefined> =>
    new Promise((done) => {
      server.once('error', (error: NodeJS.ErrnoException) => done(error.code));
      server.listen(wanted, LOOPBACK, () => done(undefined));
    });
  let refusal = await listen(port ?? USUAL_PORT);
  if (refusal && port === undefined) refusal = await listen(0);
  if (refusal) {
    const cause = refusal === 'EADDRINUSE' ? 'another program is using it' : `the system answers ${refusal}`;
    fail('cannot-listen', `Cannot listen on port ${port ?? USUAL_PORT}: ${cause}.`, 'Choose another with --port.');
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
