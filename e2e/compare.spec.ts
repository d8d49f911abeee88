import type { Page } from '@playwright/test';
import { button, expect, expectAccessible, expectScreen, openScript, region, scriptLink, test } from './support.ts';

const picker = (page: Page) => page.getByRole('combobox', { name: 'Shell', exact: true });
const comparison = (page: Page) => region(page, 'Comparison');
const ECHO = "x=1\necho 'a\\tb'\n";

async function sharedLink(page: Page) {
  await button(page, 'Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  return link;
}

test('a shell is picked, kept in the draft and shared, and a plain snippet stays version 1', async ({
  page,
  browser,
}) => {
  await openScript(page, 'echo "<${BASH_VERSION%%.*}>"\n');
  expect(await sharedLink(page)).toContain('#v1-');
  await picker(page).selectOption({ label: 'Bash 3.2 (macOS)' });
  await expectScreen(page, '<3>');
  await expect(page.getByText('macOS has BSD’s')).toBeVisible();
  await page.reload();
  await expectScreen(page, '<3>');
  const link = await sharedLink(page);
  expect(link).toContain('#v2-');
  const reader = await browser.newPage();
  await reader.goto(link.replace('#', '?embed#'));
  await expectScreen(reader, '<3>');
  await expect(picker(reader)).toHaveValue('bash-3.2');
  await reader.close();
});

test('?shell= chooses until the reader does, and an unknown name lists the four', async ({ page }) => {
  await openScript(page, ECHO, '?shell=dash');
  await expectScreen(page, /\$ sh main.sh\na +b/);
  await picker(page).selectOption('bash-5.2');
  await page.reload();
  await expectScreen(page, 'a\\tb');
  await page.goto(scriptLink(ECHO, '?shell=zsh'));
  await expect(page.getByRole('alert')).toContainText('bash-5.2, bash-5.3, bash-3.2, dash');
});

test('a script says what it needs, and one headed #!/bin/sh is offered dash', async ({ page }) => {
  await openScript(page, '#!/bin/sh\nf() { local -n r=$1; }\n[[ a ]] && echo yes\n');
  await button(page, 'Needs Bash 4.3 or later, for local -n on line 2').click();
  await expect(page.getByRole('dialog', { name: 'What this script needs' })).toContainText('not in Bash 3.2 and dash');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await button(page, 'Try it in dash').click();
  await expectScreen(page, '[[: not found');
});

test('two shells are compared, and the comparison is shared', async ({ page, browser }) => {
  await openScript(page, `echo "$$"\n${ECHO}`, '?shell=dash');
  await button(page, 'Compare').click();
  await expect(comparison(page).getByRole('columnheader')).toHaveText(['dash status 0', 'Bash 5.2 status 0']);
  await expect(comparison(page)).toContainText('The runs part at step 3, on line 3: they print different text.');
  await expect(comparison(page).locator('td mark')).toHaveText(['\t', '\\t']);
  await expect(comparison(page).locator('.comparison-side > h3')).toHaveText(['dash · line 3', 'Bash 5.2 · line 3']);
  await expectAccessible(page);
  await button(page, 'Back').click();
  await expect(comparison(page).locator('.comparison-side > h3')).toHaveText(['dash · line 2', 'Bash 5.2 · line 2']);

  const reader = await browser.newPage({ viewport: { width: 390, height: 800 } });
  await reader.goto((await sharedLink(page)).replace('#', '?embed#'));
  await expect(comparison(reader).getByText('The runs part at step 3')).toBeVisible();
  await reader.close();
  await button(page, 'Close the comparison').click();
  await expect(region(page, 'Expansion')).toBeVisible();
  await expect.poll(() => page.workers().length).toBe(1);
});

test('another version is edited in place, and both get what is typed', async ({ page }) => {
  await page.goto(scriptLink('read -r name\nprintf "<%s>\\n" $name\n'));
  await expect(page.getByText('Waiting for the keyboard')).toBeVisible();
  await page.keyboard.type('Ann Lee\n');
  await expectScreen(page, '<Lee>');
  await button(page, 'Compare').click();
  await page.getByRole('combobox', { name: 'Other side' }).selectOption('version');
  await expect(comparison(page)).toContainText('Every step does the same');
  await page
    .getByRole('textbox', { name: 'Text of the other version' })
    .fill('read -r name\nprintf "<%s>\\n" "$name"\nexit 3\n');
  await expect(comparison(page)).toContainText('step 2, on line 2: the command gets different words');
  await expect(comparison(page).getByRole('columnheader').last()).toContainText('status 3');
  await expectAccessible(page);
  await page.reload();
  await expect(page.getByRole('textbox', { name: 'Text of the other version' })).toHaveValue(/exit 3/);
  await expect(comparison(page).getByRole('columnheader').last()).toContainText('waiting for the keyboard');
  await page.locator('.xterm-helper-textarea').focus();
  await page.keyboard.type('Bo Li\n');
  await expect(comparison(page).locator('td', { hasText: '<Bo Li>' })).toBeVisible();
});

test('a fix is seen before and after, and taken by swapping the sides', async ({ page }) => {
  await openScript(page, 'title="annual report"\ntouch $title\nls\n');
  await button(page, 'Before and after').click();
  await expect(comparison(page).getByRole('columnheader').last()).toContainText('The fixed script');
  await expect(comparison(page)).toContainText('step 2, on line 2');
  await button(page, 'Swap the sides').click();
  await expect(region(page, 'Editor')).toContainText('touch "$title"');
  await expect(page.getByRole('textbox', { name: 'Text of the other version' })).toHaveValue(/touch \$title/);
});
