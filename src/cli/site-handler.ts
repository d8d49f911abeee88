import { readFile, realpath, stat } from 'node:fs/promises';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { originalAddress } from '../snippet/address.ts';
import { policyHeader } from './content-policy.ts';

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.wasm', 'application/wasm'],
  ['.woff2', 'font/woff2'],
  ['.ttf', 'font/ttf'],
]);

const HEADERS = {
  // To a sandboxed frame, the site's own files are of another origin.
  'Access-Control-Allow-Origin': '*',
  'X-Content-Type-Options': 'nosniff',
};

/** The file that a request names, if it lies inside the site once links and dots are resolved. */
async function locate(site: string, url: string): Promise<string | undefined> {
  try {
    const path = decodeURIComponent(url.replace(/\?.*/s, ''));
    const file = await realpath(join(site, path.endsWith('/') ? `${path}index.html` : path));
    return file.startsWith((await realpath(site)) + sep) && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...HEADERS, Allow: 'GET, HEAD', 'Content-Type': 'text/plain' }).end(`${reason}\n`);
}

/** Serves the files in one folder, and nothing else. */
export function siteHandler(site: string): RequestListener {
  const compressed = new Map<string, { tag: string; body: Promise<Buffer> }>();

  async function respond({ method, url = '', headers }: IncomingMessage, response: ServerResponse): Promise<void> {
    // A worker takes its policy from its own response, not from the page.
    response.setHeader('Content-Security-Policy', policyHeader(headers.host));
    if (method !== 'GET' && method !== 'HEAD') return refuse(response, 405, 'Method not allowed');
    const file = await locate(site, url);
    const [, escaped] = /^\/(?:index\.html)?(%23[^?]*)/.exec(url) ?? [];
    if (escaped && originalAddress(url).includes('#')) {
      // The link's `#` became `%23`. The way back is relative, since a proxy may have put the site under a path.
      const root = '../'.repeat(escaped.split('/').length - 1) || './';
      return void response.writeHead(302, { Location: originalAddress(url).replace(/^[^#]*/, root) }).end();
    }
    if (!file) return refuse(response, 404, 'Not found');
    const { size, mtimeMs } = await stat(file);
    const tag = `W/"${size}-${mtimeMs}"`;
    const packs = /\bgzip\b/.test(headers['accept-encoding'] ?? '') && !file.endsWith('.woff2');
    if (packs && compressed.get(file)?.tag !== tag)
      compressed.set(file, { tag, body: readFile(file).then(promisify(gzip)) });
    const body = await ((packs && compressed.get(file)?.body) || readFile(file));
    response.writeHead(200, {
      ...HEADERS,
      'Content-Type': TYPES.get(extname(file)) ?? 'application/octet-stream',
      'Content-Length': body.length,
      // The name of an asset holds a hash of its content.
      'Cache-Control': url.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      Vary: 'Accept-Encoding',
      ...(packs && { 'Content-Encoding': 'gzip' }),
    });
    response.end(body);
  }

  return (request, response) => {
    respond(request, response).catch(() => refuse(response, 500, 'The file could not be read'));
  };
}
