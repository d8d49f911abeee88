import type { Page } from '@playwright/test';
import {
  button,
  expect,
  expectAccessible,
  expectScreen,
  focusMonaco,
  openScript,
  region,
  scriptLink,
  test,
  typeCommand,
} from './support.ts';

const variables = (page: Page) => region(page, 'Variables');
const variable = (page: Page, name: string) => variables(page).locator(`[data-name=${name}]`);
const position = (page: Page) => page.locator('.timeline-position');

test("stepping back across a function's return brings its scope back", async ({ page }) => {
  await openScript(
    page,
    'x=outer\nf() {\n  local -n into=$1\n  local x=inner\n  into+=(new)\n}\nlist=(old)\nf list\necho "$x"',
  );
  await expect(position(page)).toContainText('Step 8 of 8');
  await expect(variables(page).getByRole('heading', { level: 3 })).toHaveText(['Global']);
  await button(page, 'Back').click();
  await expect(variables(page).getByRole('heading', { level: 3 })).toHaveText(['f', 'Global']);
  await expect(variable(page, 'x')).toHaveText([/inner/, /outer.*hidden by the local in f/]);
  await expect(variable(page, 'into')).toContainText('list in Global');
  await expect(variable(page, 'list').locator('.cell.changed')).toContainText('new');
  await expect(page.getByRole('status').filter({ hasText: 'Step 7 of 8, line 5 in f: into+=(new)' })).toBeAttached();
  await expectAccessible(page);

  await page.keyboard.press('F7');
  await expect(variable(page, 'list').locator('.cell')).toHaveCount(1);
  await button(page, 'Out').click();
  await expect(position(page)).toContainText('Step 8 of 8');
  await page.getByRole('slider', { name: 'Timeline' }).fill('4');
  await expect(position(page)).toContainText('line 8');
  await button(page, 'Over').click();
  await expect(position(page)).toContainText('line 9');

  await typeCommand(page, 'f list; y=1');
  await expect(position(page)).toContainText('Step 13 of 13 · at the prompt');
  await expect(variables(page).locator('.variable.changed .variable-name')).toHaveText(['list', 'y']);
});

test('a variable that is lost after `| while read` is shown being lost', async ({ page }) => {
  await openScript(page, 'n=0\nprintf "a\\nb\\n" | while read -r line; do n=$((n + 1)); done\necho "$n"');
  await expect(variables(page)).toContainText('Thrown away when the subshell ended');
  await expect(variables(page).getByRole('row').last().locator('> *')).toHaveText(['n', '2', '0']);
  await expectAccessible(page);
  await button(page, 'See its copy').click();
  await expect(variables(page)).toContainText('Inside a pipeline stage');
  await expect(variable(page, 'n')).toContainText(/2.*only in this copy; outside it is 0/);

  await page.getByRole('tab', { name: 'Processes' }).click();
  const processes = region(page, 'Processes');
  await expect(processes.locator('.process.current')).toContainText(/copy of the variables.*stdin.*pipe A/);
  await expect(processes).toContainText('4 bytes written, 4 read');
  await expectAccessible(page);
});

test('the gutter, breakpoints and the list of changes lead to steps', async ({ page }) => {
  await openScript(page, 'sum=0\nfor i in 1 2 3; do\n  sum=$((sum + i))\ndone\necho "$sum"');
  await focusMonaco(page);
  const editor = region(page, 'Editor');
  await expect(editor.locator('.view-line', { hasText: 'sum=$((' })).toContainText(/sum\s=\s6/);
  const number = editor.locator('.line-numbers', { hasText: '3' });
  await number.click();
  await expect(position(page)).toContainText('line 31 of 3');
  await number.click();
  await expect(position(page)).toContainText('2 of 3');
  await expect(editor.locator('.view-line', { hasText: 'sum=$((' })).toContainText(/sum\s=\s3/);
  await editor.locator('.view-line span span', { hasText: '$sum' }).hover();
  await expect(page.locator('.monaco-hover').filter({ hasText: /sum\s=\s3/ })).toBeVisible();

  await button(page, 'Breakpoint on this line').click();
  await button(page, 'Last').click();
  await button(page, 'Previous breakpoint').click();
  await expect(position(page)).toContainText('3 of 3');
  await button(page, 'First').click();
  await page.keyboard.press('F4');
  await expect(position(page)).toContainText('1 of 3');

  await button(page, 'sum').click();
  const changes = region(page, 'Changes of sum').getByRole('listitem');
  await expect(changes).toHaveText([/Set to 0/, /Set to 1/, /Set to 3/, /Set to 6/]);
  await changes.last().getByRole('button').click();
  await expect(position(page)).toContainText('Step 7 of 8');
});

test('files follow the step, and Keep makes one part of the snippet', async ({ page }) => {
  await openScript(page, 'echo one > notes\necho two >> notes');
  await page.getByRole('tab', { name: 'Files' }).click();
  const content = region(page, 'Files').locator('.file-content');
  await expect(content).toHaveText('one\ntwo\n');
  await button(page, 'Back').click();
  await expect(content).toHaveText('one\n');
  await expectAccessible(page);
  await button(page, 'Keep').click();
  await expect(region(page, 'Editor').getByRole('tab', { name: 'notes' })).toBeVisible();
});

test('Run as I type runs again and leaves the focus in the editor', async ({ page }) => {
  await openScript(page, 'echo first');
  await page.getByRole('switch', { name: 'Run as I type' }).check();
  await focusMonaco(page);
  await page.keyboard.type('; echo second; read -r x');
  await expect(region(page, 'Terminal')).toContainText('Waiting for the keyboard');
  await expectScreen(page, /first\nsecond/);
  await expect(page.locator('.monaco-editor textarea.inputarea')).toBeFocused();
});

test('past the limit the page says what was kept, and a long array is drawn in a window', async ({ page }) => {
  await openScript(page, 'for i in {1..70000}; do a+=("v$i"); done');
  await expect(page.getByText('Steps 1 to 120,000 were kept')).toBeVisible();
  await expect(variable(page, 'a')).toContainText('array · 70,000');
  await region(page, 'Elements of a').evaluate((strip) => strip.scrollTo({ left: strip.scrollWidth }));
  await expect(variable(page, 'a').locator('.cell').last()).toContainText('v70000');
  await page.getByRole('slider', { name: 'Timeline' }).fill('100000');
  await expect(variable(page, 'a').locator('.cell.changed')).toContainText('v50000');
  expect(await variable(page, 'a').locator('.cell').count()).toBeLessThan(50);
  await typeCommand(page, 'x="$i"');
  await expect(region(page, 'Expansion').locator('[data-stage=result]')).toContainText('70000');
});

test('at 390 px nothing runs off the side', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(scriptLink('a=(one two three four five six seven eight)\necho hi | read x\necho ${a[@]} "$x" > out'));
  await expect(position(page)).toContainText('Step 5 of 5');
  for (const name of ['Expansion', 'Variables', 'Processes', 'Files']) {
    await page.getByRole('tab', { name }).first().click();
    const scroller = region(page, name).locator('.pane-scroll').first();
    expect(await scroller.evaluate((pane) => pane.scrollWidth - pane.clientWidth)).toBe(0);
    await expectAccessible(page);
  }
  await expect(page.getByRole('slider', { name: 'Timeline' })).toBeInViewport({ ratio: 1 });
});
