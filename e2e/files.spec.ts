import { decodeLink } from '../src/snippet/link.ts';
import { chooseFiles, expectText, openPlain, PLAIN, sharedLink } from './drafts.ts';
import { button, drop, expect, expectAccessible, expectScreen, focusMonaco, region, test } from './support.ts';

const contents = async (page) => decodeLink(await sharedLink(page)).files.map((file) => file.content);
const notices = (page) => page.locator('.notices');

async function paste(page, text) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press('ControlOrMeta+V');
}

test('an opened script is converted and said to be, and Undo brings the draft back', async ({ page }) => {
  await openPlain(page, 'echo mine');
  await button(page, 'Snippets').click();
  await chooseFiles(page, 'Open a script…', { 'job.txt': Buffer.from('\ufeffecho é\r\necho b', 'utf16le') });
  await expectText(page, 'echo é\necho b');
  await expect(notices(page)).toContainText(
    'Opened job.txt as main.sh, and converted UTF-16 to UTF-8 and CRLF line ends to LF.',
  );
  await button(page, 'Undo').click();
  await expectText(page, 'echo mine');

  await button(page, 'Snippets').click();
  await chooseFiles(page, 'Add files…', { 'big.txt': Buffer.alloc(3e6, 'x'), 'lib.sh': Buffer.from('a=1\r\n') });
  await expect(page.getByRole('alert')).toContainText('big.txt was not opened: it is too large');
  expect(await contents(page)).toEqual(['echo mine', 'a=1\n']);
});

test('of dropped files, the script runs, data keeps its line ends, and a binary is refused', async ({ page }) => {
  await page.goto('./');
  await drop(page, {
    'a.csv': Buffer.from('a\r\n'),
    'job.sh': Buffer.from('echo \x80 $(wc -c <a.csv)\r\n', 'latin1'),
    'a.png': Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1'),
  });
  await expectScreen(page, '\n€ 3\n');
  await expect(page.getByRole('alert').filter({ hasText: 'a.png was not opened: it is a binary file' })).toBeVisible();
});

for (const name of ['Monaco', 'the plain editor']) {
  test(`in ${name}, a pasted script is converted and mended in one click, and pasted data is not`, async ({ page }) => {
    if (name !== 'Monaco') await page.setViewportSize(PLAIN.viewport);
    await page.goto('./#script=');
    await (name === 'Monaco' ? focusMonaco(page) : page.getByRole('textbox', { name: 'Text of main.sh' }).focus());
    await paste(page, '\ufeff$ x=“a\u00a0b”\r\n  $ echo\u00a0“$x”\r\n');
    await expect(notices(page)).toContainText('converted UTF-8 with a BOM to plain UTF-8 and CRLF line ends to LF');
    await expect(region(page, 'Editor')).toContainText('This has $ prompts, curly quotes and non-breaking');
    await expectAccessible(page);
    await button(page, 'Fix them').click();
    await expect(button(page, 'Fix them')).toHaveCount(0);

    await button(page, 'New file').click();
    await page.keyboard.type('a.txt\n');
    await expect(page.locator('.text-editor textarea:focus')).toBeAttached();
    await paste(page, '  “a”\r\nb\r\n');
    expect(await contents(page)).toEqual(['x="a b"\necho "$x"\n', '  “a”\r\nb\r\n']);
  });
}
