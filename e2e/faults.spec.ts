import {
  button,
  expect,
  expectPrompt,
  expectScreen,
  focusMonaco,
  openScript,
  region,
  screen,
  scriptLink,
  test,
  typeCommand,
} from './support.ts';

const errors = (page) => page.locator('.notices').getByRole('alert');
const engine = (page) => page.workers().find((worker) => worker.url().includes('/entry-'));

test('a worker that hangs is replaced, and its link does not run again by itself', async ({ page }) => {
  await page.goto(scriptLink('echo started; sleep 1000'));
  await expectScreen(page, '\nstarted');
  await engine(page).evaluate(() => {
    setTimeout(() => {
      for (;;);
    });
  });
  await expect(errors(page)).toContainText('stopped answering and was replaced');
  await expect(region(page, 'Editor')).toContainText('sleep 1000');
  await expectPrompt(page);
  await page.reload();
  await expect(page.getByText('it was not run again by itself')).toBeVisible();
  await expectPrompt(page);
  expect(await screen(page)).not.toContain('started');
  await button(page, 'Run anyway').click();
  await expectScreen(page, '\nstarted');
});

test('a script that was merely still running does run again on reload', async ({ page }) => {
  await page.goto(scriptLink('echo started; sleep 100'));
  await expectScreen(page, '\nstarted');
  await page.reload();
  await expectScreen(page, '\nstarted');
});

test('a worker that crashes is replaced, and the error is shown as ours with a link that runs the script', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openScript(page, 'echo "a (b) é"');
  await engine(page).evaluate(() => {
    setTimeout(() => {
      throw new Error('out of order');
    });
  });
  await expect(page.getByText(/a bug in Shellscope, not in your script: .*out of order/)).toBeVisible();
  await expect(page.getByText('crashed and was replaced')).toBeVisible();
  await expectScreen(page, /^[^\n]*\$$/);
  await typeCommand(page, 'echo $((6 * 7))');
  await expectScreen(page, '\n42\n');
  await button(page, 'Copy a report').click();
  const report = await page.evaluate(() => navigator.clipboard.readText());
  const other = await context.newPage();
  await other.goto(report.trim().split('\n').at(-1));
  await expectScreen(other, '\na (b) é\n');
});

for (const [part, file] of [
  ['the worker', 'main'],
  ['a tool', 'awk'],
]) {
  test(`${part} that fails to load can be retried`, async ({ page, context }) => {
    await context.route(`**/assets/${file}-*.js`, (route) => route.abort());
    await page.goto(scriptLink("awk 'BEGIN { print 6 * 7 }'"));
    await expect(errors(page)).toContainText('could not be loaded');
    await context.unrouteAll();
    await button(page, 'Retry').click();
    await expectScreen(page, '\n42\n');
  });
}

test('without Monaco the page works, and Monaco can be retried', async ({ page }) => {
  await page.route('**/assets/mount-*.js', (route) => route.abort());
  await openScript(page, ':');
  await expect(errors(page)).toContainText('Could not load the full editor');
  await page.getByRole('textbox', { name: 'Text of main.sh' }).fill('echo plain');
  await page.unrouteAll();
  await button(page, 'Retry').click();
  await focusMonaco(page);
  await button(page, 'Run').click();
  await expectScreen(page, '\nplain\n');
});

test('runaway scripts are refused by a limit, and the next command works', async ({ page }) => {
  await openScript(page, ':');
  const runaways = [
    'f() { f; }; f',
    `x='eval "$x"'; eval "$x"`,
    's=x; while :; do s+=$s; done',
    'echo {1..9999}{1..9999}',
    'yes >big',
    'a=(x); while :; do a+=("${a[@]}"); done',
    'v=$(yes)',
    "printf '%2000000000s' x >wide",
    `awk 'BEGIN { s = "x"; for (;;) s = s s }'`,
  ];
  for (const [index, script] of runaways.entries()) {
    await page.goto(scriptLink(`echo case ${index}; ${script}`));
    await expectScreen(page, new RegExp(`case ${index}\n.*limit.*\\$$`, 's'));
  }
  await typeCommand(page, 'echo $((6 * 7))');
  await expectScreen(page, '\n42\n');
  await expect(errors(page)).toHaveCount(0);
});
