import { request } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startPreview } from '../scripts/preview-process.js';
import { serve } from './fetch-server.js';
import { cli, contentsOf, folderWith, THREE_PARTS } from './support/files.js';

async function preview(words) {
  const folder = folderWith({ 'page.md': THREE_PARTS, 'private.txt': 'mine' });
  const { url, stop } = await startPreview(words, folder);
  onTestFinished(stop);
  const ask = (path, options = {}) =>
    new Promise((done, failed) => {
      const sent = request(url, { path, ...options }, async (reply) =>
        done({ status: reply.statusCode, body: (await reply.toArray()).join('') }),
      );
      sent.on('error', failed).end();
    });
  return { folder, url, ask };
}

test('with no inputs it serves the editor, on loopback', async () => {
  const { url, ask } = await preview([]);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await ask('/')).body).toContain('src="editor.js"');
  expect((await ask('/fonts/EBGaramond-Regular.ttf')).status).toBe(200);
});

test('--api names the only other server that the editor may ask', async () => {
  const { api } = await serve();
  const { body } = await (await preview(['--api', api])).ask('/');
  expect(body).toContain(`connect-src 'self' ${api}/;`);
  expect(body).toContain(`name="sefaria" content="${api}"`);
  expect(body).not.toContain('sefaria.org');
});

test('with inputs it serves their pages, nothing else, and writes no file', async () => {
  const { folder, ask } = await preview(['page.md']);
  await vi.waitFor(async () => expect((await ask('/page-1.svg')).body).toContain('In the middle.'), {
    timeout: 30_000,
  });
  expect((await ask('/daf.pdf')).body).toMatch(/^%PDF/);
  for (const path of [
    '/page.md',
    '/private.txt',
    '/page-2.svg',
    '/../../package.json',
    '/%2e%2e/cli/LICENSES.txt',
    '/../cli/LICENSES.txt',
    '/fonts',
  ]) {
    expect([path, (await ask(path)).status]).toEqual([path, 404]);
  }
  expect((await ask('/', { method: 'PUT' })).status).toBe(405);
  expect(Object.keys(contentsOf(folder))).toEqual(['page.md', 'private.txt']);
});

test('a refusal is text that a browser shows, not a download', async () => {
  const { url } = await preview([]);
  expect((await fetch(`${url}nothing`)).headers.get('content-type')).toContain('text/plain');
});

test('it answers only to its own host name', async () => {
  const { ask } = await preview([]);
  const statusFor = async (host) => (await ask('/', { headers: { host } })).status;
  expect([
    await statusFor('localhost:1'),
    await statusFor('example.org'),
    await statusFor('localhost.example.org'),
  ]).toEqual([200, 403, 403]);
});

test('a port in use is one clear line', async () => {
  const { url } = await preview([]);
  expect(cli('.', ['preview', '--port', new URL(url).port])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('another program is using it'),
  });
});
