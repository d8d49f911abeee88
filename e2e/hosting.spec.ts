import { readFileSync } from 'node:fs';
import { startHost } from './host.ts';
import {
  test as base,
  button,
  expect,
  expectPrompt,
  expectScreen,
  focusMonaco,
  region,
  scriptLink,
  typeCommand,
} from './support.ts';

const test = base.extend({
  host: async ({ page: _ }, use) => {
    const host = await startHost();
    await use(host);
    host.stop();
  },
});

test.use({ serviceWorkers: 'allow' });

const installed = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test('the site works from a sub-path, and after one visit with no network', async ({ page, host }) => {
  await page.goto(host.url(scriptLink('echo online')));
  await expectScreen(page, '\nonline\n');
  await installed(page);
  host.stop();
  await page.goto(host.url(scriptLink("echo 1 2 | awk '{ print $1 + $2 }' | jq '. * 14'", '?theme=dark')));
  await expectScreen(page, '\n42\n');
  await page.reload();
  await expectScreen(page, '\n42\n');
  await focusMonaco(page);
});

test('a new version is offered, and waits until it is taken', async ({ page, host }) => {
  await page.goto(host.url(scriptLink('kept=yes')));
  await installed(page);
  host.files.set('/course/shell/sw.js', {
    type: 'text/javascript',
    body: `${readFileSync('dist/site/sw.js')}\n// newer`,
  });
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByText('A new version of Shellscope is ready.')).toBeVisible();
  let lastRequest = Date.now();
  page.context().on('request', () => (lastRequest = Date.now()));
  await typeCommand(page, 'echo "still $kept"');
  await expectScreen(page, '\nstill yes\n');
  // Typing loads the tools, and Chromium puts off a change of versions that meets a request.
  await expect.poll(() => Date.now() - lastRequest).toBeGreaterThan(3000);
  const reloaded = page.waitForEvent('load');
  await button(page, 'Update').click();
  await reloaded;
  await expectPrompt(page);
  expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
});

test("an embed runs in a sandboxed frame of another origin, and leaves the host's focus and scroll", async ({
  page,
  host,
  baseURL,
}) => {
  const script = 'echo 21 | jq \'. * 2\'; read -r name; echo "hello $name"';
  const address = new URL(scriptLink(script, '?embed&panes=editor,terminal&theme=dark'), baseURL);
  const frameTag = `<iframe sandbox="allow-scripts allow-popups allow-popups-to-escape-sandbox" width="800" height="400" src="${address}"></iframe>`;
  host.files.set('/lesson', {
    type: 'text/html',
    body: `<input autofocus><div style="height: 600px"></div>${frameTag}<div style="height: 900px"></div>`,
  });
  await page.goto(host.url('/lesson'));
  const frame = page.frameLocator('iframe');
  await expectScreen(frame, '\n42');
  await expect(frame.getByText('Waiting for the keyboard')).toBeVisible();
  await expect(frame.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(region(frame, 'Variables')).toHaveCount(0);
  await expect(page.locator('input')).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await frame.locator('.screen').click();
  await page.keyboard.type('you\n');
  await expectScreen(frame, '\nhello you\n');
  const opened = page.context().waitForEvent('page');
  await frame.getByRole('link', { name: 'Open in Shellscope' }).click();
  const full = await opened;
  await expectScreen(full, '\n42');
  await expect(region(full, 'Variables')).toBeVisible();
});
