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

test('read -p takes the focus and gets non-ASCII text', async ({ page }) => {
  await page.goto(scriptLink('read -p "Name: " name; echo "${#name} letters in $name"'));
  await expect(region(page, 'Terminal')).toContainText('Waiting for the keyboard');
  await expect(page.locator('.xterm-helper-textarea')).toBeFocused();
  // As an input method does, this sends text without key events.
  await page.keyboard.insertText('Zoë日本');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Enter');
  await expectScreen(page, 'Name: Zoë日\n4 letters in Zoë日\n');
});

test('a for loop is typed over three lines, and comes back as one', async ({ page }) => {
  await openScript(page, ':');
  await typeCommand(page, 'for i in 1 2\ndo echo "turn $i"\ndone');
  await expectScreen(page, '$ for i in 1 2\n> do echo "turn $i"\n> done\nturn 1\nturn 2\n');
  await page.keyboard.press('ArrowUp');
  await expectScreen(page, /\$ for i in 1 2; do echo "turn \$i"; done$/);
});

test('Tab completes and quotes a file name', async ({ page }) => {
  await openScript(page, 'echo inside > "my notes.txt"');
  await focusTerminal(page);
  await page.keyboard.type('cat my');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expectScreen(page, '$ cat my\\ notes.txt\ninside\n');
});

test('Ctrl+R finds a command from before a reload', async ({ page }) => {
  await openScript(page, ':');
  await typeCommand(page, 'echo $((6 * 7)) apples\necho pears');
  await expectScreen(page, '\npears\n');
  await page.reload();
  await expectPrompt(page);
  await focusTerminal(page);
  await page.keyboard.press('Control+r');
  await page.keyboard.type('app');
  await expectScreen(page, "(reverse-i-search)`app': echo $((6 * 7)) apples");
  await page.keyboard.press('Enter');
  await expectScreen(page, '\n42 apples\n');
});

test('history expansion has a row in the Expansion pane', async ({ page }) => {
  await openScript(page, ':');
  await typeCommand(page, 'echo one\n!! two');
  await expectScreen(page, '\none two\n');
  await expect(region(page, 'Expansion')).toContainText('filled in from the history');
  await typeCommand(page, 'echo "Hello!world"');
  await expect(region(page, 'Expansion')).toContainText('!world: event not found');
});

test('Ctrl+Z stops a job, and fg brings it back', async ({ page }) => {
  await openScript(page, ':');
  await typeCommand(page, 'cat -n');
  await expect(region(page, 'Terminal')).toContainText('Waiting for the keyboard');
  await page.keyboard.press('Control+z');
  await expectScreen(page, /\^Z\n\[1\]\+ {2}Stopped +cat -n\n.*\$$/);
  await typeCommand(page, 'fg');
  await expectScreen(page, /fg\ncat -n$/);
  await page.keyboard.type('back\n');
  await expectScreen(page, /1 +back$/);
  await page.keyboard.press('Control+d');
  await expectPrompt(page);
});

test('a pasted block waits for Enter', async ({ page }) => {
  await openScript(page, ':');
  await focusTerminal(page);
  await page.locator('.xterm-helper-textarea').evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'n=20\nif true; then\n\techo $((n + 1))\nfi\n');
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expectScreen(page, /\$ n=20\nif true; then\n +echo \$\(\(n \+ 1\)\)\nfi$/);
  await page.keyboard.press('Enter');
  await expectScreen(page, '\n21\n');
});

test('Ctrl+C ends yes', async ({ page }) => {
  await openScript(page, 'kept=still');
  await typeCommand(page, 'yes');
  await expectScreen(page, /^(y\n){5}/);
  await page.keyboard.press('Control+c');
  await expectPrompt(page);
  await typeCommand(page, 'echo "$? $kept"');
  await expectScreen(page, '\n130 still\n');
});

test('edit opens a file in the editor, and exit gives a fresh shell', async ({ page }) => {
  await openScript(page, 'forgotten=1; echo made > made.txt');
  await expect(region(page, 'Variables')).toContainText('forgotten');
  await typeCommand(page, 'exit');
  await expectScreen(page, /this is a fresh shell\n.*\$$/);
  await expect(region(page, 'Variables')).not.toContainText('forgotten');
  await typeCommand(page, 'edit made.txt');
  await expect(region(page, 'Editor')).toContainText('made.txt');
});

test('stray escape sequences do not spoil the next Run', async ({ page }) => {
  await openScript(page, 'echo plain');
  const clean = await screen(page);
  await typeCommand(page, String.raw`printf '\e(0\e[?1049h\e[3;4r\e[8m\e]0;title\a\e]52;c;eA==\a\eP'; stty raw -echo`);
  await expect.poll(() => screen(page)).not.toContain('plain');
  await button(page, 'Run').click();
  await expect.poll(() => screen(page)).toBe(clean);
  await expect(page).not.toHaveTitle('title');
});
