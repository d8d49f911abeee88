import { readdirSync, readFileSync } from 'node:fs';
import { encodeLink } from '../src/snippet/encode-link.ts';
import { scriptSnippet } from '../src/snippet/snippet.ts';
import { chooseFiles, editor, expectText, openPlain, PLAIN, typeText } from './drafts.ts';
import { startHost } from './host.ts';
import {
  button,
  expect,
  expectPrompt,
  expectScreen,
  openScript,
  region,
  scriptLink,
  test,
  typeCommand,
} from './support.ts';

test('each time that storage fills, there is a warning', async ({ page }) => {
  await openPlain(page, 'echo');
  for (const _ of [1, 2]) {
    await page.evaluate(() => {
      for (let size = 2 ** 22; size >= 1; size /= 2) {
        try {
          localStorage.setItem(`filler${size}`, 'x'.repeat(size));
        } catch {}
      }
    });
    await typeText(page, ' much more than there is room for'.repeat(3));
    await expect(page.getByRole('alert')).toContainText('storage in this browser is full');
    await page.evaluate(() =>
      Object.keys(localStorage).map((key) => /^filler/.test(key) && localStorage.removeItem(key)),
    );
    await typeText(page, '!');
    await expect(page.getByRole('alert')).toHaveCount(0);
  }
});

test('ten visits to a draft with a large file do not fill the storage', async ({ page, context }) => {
  await openPlain(page, 'wc -c <data.txt #');
  await button(page, 'Snippets').click();
  await chooseFiles(page, 'Add files…', { 'data.txt': Buffer.from(`${'x'.repeat(599)}\n`.repeat(1000)) });
  await expect(page.getByText('Added data.txt')).toBeVisible();
  for (let visit = 0; visit <= 10; visit++) {
    const tab = await context.newPage();
    await tab.setViewportSize(PLAIN.viewport);
    await tab.goto('./');
    await expectText(tab, `wc -c <data.txt #${'+'.repeat(visit)}`);
    await typeText(tab, '+');
    if (visit === 10) await button(tab, 'Run').click();
    if (visit === 10) await expectScreen(tab, '\n600000\n');
    await tab.close();
  }
});

test('what two tabs typed is all in the history', async ({ page, context }) => {
  const tabs = [page, await context.newPage()];
  for (const tab of tabs) await openScript(tab, ':');
  for (const [index, tab] of tabs.entries()) {
    await typeCommand(tab, `echo tab${index}`);
    await expectScreen(tab, `\ntab${index}\n`);
  }
  await expect.poll(() => page.evaluate(() => localStorage['shellscope.history'])).toContain('tab1');
  await page.reload();
  await expectPrompt(page);
  await typeCommand(page, 'history');
  await expectScreen(page, /1 {2}echo tab0\n +2 {2}echo tab1\n/);
});

/** Gives every script of the site a new name, as a new build does. */
async function deploy(context) {
  const renamed = (text) => text.replace(/-[\w-]{8}(?=\.(?:js|wasm))/g, '$&2');
  const names = new Map(readdirSync('dist/site/assets').map((name) => [renamed(name), name]));
  await context.route('**/*', (route) => {
    const name = new URL(route.request().url()).pathname.split('/').at(-1);
    const path = name === '' ? 'dist/site/index.html' : names.has(name) && `dist/site/assets/${names.get(name)}`;
    if (!path) return route.fulfill({ status: 404 });
    if (!/\.(js|html)$/.test(path)) return route.fulfill({ path });
    return route.fulfill({
      body: renamed(readFileSync(path, 'utf8')),
      contentType: name ? 'text/javascript' : 'text/html',
    });
  });
}

test.describe('after a new deploy', () => {
  test.use(PLAIN);

  for (const [what, query, need] of [
    ['a tool', '', (page) => button(page, 'Run').click()],
    ['a dialog', '', (page) => button(page, 'Share').click()],
    ["an embed's tool", '?embed', (page) => button(page, 'Run').click()],
  ]) {
    test(`${what} that is gone leads to a reload that keeps the edits`, async ({ page, context }) => {
      await openScript(page, ':', query);
      await deploy(context);
      await editor(page).fill("echo 21 | jq '. * 2'");
      await need(page);
      await expect(page.getByRole('alert')).toContainText('There is a new version of Shellscope');
      await expect(button(page, 'Retry')).toHaveCount(0);
      await button(page, 'Reload').click();
      await expectScreen(page, '\n42\n');
      await expectText(page, "echo 21 | jq '. * 2'");
    });
  }
});

test('a link opens after mail has added to it or encoded its #', async ({ page }) => {
  await openPlain(page, 'echo mine');
  const fragment = encodeLink(scriptSnippet('echo theirs'));
  const escaped = fragment.replace('#', '%23');
  for (const address of [`./${fragment}?utm_source=mail`, `./${escaped}`, `./?utm_source=mail${escaped}`]) {
    await page.goto('about:blank');
    await page.goto(address);
    await expectText(page, 'echo theirs');
  }
  await typeText(page, ' too');
  await page.reload();
  await expectText(page, 'echo theirs too');
  await page.goto('./#lesson=quoting?utm_source=mail');
  await expect(region(page, 'Lesson')).toBeVisible();
});

test("a static host's page for a missing file restores the #", async ({ page }) => {
  const host = await startHost();
  const path = '/course/shell/%23script%3Decho%2520back';
  host.files.set(path, { type: 'text/html', body: readFileSync('dist/site/404.html', 'utf8') });
  await page.goto(host.url(path));
  await expectScreen(page, '\nback\n');
  host.stop();
});

test('a report is copied where there is no Clipboard API, as on plain HTTP', async ({ page }) => {
  await page.addInitScript(() => delete Navigator.prototype.clipboard);
  await page.setViewportSize(PLAIN.viewport);
  await page.goto(scriptLink('echo up'));
  await expectScreen(page, '\nup\n');
  await page.workers()[0].evaluate(() => reportError(new Error('out of order')));
  await button(page, 'Copy a report').click();
  await editor(page).focus();
  await page.keyboard.press('ControlOrMeta+v');
  await expectText(page, /out of order.*#v1-/s);
});
