import {
  button,
  expect,
  expectAccessible,
  expectPrompt,
  expectScreen,
  focusMonaco,
  openScript,
  region,
  screen,
  test,
} from './support.ts';

test('Present has large type and chosen panes, steps with a clicker, and holds output back', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openScript(page, 'echo first\necho second\necho third');
  const typeSize = () =>
    page.locator('.xterm-rows').evaluate((rows) => Number.parseFloat(getComputedStyle(rows).fontSize));
  await button(page, 'Present').click();
  await expect.poll(typeSize).toBeGreaterThan(18);
  await button(page, 'Larger text').click();
  await expect.poll(typeSize).toBe(21);
  await button(page, 'Variables').click();
  await expect(region(page, 'Variables')).toHaveCount(0);
  await page.getByRole('checkbox', { name: 'Hold back output' }).check();
  await expectScreen(page, /main\.sh$/);
  await page.keyboard.press('PageDown');
  await expectScreen(page, /first$/);
  await page.keyboard.press('ArrowRight');
  await expectScreen(page, /second$/);
  await page.keyboard.press('PageUp');
  await expectScreen(page, /first$/);
  await button(page, 'Exit Present mode').click();
  await expectScreen(page, 'third');
  await expect(page.locator('.xterm-italic', { hasText: 'second' })).toBeVisible();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test('a link shows its script, output, results and first hint with no tap, and no keys until typing', async ({
    page,
  }) => {
    await openScript(page, 'file="my notes.txt"\necho hello > "$file"\ncat $file');
    await expectScreen(page, /cat: my: No such file/);
    const result = page.locator('.line-result', { hasText: 'notes.txt: No such file or directory' });
    for (const part of [result, region(page, 'Terminal'), page.getByText('became two words')]) {
      await expect(part).toBeInViewport({ ratio: 1 });
    }
    await expect(button(page, 'Ctrl+C')).toBeHidden();
    await expectAccessible(page);
    await page.getByRole('textbox', { name: 'Text of main.sh' }).tap();
    await expect(button(page, 'Ctrl+C')).toBeInViewport({ ratio: 1 });
  });

  test('the panes are tabs, and the row of keys serves the editor and the terminal', async ({ page }) => {
    await openScript(page, 'seq 200; name=world; echo hello ');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.getByRole('textbox', { name: 'Text of main.sh' }).tap();
    await page.keyboard.type('name');
    for (let count = 0; count < 4; count++) await button(page, 'Left').tap();
    await button(page, '$').tap();
    await button(page, 'Run').tap();
    await expect(region(page, 'Terminal')).toBeVisible();
    await expectScreen(page, /\nhello world\n.*\$$/s);

    await page.getByRole('tab', { name: 'Terminal' }).tap();
    await page.locator('.screen').tap();
    await page.keyboard.type('cat - ma');
    await button(page, 'Tab').tap();
    await expectScreen(page, /cat - main\.sh$/);
    await button(page, 'Ctrl+C').tap();
    await expectPrompt(page);

    const touch = await page.context().newCDPSession(page);
    for (const [type, y] of [
      ['touchStart', 200],
      ['touchMove', 300],
      ['touchMove', 500],
    ]) {
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x: 200, y }] });
    }
    // Lifting the finger would start a fling, which swallows the next tap.
    await touch.send('Input.dispatchTouchEvent', { type: 'touchCancel', touchPoints: [] });
    await expect.poll(() => screen(page)).not.toContain('hello world');

    await page.getByRole('tab', { name: 'Variables' }).tap();
    await expect(region(page, 'Variables').getByText('world', { exact: true })).toBeVisible();
    await expectAccessible(page);
  });
});

for (const theme of ['light', 'dark']) {
  test(`axe finds nothing in any mode of the ${theme} theme`, async ({ page }) => {
    await page.goto(`./?theme=${theme}`);
    await expectPrompt(page);
    await focusMonaco(page);
    await button(page, 'Arguments, stdin').click();
    await expectAccessible(page);
    await button(page, 'Help').click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await button(page, 'Present').click();
    await expectAccessible(page);
    await page.goto(`./?embed&theme=${theme}`);
    await expectPrompt(page);
    await expectAccessible(page);
  });
}
