import { once } from 'node:events';
import { createServer } from 'node:http';
import { siteHandler } from '../src/cli/site-handler.ts';

/** A second origin. It has a folder under /course/shell/, and whatever a test puts into `files`. */
export async function startHost({ folder = 'dist/site', sendsPolicy = true } = {}) {
  const site = siteHandler(folder);
  const files = new Map<string, { type: string; body: string }>();
  let bytesSent = 0;
  const server = createServer((request, response) => {
    const { socket } = request;
    const before = socket.bytesWritten;
    response.on('finish', () => {
      bytesSent += socket.bytesWritten - before;
    });
    const file = files.get(request.url);
    const [, path] = request.url.split('/course/shell');
    if (file) response.writeHead(200, { 'Content-Type': file.type }).end(file.body);
    else if (path) site(Object.assign(request, { url: path }), response);
    else response.writeHead(404).end();
    if (!sendsPolicy && !response.headersSent) response.removeHeader('Content-Security-Policy');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = server.address();
  return {
    url: (path: string) => new URL(path, `http://127.0.0.1:${port}/course/shell/`).href,
    files,
    bytesSent: () => bytesSent,
    stop: () => server.close().closeAllConnections(),
  };
}
