/** Playwright drives only its own builds of Firefox and WebKit. The system's are driven through WebDriver. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect } from '@playwright/test';
import { findProgram } from '../../scripts/find-browser.ts';
import type { Browser } from './browser.ts';

const KEYS: Record<string, string> = {
  Control: '\uE009',
  End: '\uE010',
  Enter: '\uE007',
  '\n': '\uE007',
  F8: '\uE038',
};

/** Firefox is kept from calling its maker's services. */
const QUIET = {
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'browser.region.network.url': '',
  'dom.push.connection.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'services.settings.server': 'data:,',
};

export const DRIVERS = {
  firefox: {
    needs: [['firefox', 'firefox-esr'], ['geckodriver']],
    command: (port: number) => ['geckodriver', `--port=${port}`, '--websocket-port=0'],
    capabilities: { 'moz:firefoxOptions': { args: ['-headless'], prefs: QUIET } },
  },
  webkit: {
    needs: [['WebKitWebDriver'], ['xvfb-run'], ['xauth']],
    command: (port: number) => ['xvfb-run', '-a', '-s', '-screen 0 1600x1000x24', 'WebKitWebDriver', `--port=${port}`],
    capabilities: {},
  },
};

export type DriverName = keyof typeof DRIVERS;

export function missingPrograms(name: DriverName): string[] {
  return DRIVERS[name].needs.flatMap((names) => (findProgram(names) ? [] : names.slice(0, 1)));
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function launchDriver(name: DriverName): Promise<Browser> {
  const port = await freePort();
  const [program, ...args] = DRIVERS[name].command(port);
  // The browser ends only with the driver's whole process group.
  const driver = spawn(program as string, args, { stdio: 'ignore', detached: true });
  const end = () => driver.exitCode ?? process.kill(-(driver.pid as number));
  process.once('exit', end);

  let base = `http://127.0.0.1:${port}`;
  async function call(path: string, body?: object, method = body ? 'POST' : 'GET') {
    const headers = { 'Content-Type': 'application/json' };
    const response = await fetch(base + path, { method, headers, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  const patiently = (action: () => Promise<unknown>) => expect(action).toPass({ intervals: [100], timeout: 60_000 });

  await patiently(() => call('/status'));
  const { sessionId } = await call('/session', { capabilities: { alwaysMatch: DRIVERS[name].capabilities } });
  base += `/session/${sessionId}`;
  await call('/window/rect', { width: 1440, height: 950 });

  const evaluate = (expression: string) => call('/execute/sync', { script: `return ${expression}`, args: [] });
  const act = (actions: object[]) => call('/actions', { actions: [{ type: 'key', id: 'keys', actions }] });
  const down = (key: string) => ({ type: 'keyDown', value: KEYS[key] ?? key });
  const up = (key: string) => ({ type: 'keyUp', value: KEYS[key] ?? key });
  return {
    goto: (url) => call('/url', { url }),
    reload: () => call('/refresh', {}),
    evaluate,
    async evaluateInFrame(expression) {
      const hosts = "[document, ...[...document.querySelectorAll('*')].map((element) => element.shadowRoot)]";
      await call('/frame', {
        id: await evaluate(`${hosts}.map((host) => host?.querySelector('iframe')).find(Boolean)`),
      });
      return evaluate(expression).finally(() => call('/frame', { id: null }));
    },
    click: (xpath) =>
      patiently(async () => {
        const [element] = Object.values(await call('/element', { using: 'xpath', value: xpath }));
        expect(await call(`/element/${element}/enabled`)).toBe(true);
        await call(`/element/${element}/click`, {});
      }),
    type: (text) => act([...text].flatMap((key) => [down(key), up(key)])),
    press: (...keys) => act([...keys.map(down), ...keys.toReversed().map(up)]),
    close: () =>
      call('', undefined, 'DELETE').finally(() => {
        process.off('exit', end);
        end();
      }),
  };
}
