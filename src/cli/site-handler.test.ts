import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { siteHandler } from './site-handler.ts';

const folder = mkdtempSync(join(tmpdir(), 'shellscope-site-'));
const server = createServer(siteHandler(join(folder, 'site')));

beforeAll(async () => {
  mkdirSync(join(folder, 'site/assets'), { recursive: true });
  mkdirSync(join(folder, 'site-other'));
  writeFileSync(join(folder, 'site/index.html'), 'page');
  writeFileSync(join(folder, 'outside.txt'), 'outside');
  writeFileSync(join(folder, 'site-other/outside.txt'), 'outside');
  symlinkSync('../outside.txt', join(folder, 'site/link.txt'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

async function get(path, options = {}) {
  const [response] = await once(
    request({ host: '127.0.0.1', port: server.address().port, path, ...options }).end(),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

test('serves the page with its policy, compressed on request', async () => {
  const plain = await get('/?embed');
  expect(String(plain.body)).toBe('page');
  expect(plain.headers['content-security-policy']).toContain("default-src 'self'");
  expect(String(gunzipSync((await get('/', { headers: { 'accept-encoding': 'gzip' } })).body))).toBe('page');
});

test('the policy names the site by its address, and takes nothing else from the Host header', async () => {
  const policy = async (host) => (await get('/', { headers: { host } })).headers['content-security-policy'];
  expect(await policy('127.0.0.1:8080')).toContain("default-src 'self' http://127.0.0.1:8080;");
  expect(await policy("* 'unsafe-eval'")).toContain("default-src 'self';");
});

test.each([
  '/../outside.txt',
  '/%2e%2e%2foutside.txt',
  '/../site-other/outside.txt',
  '/link.txt',
  '/assets',
  '/%00',
  '/%zz',
])('does not serve %s', async (path) => {
  expect((await get(path)).status).toBe(404);
});

test('only reads', async () => {
  expect((await get('/', { method: 'PUT' })).status).toBe(405);
});
