import { chooseFiles, downloaded, editor, expectText, openPlain, PLAIN, typeText } from './drafts.ts';
import { button, expect, expectAccessible, expectScreen, scriptLink, test } from './support.ts';

test.use(PLAIN);

const storedDrafts = (page) =>
  page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith('shellscope.draft.'))
      .map((key) => JSON.parse(localStorage[key]).files[0].content)
      .sort(),
  );

async function saveAs(page, name) {
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await button(page, 'Save').click();
}

test('a draft survives a reload, a visit to a link, and edits to that link', async ({ page, context }) => {
  await openPlain(page, 'echo min');
  await page.reload();
  await typeText(page, 'e');
  await page.goto(scriptLink('echo theirs'));
  await expectText(page, 'echo theirs');
  await typeText(page, ' too');
  expect(page.url()).not.toContain('#');
  await page.reload();
  await expectText(page, 'echo theirs too');
  expect(await storedDrafts(page)).toEqual(['echo mine', 'echo theirs too']);

  const later = await context.newPage();
  await later.goto('./');
  await expectText(later, 'echo mine');
  await button(later, 'Open them').click();
  await expectText(later, 'echo theirs too');
});

test('Back and Forward go through drafts, links and edits', async ({ page }) => {
  await openPlain(page, 'echo mine');
  await page.goto(scriptLink('echo one'));
  await page.goto(scriptLink('echo two'));
  await expectText(page, 'echo two');
  await typeText(page, '!');
  for (const text of ['echo two', 'echo one', 'echo mine']) {
    await page.goBack();
    await expectText(page, text);
  }
  for (const text of ['echo one', 'echo two', 'echo two!']) {
    await page.goForward();
    await expectText(page, text);
  }
});

test('two tabs keep their own work, even when one is a copy of the other', async ({ page, context }) => {
  await openPlain(page, 'echo first');
  const second = await context.newPage();
  await second.goto('./');
  await expectText(second, 'echo first');
  await editor(second).fill('echo second');
  // A window that a page opens gets a copy of its session storage, as a duplicated tab does.
  const [third] = await Promise.all([context.waitForEvent('page'), page.evaluate(() => void open('./'))]);
  await third.setViewportSize(PLAIN.viewport);
  await expectText(third, 'echo first');
  await editor(third).fill('echo third');
  for (const [tab, text] of [
    [page, 'echo first'],
    [second, 'echo second'],
    [third, 'echo third'],
  ] as const) {
    await tab.reload();
    await expectText(tab, text);
  }
});

test('a draft is there when the page gets no chance to say goodbye', async ({ page, context }) => {
  await page.addInitScript(() => addEventListener('pagehide', (event) => event.stopImmediatePropagation()));
  await openPlain(page, 'echo las');
  await typeText(page, 't');
  await page.close();
  const next = await context.newPage();
  await next.goto('./');
  await expectText(next, 'echo last');
});

const BROKEN_STORAGE = {
  blocks: () => {
    const get = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
  },
  full: () => {
    for (let size = 2 ** 22, key = 0; size >= 1; ) {
      try {
        localStorage.setItem(`${key++}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  },
};

for (const [word, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`without storage it works, and says so once: ${word}`, async ({ page }) => {
    await page.addInitScript(breakStorage);
    await openPlain(page, 'echo $((6 * 7))');
    await expect(page.getByRole('alert')).toContainText(new RegExp(`cannot save.*${word}`));
    await button(page, 'Dismiss').click();
    await typeText(page, '!');
    await page.goto(scriptLink('echo theirs'));
    await page.goBack();
    await expectText(page, 'echo $((6 * 7))!');
    await button(page, 'Run').click();
    await expectScreen(page, '\n42!\n');
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
}

test('snippets are saved, renamed, deleted with undo, exported and imported', async ({ page }) => {
  const entry = (name) => page.getByRole('button', { name: new RegExp(`^${name} `) });
  await openPlain(page, 'echo one');
  await button(page, 'Snippets').click();
  await saveAs(page, '<b>One');
  await button(page, 'New script').click();
  await expectText(page, '');
  await typeText(page, 'echo two');
  await button(page, 'Snippets').click();
  await saveAs(page, '<b>One');
  await expect(entry('<b>One')).toContainText('echo two');
  await button(page, 'Undo').click();
  await expect(entry('<b>One')).toContainText('echo one');

  await button(page, 'Rename <b>One').click();
  await page.keyboard.type('First\n');
  await expect(button(page, 'Rename First')).toBeFocused();
  await button(page, 'Delete First').click();
  await expect(entry('First')).toHaveCount(0);
  await button(page, 'Undo').click();
  const exported = await downloaded(page, 'Export');
  await button(page, 'Delete First').click();
  await chooseFiles(page, 'Import…', { 'cut.json': exported.subarray(0, 80) });
  await expect(page.getByRole('dialog')).toContainText('Nothing was imported from cut.json. It is cut short');
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expectAccessible(page);
    await chooseFiles(page, 'Import…', { 'all.json': exported });
  }
  await entry('First').click();
  await expectText(page, 'echo one');
  await typeText(page, ' more');
  await button(page, 'Snippets').click();
  await expect(entry('First').locator('code')).toHaveText('echo one');
});
