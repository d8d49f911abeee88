import type { Page } from '@playwright/test';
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
  typeCommand,
} from './support.ts';

const hints = (page: Page) => region(page, 'Expansion').getByRole('list', { name: 'Hints' }).getByRole('listitem');

test('a fix changes the script and runs it again, and Undo takes it back', async ({ page }) => {
  await openScript(
    page,
    '# é\ntitle="annual report"\ntouch $title\nprintf "<%s>" [ar]*; echo\npets=(cat dog)\necho "$pets"\n:\n',
  );
  await expectScreen(page, '<annual><report>');
  await expect(hints(page)).toHaveText([/Line 3 \$title became two words here.*so touch made two files/]);
  await expect(page.locator('.monaco-editor .squiggly-warning')).toHaveCount(2);
  await button(page, 'Show all 2 hints').click();
  await expect(hints(page)).toHaveCount(2);
  await expectAccessible(page);

  await button(page, 'Line 3').click();
  await expect(region(page, 'Expansion')).toContainText('Word splitting');
  await button(page, 'Change to "$title"').click();
  await expectScreen(page, '<annual report>');
  await expect(region(page, 'Editor')).toContainText('touch "$title"');
  await expect(hints(page)).toHaveText([/Line 6/]);

  await button(page, 'Undo').click();
  await expect(region(page, 'Editor')).toContainText('touch $title');
  await expect(hints(page)).toHaveCount(2);
  await expect(button(page, 'Undo')).toBeHidden();

  await hints(page)
    .first()
    .getByRole('link', { name: /^Lesson: / })
    .click();
  await expect(page).toHaveURL(/#lesson=/);
  await expect(region(page, 'Editor')).not.toContainText('# é');
});

test('a typed command gets a hint and a fix, and hints can be switched off for good', async ({ page }) => {
  await openScript(page, 'pets=(cat dog)\n');
  await typeCommand(page, 'echo "<$pets[1]>"');
  await expect(hints(page)).toHaveText([/At the prompt Without braces/]);
  await button(page, 'Change to ${pets[1]}').click();
  await expectScreen(page, '<dog>');

  await button(page, 'Hints').click();
  await expect(hints(page)).toHaveCount(0);
  await page.reload();
  await expectPrompt(page);
  await typeCommand(page, 'count = 3');
  await expect.poll(() => screen(page)).toContain('count: command not found');
  await expect(button(page, 'Hints')).toHaveAttribute('aria-pressed', 'false');
  await expect(hints(page)).toHaveCount(0);
  await button(page, 'Hints').click();
  await expect(hints(page)).toHaveText([/no spaces around/]);
});

test('a fix shows what it would change, and later trouble is folded under its cause', async ({ page }) => {
  await openScript(page, 'count = 3\n[ $count -gt 1 ] && echo many\n');
  await expect(hints(page)).toHaveCount(1);
  await expect(page.locator('[data-side="Now"]')).toContainText('count: command not found');
  await expect(page.locator('[data-side="Fixed"]')).toContainText('many');
  await expect(hints(page)).toContainText('status 0 instead of 2');
  await expect(button(page, 'Line 2')).toBeHidden();
  await page.getByText('This led to 1 more problem').click();
  await expect(button(page, 'Line 2')).toBeVisible();
  await expectAccessible(page);
});

test('a syntax error shows its cause while typing, and one click mends it', async ({ page }) => {
  await openScript(page, 'echo start\n');
  await focusMonaco(page);
  await page.keyboard.insertText('if true; then\n  echo yes\n');
  const problem = region(page, 'Editor').locator('.problem');
  await expect(problem).toContainText(/^Line 2: .*if/);
  await expectAccessible(page);
  await problem.getByRole('button').click();
  await expect(problem).toBeHidden();
  await button(page, 'Run').click();
  await expectScreen(page, 'start\nyes');
});

test('a script that lacks arguments, a file and a program is taken to a clean run, with hints off', async ({
  page,
}) => {
  await openScript(page, 'echo "for $1"\ncat prices.csv\ncurl -s https://example.org/rate\n');
  await button(page, 'Hints').click();
  await button(page, 'Run').click();
  const offers = page.getByRole('group', { name: 'What the script lacked' }).getByRole('button');
  await expect(offers).toHaveText(['Give arguments', 'Create prices.csv', 'Stand in for curl']);
  await expectAccessible(page);
  await button(page, 'Stand in for curl').click();
  await expect(region(page, 'Editor')).toContainText('stands in for curl');
  await button(page, 'Create prices.csv').click();
  await focusMonaco(page);
  await page.keyboard.type('tea,3\n');
  await button(page, 'Give arguments').click();
  await page.keyboard.type('Ann\n');
  await expectScreen(page, /main.sh Ann\nfor Ann\ntea,3\nsample output\n.*0/);
  await expect(offers).toHaveCount(0);
});
