import type { Page } from '@playwright/test';
import { button, expect, expectAccessible, focusMonaco, openScript, region, test } from './support.ts';

const bar = (page: Page) => region(page, 'Walk-through');
const expectStep = (page: Page, step: number) =>
  expect(page.getByRole('slider', { name: 'Timeline' })).toHaveValue(`${step}`);
const SCRIPT = 'for n in 1 2 3; do\n  sum=$((sum + n))\ndone\necho "$sum" > total\n';
const HOSTILE = '<img src=x onerror=alert(1)> **it** sets `sum`';

async function addNote(page: Page, step: number, text: string, pane: string, title?: string) {
  await page.getByRole('slider', { name: 'Timeline' }).fill(`${step}`);
  await button(page, 'Add a note').click();
  await page.getByRole('textbox', { name: 'Note' }).fill(text);
  if (title) await page.getByRole('textbox', { name: 'Title' }).fill(title);
  await page.getByRole('combobox', { name: 'Pane to look at' }).selectOption(pane);
  if (title) await expectAccessible(page);
  await button(page, 'Save note').click();
}

test('a walk-through is written, shared, and gone through in a fresh profile', async ({ page, browser }) => {
  await openScript(page, SCRIPT);
  await addNote(page, 4, HOSTILE, 'variables', 'Adding up');
  await addNote(page, 7, 'Now there is a file.', 'files');
  await button(page, 'Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.getByRole('tab', { name: 'Markdown' }).click();
  await expect(page.getByRole('textbox', { name: 'Markdown' })).toHaveValue(
    /^### Adding up.*1\. On line 2, visit 2: \\<img.*2\. On line 4/s,
  );

  const context = await browser.newContext({ viewport: { width: 1440, height: 860 } });
  const reader = await context.newPage();
  await reader.goto(link);
  await expect(bar(reader).getByRole('heading')).toHaveText('Adding up');
  await expect(bar(reader)).toContainText(HOSTILE.replaceAll('`', ''));
  await expectStep(reader, 4);
  await expectAccessible(reader);
  await button(reader, 'Next').click();
  await expectStep(reader, 7);
  await expect(region(reader, 'Files')).toContainText('total');
  await button(reader, 'Present').click();
  await reader.keyboard.press('PageUp');
  await expectStep(reader, 4);
  await reader.keyboard.press('PageDown');
  await expect(bar(reader)).toContainText('Note 2 of 2');
  await reader.goto(link.replace('#', '?embed&panes=editor#'));
  await expect(region(reader, 'Variables')).toContainText('sum');
  await context.close();
});

test('a note holds on to its line and visit through edits, and says when its step is gone', async ({ page }) => {
  await openScript(page, SCRIPT);
  await addNote(page, 6, 'The third turn.', '');
  await addNote(page, 7, 'The end.', '');
  await focusMonaco(page);
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.insertText('sum=0\n');
  await button(page, 'Previous').click();
  await expect(bar(page)).toContainText('line 3, visit 3');
  await expectStep(page, 7);

  await focusMonaco(page);
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.insertText('exit\n');
  await button(page, 'Run').click();
  await expect(bar(page)).toContainText('step is gone: the script no longer gets there');
  await button(page, 'Next').click();
  await focusMonaco(page);
  for (const key of ['Shift+ArrowUp', 'Delete']) await page.keyboard.press(key);
  await expect(bar(page)).toContainText('its line was removed');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(bar(page)).toContainText('line 6');

  await button(page, 'Edit this note').click();
  await page.getByRole('textbox', { name: 'Note' }).fill('Now first.');
  await page.getByRole('combobox', { name: 'Place in the order' }).selectOption('0');
  await button(page, 'Save note').click();
  await page.reload();
  await expect(bar(page)).toContainText(/Note 1 of 2.*Now first/);
  await button(page, 'Delete this note').click();
  await expect(bar(page)).toContainText(/Note 1 of 1.*The third turn/);
  await button(page, 'Undo').click();
  await expect(bar(page)).toContainText(/Note 1 of 2.*Now first/);
});
