import type { Page } from '@playwright/test';
import { button, expect, expectAccessible, openScript, region, screen, test, typeCommand } from './support.ts';

const header = (page: Page) => region(page, 'Expansion').locator('.pane-caption');

/** The middle of a word on the terminal's `nth` row that has it. */
async function pointOf(page: Page, word: string, nth = 0) {
  const row = page.locator('.xterm-rows > div', { hasText: word }).nth(nth);
  return row.evaluate((element, wanted) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && !walker.currentNode.textContent.includes(wanted));
    const range = document.createRange();
    const start = walker.currentNode.textContent.indexOf(wanted);
    range.setStart(walker.currentNode, start);
    range.setEnd(walker.currentNode, start + wanted.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2, left: x, right: x + width };
  }, word);
}

async function clickOutput(page: Page, word: string, nth = 0) {
  const { x, y } = await pointOf(page, word, nth);
  await page.mouse.click(x, y);
}

test('a line of output leads to its step, on to the assignment, and back', async ({ page }) => {
  await openScript(page, 'fruit=pear\nshow() {\n  echo "got $1"\n}\nshow "$fruit"\necho done\ntrue');
  await expect(header(page)).toHaveText('line 7');
  await clickOutput(page, 'pear');
  await expect(header(page)).toHaveText('line 3 in show');
  await button(page, '$1 was given on line 5').click();
  await expect(header(page)).toHaveText('line 5');
  await expectAccessible(page);
  await button(page, 'fruit was set on line 1').click();
  await expect(header(page)).toHaveText('line 1');
  await button(page, 'Return to line 7').click();
  await expect(header(page)).toHaveText('line 7');
  await expect(page.locator('.way-back')).toHaveCount(0);
});

test('each part of a line, and each of two like lines, has its own step', async ({ page }) => {
  await openScript(page, 'echo twin\nprintf left\necho " right"\necho twin\ntrue');
  for (const [word, nth, line] of [
    ['right', 0, 3],
    ['twin', 0, 1],
    ['twin', 1, 4],
    ['left', 0, 2],
  ] as const) {
    await clickOutput(page, word, nth);
    await expect(header(page)).toHaveText(`line ${line}`);
  }
});

test('dragging still selects, and F2 goes through the output', async ({ page }) => {
  await openScript(page, 'echo first\nx=1\necho second\ntrue');
  const { left, right, y } = await pointOf(page, 'first');
  await page.mouse.move(left + 1, y);
  await page.mouse.down();
  await page.mouse.move(right, y, { steps: 4 });
  await page.mouse.up();
  await expect(page.locator('.xterm-selection > div').first()).toBeVisible();
  await page.keyboard.press('Shift+F2');
  await expect(header(page)).toHaveText('line 3');
  await page.keyboard.press('Shift+F2');
  await expect(header(page)).toHaveText('line 1');
  await page.keyboard.press('F2');
  await expect(header(page)).toHaveText('line 3');
});

test('the panes open at the first error, the terminal stays live, and a typed command takes over', async ({ page }) => {
  await openScript(page, 'ls nope 2>/dev/null\ncd nowhere\necho on\ntrue');
  await expect(header(page)).toHaveText('line 2');
  await expect(region(page, 'Terminal')).not.toContainText('Later output');
  await typeCommand(page, 'echo typed');
  await expect(header(page)).toHaveText('at the prompt');
  expect(await screen(page)).toContain('\ntyped');
});

test('the panes open at the first hint', async ({ page }) => {
  await openScript(page, 'n=0\ntitle="annual report"\ntouch $title\ntrue');
  await expect(header(page)).toHaveText('line 3');
});

test('lines that never ran are dimmed, and a loop has its counts', async ({ page }) => {
  await openScript(page, 'for i in 1 2 3; do\n  n=$i\ndone\nif false; then\n  echo never\nfi');
  const editor = region(page, 'Editor');
  await expect(editor.locator('.line-result').nth(1)).toHaveText(/3×\sn\s=\s3/);
  await expect.poll(async () => (await editor.locator('.unrun').allTextContents()).join('')).toMatch(/^echo\snever$/);
});
