import {
  button,
  expect,
  expectPrompt,
  expectScreen,
  focusMonaco,
  openScript,
  region,
  test,
  typeCommand,
} from './support.ts';

test('text typed before Monaco has loaded is kept, and nothing moves when it comes', async ({ page }) => {
  let release: (value?: unknown) => void;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**/assets/mount-*.js', (route) => held.then(() => route.continue()));
  await openScript(page, ':\n  echo "early"');
  await page.getByRole('textbox', { name: 'Text of main.sh' }).focus();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type(' bir');
  await page.waitForFunction(() =>
    [...document.fonts].some((font) => /JetBrains/.test(font.family) && font.status === 'loaded'),
  );
  const string = region(page, 'Editor').getByText('"early"', { exact: true }).first();
  const before = await string.boundingBox();
  release();
  await expect(page.locator('.monaco-editor textarea.inputarea')).toBeFocused();
  const after = await string.boundingBox();
  for (const side of ['x', 'y', 'width']) expect(Math.abs(after[side] - before[side]), side).toBeLessThanOrEqual(1);
  await page.keyboard.type('d');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expectScreen(page, '\nearly bird\n');
});

test('a syntax error is marked while it lasts', async ({ page }) => {
  await openScript(page, 'echo é\n');
  await focusMonaco(page);
  await page.keyboard.type('fi');
  await expect(region(page, 'Editor')).toContainText('Line 2: This fi is left over');
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  await page.keyboard.type('nd .');
  await expect(page.locator('.squiggly-error')).toHaveCount(0);
});

test('the script gets its arguments, its input and the other files', async ({ page }) => {
  await openScript(page, '(($#)) || exit; read -r line; echo "$# $2 $line $(<notes/data.txt)"');
  await focusMonaco(page);
  await button(page, 'Arguments, stdin').click();
  await page.getByRole('textbox', { name: 'Arguments' }).fill('a "b c"');
  await page.getByRole('textbox', { name: 'Stdin' }).fill('typed\n');
  await button(page, 'New file').click();
  const name = page.getByRole('textbox', { name: 'File name' });
  await name.fill('main.sh');
  await name.press('Enter');
  await expect(name).toHaveJSProperty('validationMessage', 'There is already a file called main.sh.');
  await name.fill('notes/data.txt');
  await name.press('Enter');
  await expect(page.getByRole('textbox', { name: 'Text of notes/data.txt' })).toBeFocused();
  await page.keyboard.type('saved');
  // An edit reaches the live machine without a Run.
  await typeCommand(page, 'wc -c notes/*');
  await expectScreen(page, '\n5 notes/data.txt\n');
  await button(page, 'Remove notes/data.txt').click();
  await button(page, 'Undo').click();
  await button(page, 'Run').click();
  await expectScreen(page, '\n2 b c typed saved\n');
});

test('edit opens a file that a command made, and keeps its carriage returns', async ({ page }) => {
  await openScript(page, "[[ -e made ]] || printf 'a\\r\\nb' >made; od -An -c made");
  await focusMonaco(page);
  await typeCommand(page, 'edit made');
  await expect(page.getByRole('textbox', { name: 'Text of made' })).toBeFocused();
  await focusMonaco(page);
  await page.keyboard.type('c');
  await button(page, 'Run').click();
  await expectScreen(page, /a +\\r +\\n +b +c\n/);
  await expectPrompt(page);
});

test('the keyboard can leave the editor and the terminal, and the help says how', async ({ page }) => {
  await openScript(page, 'echo');
  const terminal = page.locator('.xterm-helper-textarea');
  await focusMonaco(page);
  await expect(region(page, 'Editor').getByText('F6 leaves')).toBeVisible();
  await page.keyboard.press('F6');
  await expect(terminal).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await expect(terminal).not.toBeFocused();
  await focusMonaco(page);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(page.locator('.monaco-editor :focus')).toHaveCount(0);
  await button(page, 'Help').click();
  await expect(page.getByRole('dialog', { name: 'Help' })).toContainText('Alt+Backspace');
  await page.keyboard.press('Escape');
  await expect(button(page, 'Help')).toBeFocused();
});
