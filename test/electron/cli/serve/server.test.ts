// The server's guards, tried with raw requests: `fetch` would tidy the path and set Host itself.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { request, Server } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { nodeHost } from '#electron/backend/node-host.ts';
import { startServer } from '#electron/cli/serve/server.ts';
import { tempFolder } from '#test/support/folders.ts';

async function start(folder = tempFolder()) {
  mkdirSync(folder.path('window'));
  folder.write('window/index.html', 'The page');
  folder.write('secret.html', 'Not part of the app');
  const server = await startServer(
    { ...nodeHost(), dataFolder: folder.root },
    { windowFolder: folder.path('window'), limits: { request: 1000, file: 2000 } },
  );
  let closing;
  const close = () => (closing ??= server.close());
  onTestFinished(close);
  const { port, pathname: base, origin } = new URL(server.address);

  const open = (path, options) =>
    request({ host: '127.0.0.1', port, path, agent: false, ...options });
  const send = (path, { headers = {}, body } = {}) =>
    new Promise((resolve, reject) => {
      open(path, { headers, method: body === undefined ? 'GET' : 'POST' })
        .on('error', reject)
        .on('response', async (response) =>
          resolve({
            status: response.statusCode,
            headers: response.headers,
            text: await text(response),
          }),
        )
        .end(body);
    });
  const copies = () =>
    readdirSync(folder.root, { recursive: true })
      .filter((name) => name.startsWith('uploads'))
      .map((name) => statSync(folder.path(name), { throwIfNoEntry: false }))
      .filter((entry) => entry?.isFile());
  return { close, base, origin, port, open, send, copies };
}

test('listens on loopback alone, with a new token each time', async () => {
  const listen = vi.spyOn(Server.prototype, 'listen');
  const [first, second] = [await start(), await start()];
  expect(listen.mock.contexts[0].address().address).toBe('127.0.0.1');
  expect(first.base).toMatch(/^\/[0-9a-f]{48}\/$/);
  expect((await first.send(second.base)).status).toBe(403);
  listen.mockRestore();
});

test('serves the page under a content security policy, and never passes its address on', async () => {
  const { send, base } = await start();
  expect(await send(base)).toMatchObject({
    text: 'The page',
    headers: {
      'content-security-policy': expect.stringContaining("default-src 'none'"),
      'referrer-policy': 'no-referrer',
    },
  });
  expect((await send(base.slice(0, -1))).headers.location).toBe(base);
});

test('every route needs the token, a loopback Host and its own Origin', async () => {
  const { send, base, origin, port } = await start();
  const routes = [[''], ['index.html'], ['api/events'], ['api/requests', '{}'], ['api/files', 'a']];
  const foreign = [
    { host: `example.invalid:${port}` },
    { host: `127.0.0.1.example.invalid:${port}` },
    { origin: 'https://example.invalid' },
    { origin: 'http://127.0.0.1' },
    { origin: 'null' },
  ];
  for (const [route, body] of routes) {
    for (const start of ['/', `${base.slice(0, -2)}/`, `/${'0'.repeat(48)}/`]) {
      expect((await send(start + route, { body })).status).toBe(403);
    }
    for (const headers of foreign) {
      expect((await send(base + route, { body, headers })).status).toBe(403);
    }
  }
  expect((await send(base, { headers: { origin } })).status).toBe(200);
  // As it arrives through a tunnel.
  expect((await send(base, { headers: { host: 'localhost:8000' } })).status).toBe(200);
});

test('serves no file outside the app', async () => {
  const folder = tempFolder();
  const { send, base } = await start(folder);
  const ways = [
    '../',
    '..%2f',
    '%2e%2e/',
    '..\\',
    'a/../../',
    '%00/../',
    encodeURI(`${folder.root}/`),
  ];
  for (const way of ways) expect((await send(`${base}${way}secret.html`)).status, way).toBe(404);
});

test('refuses what is too large, whether or not it says its size, and keeps none of it', async () => {
  const { send, base, copies } = await start();
  for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
    expect((await send(`${base}api/requests`, { headers, body: ' '.repeat(1001) })).status).toBe(
      413,
    );
    expect((await send(`${base}api/files`, { headers, body: ' '.repeat(2001) })).status).toBe(413);
  }
  expect(copies()).toEqual([]);
});

test('refuses a malformed request, and one with no stream to answer on', async () => {
  const { send, base } = await start();
  const statusOf = async (body) => (await send(`${base}api/requests?stream=a`, { body })).status;
  expect(await statusOf('{')).toBe(400);
  expect(await statusOf('[]')).toBe(400);
  expect(await statusOf('{"taskId":"1","method":"runs.list","input":{}}')).toBe(409);
});

test('keeps only the latest uploads, for the user alone, and none once it has stopped', async () => {
  const { send, base, copies, close } = await start();
  for (let count = 0; count < 10; count++)
    await send(`${base}api/files?name=../a.csv`, { body: 'a' });
  expect(copies()).toHaveLength(8);
  if (process.platform !== 'win32') expect(copies()[0].mode & 0o077).toBe(0);
  await close();
  expect(copies()).toEqual([]);
});

test('removes an upload that was cut off, and those of a server that was killed', async () => {
  const folder = tempFolder();
  const leftover = `uploads/${spawnSync(process.execPath, ['--version']).pid}-a`;
  mkdirSync(folder.path(leftover), { recursive: true });
  folder.write(`${leftover}/copy`, 'private');
  const { open, base, copies } = await start(folder);
  expect(copies()).toEqual([]);

  const upload = open(`${base}api/files`, { method: 'POST' }).on('error', () => {});
  upload.write('a');
  await expect.poll(copies, { timeout: 60_000 }).toHaveLength(1);
  upload.destroy();
  await expect.poll(copies, { timeout: 60_000 }).toEqual([]);
});
