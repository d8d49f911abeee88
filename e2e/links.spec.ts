import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { strFromU8, unzipSync } from 'fflate';
import { encodeLink } from '../src/snippet/encode-link.ts';
import { decodeLink } from '../src/snippet/link.ts';
import { scriptSnippet } from '../src/snippet/snippet.ts';
import { downloaded, editor, expectText, openPlain, PLAIN, sharedLink, typeText } from './drafts.ts';
import { button, expect, expectAccessible, expectPrompt, expectScreen, openScript, screen, test } from './support.ts';

const fragment = (script, rest = {}) => encodeLink({ ...scriptSnippet(script), ...rest });

test('a link opened in a new profile gives the same output, at the same step', async ({ page, browser }) => {
  await openScript(page, 'a=$RANDOM\necho "$a $RANDOM $$ $(date +%F)"\nb=2\nc=3\n');
  const output = (await screen(page)).split('\n')[1];
  expect(output).toMatch(/^\d+ \d+ \d+ \d{4}-/);
  await button(page, 'Back').click();
  const timeline = (view) => view.getByRole('slider', { name: 'Timeline' });
  const link = await sharedLink(page);
  const step = await timeline(page).inputValue();
  expect(step).not.toBe(await timeline(page).getAttribute('max'));

  const other = await (await browser.newContext()).newPage();
  await other.goto(link);
  await expectScreen(other, output);
  await expect(timeline(other)).toHaveValue(step);
  await other.context().close();
});

test('a link brings its files, arguments, stdin, clock and pane', async ({ page }) => {
  const files = [
    { name: 'main.sh', content: 'read -r line; echo "$2 $line $(<d/a.txt) $(date +%Y)"' },
    { name: 'd/a.txt', content: '<b>é</b>' },
  ];
  await page.goto(`./${encodeLink({ files, args: 'x "y z"', stdin: 'in\n', startTime: 1e12, pane: 'files' })}`);
  await expectScreen(page, '\ny z in <b>é</b> 2001\n');
  await expect(page.getByRole('tab', { name: 'Files' })).toHaveAttribute('aria-selected', 'true');
});

test('Share straight after a keystroke includes it, and Markdown has the new output', async ({ page }) => {
  await openScript(page, 'echo old');
  await typeText(page, 'er');
  await button(page, 'Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  expect(decodeLink(link).files[0].content).toBe('echo older');
  await expect(page.getByRole('textbox', { name: 'Link' })).toBeFocused();
  await page.getByRole('tab', { name: 'Markdown' }).click();
  await expect(page.getByRole('textbox', { name: 'Markdown' })).toHaveValue(
    `\`\`\`bash\necho older\n\`\`\`\n\nOutput:\n\n\`\`\`text\nolder\n\`\`\`\n\n[Step through it in Shellscope](${link})\n`,
  );
});

test('the dialog copies, downloads, and gives a frame that runs', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openScript(page, 'echo $((6 * 7))');
  await button(page, 'Share').click();
  await button(page, 'Copy Link').click();
  await expect(button(page, 'Copied Link')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/\/#v1-/);
  expect(String(await downloaded(page, 'Download main.sh'))).toBe('echo $((6 * 7))');
  expect(strFromU8(unzipSync(await downloaded(page, 'Download all files (.zip)'))['main.sh'])).toBe('echo $((6 * 7))');

  await page.getByRole('tab', { name: 'Embed' }).click();
  const html = await page.getByRole('textbox', { name: 'HTML' }).inputValue();
  const host = createServer((_, response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end(html));
  await once(host.listen(0, '127.0.0.1').unref(), 'listening');
  await page.goto(`http://127.0.0.1:${host.address().port}/`);
  const frame = page.frameLocator('iframe');
  await expectScreen(frame, '\n42\n');
  await frame.getByRole('textbox', { name: 'Text of main.sh' }).fill('echo edited');
  const address = () => frame.getByRole('link', { name: 'Open in Shellscope' }).getAttribute('href');
  await expect.poll(async () => decodeLink(await address()).files[0].content).toBe('echo edited');
  host.close();
});

test('a long link gets a warning, and no QR code', async ({ page }) => {
  await page.goto(`./${fragment(`# ${randomBytes(1600).toString('base64')}`)}`);
  await button(page, 'Share').click();
  await expect(page.getByRole('dialog')).toContainText('too long for some chat services');
  await expect(page.getByRole('img', { name: 'QR code' })).toBeVisible();
  await page.goto(`./${fragment(`# ${randomBytes(3000).toString('base64')}`)}`);
  await expect(page.getByRole('dialog')).toContainText('too long for a QR code');
  await expect(page.getByRole('img', { name: 'QR code' })).toHaveCount(0);
});

test('a bad link says what is wrong, opens nothing, and leaves the draft alone', async ({ page }) => {
  await openPlain(page, 'echo mine');
  const good = fragment('echo theirs');
  for (const [bad, message] of [
    [good.slice(0, -4), 'cut short'],
    [good.replace(/.$/, (last) => (last === 'a' ? 'b' : 'a')), 'altered'],
    [good.replace('v1', 'v3'), 'newer version'],
    ['#script=100%zz', 'percent-encoding'],
  ]) {
    await page.goto(`./${bad}`);
    await expect(page.getByRole('alert').filter({ hasText: message })).toBeVisible();
    await expect(editor(page)).toHaveValue('');
  }
  await button(page, 'Go to my draft').click();
  await expectText(page, 'echo mine');
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in the Share dialog, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    if (colorScheme === 'dark') await page.setViewportSize(PLAIN.viewport);
    await page.goto(`./${fragment('a=1; b=2', { step: 0, pane: 'terminal' })}`);
    await expectPrompt(page);
    await button(page, 'Share').click();
    for (const name of ['Markdown', 'Embed', 'QR code']) {
      await page.getByRole('tab', { name }).click();
      await expect(page.getByRole('tabpanel', { name }).locator('textarea, .qr')).toBeVisible();
      await expectAccessible(page);
    }
    await button(page, 'Enlarge for a room').click();
    await expect(button(page, 'Shrink')).toBeFocused();
    await expectAccessible(page);
  });
}

test('the commands read a file as Windows saves it, and link prints a link that opens', async ({ page, baseURL }) => {
  const cwd = test.info().outputDir;
  mkdirSync(`${cwd}/data`, { recursive: true });
  writeFileSync(`${cwd}/job.sh`, '\ufeffecho "é $1"\r\nwc -c <data/a.csv\r\n', 'utf16le');
  writeFileSync(`${cwd}/data/a.csv`, 'a\r\n');
  writeFileSync(`${cwd}/plain.sh`, 'echo caf\xe9\r\necho end', 'latin1');
  writeFileSync(`${cwd}/program`, readFileSync(process.execPath).subarray(0, 1000));
  writeFileSync(`${cwd}/huge.sh`, '#'.repeat(3e6));
  const shellscope = (...args) => {
    const cli = `${process.cwd()}/dist/lib/cli.js`;
    const { stdout, stderr, status } = spawnSync(process.execPath, [cli, ...args], { cwd, encoding: 'utf8' });
    return { stdout, stderr, status };
  };
  const note = 'shellscope: plain.sh: converted Windows-1252 to UTF-8 and CRLF line ends to LF\n';
  expect(shellscope('run', 'plain.sh')).toEqual({ stdout: 'café\nend\n', stderr: note, status: 0 });
  expect(shellscope('explain', 'plain.sh')).toEqual({
    stdout: expect.stringContaining('café'),
    stderr: note,
    status: 0,
  });
  expect(shellscope('run', 'program')).toEqual({
    stdout: '',
    stderr: 'shellscope: program: it is a binary file, not text\n',
    status: 126,
  });
  writeFileSync(`${cwd}/web.sh`, 'true\nexit\u00a03');
  expect(shellscope('run', 'web.sh').stderr).toContain(
    'web.sh: from line 2 on, it has non-breaking or invisible spaces',
  );
  expect(shellscope('link', 'huge.sh').stderr).toContain('the limit for a file is 2 MB');

  const { stdout, stderr } = shellscope('link', 'job.sh', 'data/a.csv', '--site', baseURL, '--', "it's *");
  expect(stderr).toBe('shellscope: job.sh: converted UTF-16 to UTF-8 and CRLF line ends to LF\n');
  await page.goto(stdout.trim());
  await expectScreen(page, "\né it's *\n3\n");
});
