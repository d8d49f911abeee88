import {
  button,
  expect,
  expectPrompt,
  expectScreen,
  focusTerminal,
  openScript,
  region,
  screen,
  scriptLink,
  test,
  typeCommand,
} from './support.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test('Ctrl+C copies a selection, and Ctrl+V pastes it', async ({ page }) => {
  await openScript(page, 'echo copied');
  const row = await page.locator('.xterm-rows > div').nth(1).boundingBox();
  await page.mouse.dblclick(row.x + 10, row.y + row.height / 2);
  await page.keyboard.press('ControlOrMeta+c');
  expect(await clipboard(page)).toBe('copied');
  await page.keyboard.type('echo was-');
  await page.keyboard.press('ControlOrMeta+v');
  await page.keyboard.press('Enter');
  await expectScreen(page, '\nwas-copied\n');
});

test('closing the tab with Ctrl held in the terminal asks first', async ({ page }) => {
  await openScript(page, ':');
  await focusTerminal(page);
  await page.keyboard.type('echo half');
  await page.keyboard.down('Control');
  // The browser hears of a new `beforeunload` listener only some time after the key that added it.
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();
  await page.keyboard.up('Control');
  await page.keyboard.type('-typed\n');
  await expectScreen(page, '\nhalf-typed\n');
});

test('escape sequences cannot reach the clipboard or the page, or spoil the next Run', async ({ page }) => {
  const sequences = String.raw`\e]52;c;eA==\a\e]0;title\a\e]11;#ff0000\ax\e[2000000000b\e[2000000000L\e[?1049h\e[?1003h\e[?25l\e(0\e[8m`;
  await openScript(page, ':');
  await page.evaluate(() => navigator.clipboard.writeText('mine'));
  const title = await page.title();
  const colours = () =>
    page.locator('.xterm-scrollable-element').evaluate((element) => getComputedStyle(element).backgroundColor);
  const background = await colours();
  await page.goto(scriptLink(String.raw`printf '${sequences}\e[c\eP'; read`));
  await expect(button(page, 'Stop')).toBeEnabled();
  await expect(page.locator('.xterm.enable-mouse-events')).toBeVisible();
  await page.goto(scriptLink('echo clean'));
  await expectScreen(page, /bash main.sh\nclean\n.*\n.*\$$/);
  await expect(page.locator('.xterm.enable-mouse-events')).toHaveCount(0);
  expect([await clipboard(page), await page.title(), await colours()]).toEqual(['mine', title, background]);
});

test('one enormous write can be interrupted', async ({ page }) => {
  await page.goto(scriptLink("printf '%20000000s' '' | tr ' ' x >big; v=$(<big); echo \"$v\""));
  await expectScreen(page, 'xxxxxxxx');
  await focusTerminal(page);
  await page.keyboard.press('Control+C');
  await expectPrompt(page);
});

test('a command that cannot exist here gets a reason, outside the output', async ({ page }) => {
  await openScript(page, 'curl example.org; echo "status $?"');
  await expectScreen(page, 'main.sh: line 1: curl: command not found\nstatus 127\n');
  await expect(region(page, 'Terminal').getByText(/Shellscope has no curl: .*no network/)).toBeVisible();
  expect(await screen(page)).not.toContain('network');
});

test('the history survives a reload', async ({ page }) => {
  await openScript(page, ':');
  await typeCommand(page, 'echo $((40 + 2))');
  await expectScreen(page, /\n42\n.*\$$/);
  await page.reload();
  await expectPrompt(page);
  await focusTerminal(page);
  await page.keyboard.press('ArrowUp');
  await expectScreen(page, /echo \$\(\(40 \+ 2\)\)$/);
});
