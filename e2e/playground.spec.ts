import {
  button,
  expect,
  expectPrompt,
  expectScreen,
  focusMonaco,
  focusTerminal,
  openScript,
  region,
  screen,
  scriptLink,
  test,
  typeCommand,
} from './support.ts';

test('a first visit shows the example already run, and asks no other origin for anything', async ({
  page,
  baseURL,
}) => {
  const origins = new Set();
  page.context().on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.goto('./');
  await expectScreen(page, 'before: 2 items\nafter: 7 items');
  await expect(region(page, 'Variables')).toContainText('found');
  await focusMonaco(page);
  expect([...origins]).toEqual([new URL(baseURL).origin]);
});

test("a link's function fills its caller's array, and the prompt goes on from there", async ({ page }) => {
  await openScript(page, 'fill() { local -n out=$1; out=(alpha "beta gamma"); }\nfill list\necho "got ${#list[@]}"');
  await expectScreen(page, '\ngot 2\n');
  const variables = region(page, 'Variables');
  await expect(variables.getByText('alpha', { exact: true })).toBeVisible();
  await expect(variables.getByText('beta gamma', { exact: true })).toBeVisible();
  await typeCommand(page, 'typed=${list[0]^^}');
  await expect(variables.getByText('ALPHA', { exact: true })).toBeVisible();
});

test('read takes the focus, says that it waits, and gets what is typed', async ({ page }) => {
  await page.goto(scriptLink('read -r -p "Name? " name\necho "Hello, $name (${#name})"'));
  await expect(page.getByText('Waiting for the keyboard')).toBeVisible();
  await expect(page.locator('.xterm-helper-textarea')).toBeFocused();
  await page.keyboard.type('Zoë 日本\n');
  await expectScreen(page, 'Hello, Zoë 日本 (6)');
  await expect(page.getByText('Waiting for the keyboard')).toBeHidden();
});

test('pipes stream, through tools that are loaded on first use', async ({ page }) => {
  await openScript(page, `yes | head -1\nprintf 'a 1\\nb 2\\n' | awk '{ print $2 * 10 }' | jq -sc 'map(. + 1)'`);
  await expectScreen(page, '\ny\n[11,21]\n');
});

test('Stop and Ctrl+C end an endless loop', async ({ page }) => {
  await page.goto(scriptLink('echo started; while :; do :; done'));
  await expectScreen(page, '\nstarted');
  await button(page, 'Stop').click();
  await expectPrompt(page);
  await button(page, 'Run').click();
  await expectScreen(page, /\nstarted$/);
  await focusTerminal(page);
  await page.keyboard.press('Control+C');
  await expectPrompt(page);
  await typeCommand(page, 'echo $((6 * 7))');
  await expectScreen(page, '\n42\n');
});

test('another link in the same tab is opened', async ({ page }) => {
  await openScript(page, 'echo one');
  await page.goto(scriptLink('echo two'));
  await expectScreen(page, '\ntwo\n');
  expect(await screen(page)).not.toContain('one');
});

test('markup in a value, a file name or a message is shown as text', async ({ page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  await openScript(page, `__proto__='${markup}'; touch "$__proto__"; echo "$__proto__"`);
  await expect(region(page, 'Variables').getByText(markup).first()).toBeVisible();
  await page.getByRole('tab', { name: 'Files' }).click();
  await expect(region(page, 'Files').getByText(markup).first()).toBeVisible();
  await expect(page.locator('img')).toHaveCount(0);
});

test('the page carries a policy without eval or other origins', async ({ page }) => {
  await page.goto('./');
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
  expect(policy).toContain("default-src 'self'");
  expect(policy).not.toMatch(/'unsafe-eval'|https?:|\*/);
});

test('the theme follows the system until one is chosen, and is then kept', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('./');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await button(page, 'Theme').click();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
});

test("a link's first output needs only the files that the build's budget counts", async ({ page, context }) => {
  // Anything else is never answered.
  await context.route(/\/assets\/(?!index-|entry-|main-)/, () => {});
  await page.goto(scriptLink('a=(x y); echo "${a[@]^}"'));
  await expectScreen(page, '\nX Y\n');
});

test('the gap between two panes moves by pointer and by keys, and a double click puts it back', async ({ page }) => {
  await page.goto(scriptLink(':'));
  const gap = page.getByRole('separator', { name: 'Resize the right column' });
  const width = async () => Math.round((await region(page, 'Editor').boundingBox()).width);
  const usual = await width();
  const { x, y } = await gap.boundingBox();
  await page.mouse.move(x + 4, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 204, y + 100, { steps: 4 });
  await page.mouse.up();
  await expect.poll(width).toBe(usual + 200);
  await gap.press('Home');
  await gap.press('ArrowRight');
  await expect(gap).toHaveAttribute('aria-valuenow', '17');
  await gap.dblclick();
  await expect.poll(width).toBe(usual);
});
