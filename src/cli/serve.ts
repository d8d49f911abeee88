import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CommandError } from './command-error.ts';
import { siteHandler } from './site-handler.ts';

/** Drafts are kept per port, so it is the same each time unless it is taken. */
export const DEFAULT_PORT = 4180;

const REASONS = new Map([
  ['EADDRINUSE', 'the port is in use'],
  ['EACCES', 'permission denied'],
  ['EADDRNOTAVAIL', 'this computer has no such address'],
]);

function parseOptions(args: string[]): { port: number | undefined; host: string } {
  let values: { port?: string; host?: string };
  try {
    ({ values } = parseArgs({ args, options: { port: { type: 'string' }, host: { type: 'string' } } }));
  } catch (error) {
    throw new CommandError(`${(error as Error).message}\nTry 'shellscope --help'.`);
  }
  const { port, host = '127.0.0.1' } = values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new CommandError(`--port needs a number from 0 to 65535, not '${port}'`);
  }
  if (host === '') throw new CommandError('--host needs a name or an address');
  return { port: port === undefined ? undefined : Number(port), host };
}

/** Resolves once the server is listening and its address is printed. */
export async function serve(args: string[], site: string): Promise<void> {
  const { port, host } = parseOptions(args);
  if (!existsSync(join(site, 'index.html'))) throw new CommandError("the site is not built: run 'npm run build'", 1);
  const server = createServer(siteHandler(site));
  const listen = (wanted: number): Promise<unknown> => once(server.listen(wanted, host), 'listening');
  try {
    await (port === undefined ? listen(DEFAULT_PORT).catch(() => listen(0)) : listen(port));
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new CommandError(
      `cannot listen on ${host}, port ${port ?? DEFAULT_PORT}: ${REASONS.get(code) ?? message}`,
      1,
    );
  }
  const name = isIPv6(host) ? `[${host}]` : host;
  process.stdout.write(`Shellscope is at http://${name}:${(server.address() as AddressInfo).port}/\n`);
}
