import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import {
  button,
  drop,
  expect,
  expectAccessible,
  expectScreen,
  openScript,
  region,
  replaceScript,
  test,
} from './support.ts';

const SAMPLE = /````text\n(.*?)````/s.exec(readFileSync('docs/lessons.md', 'utf8'))[1];
const field = (page: Page, name: string) => page.getByRole('dialog').getByLabel(name, { exact: true });
const notesOf = (page: Page, name: string) => page.locator(`[data-field="${name}"]`);

async function openMaker(page: Page) {
  await button(page, 'Lessons').click();
  await button(page, 'Make a lesson').click();
}

test('a lesson is written in the page, and its link is completed in a fresh profile', async ({ page, browser }) => {
  test.slow();
  await openScript(page, 'pet="sea cow"\necho "${#pet}"');
  await openMaker(page);
  await expect(field(page, 'Script')).toHaveValue('pet="sea cow"\necho "${#pet}"');
  await expect(field(page, 'Line to show')).toHaveValue('2');
  for (const [name, text] of Object.entries({
    Title: 'Lengths <b>',
    Text: '<img src=x onerror=alert(1)> counts with `${#name}`.',
    Question: 'What does it print?',
    'Choice 1': '`6`',
    'Choice 2': '`7`',
    Explanation: 'The space counts.',
    Task: 'Greet the argument.',
    'Starting script': 'echo hi',
    Solution: 'echo "hi $1"',
    Inputs: 'args: Ann\n\nargs: Bo',
    'Must not use': 'external',
  }))
    await field(page, name).fill(text);
  await expect(notesOf(page, 'choices')).toContainText('Choice 1: 6 is marked as right, but is no line');
  await expect(notesOf(page, 'solution')).toContainText('"hi $1" as hi $1 passes too');
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveCount(0);
  await expectAccessible(page);

  await page.reload();
  await openMaker(page);
  await expect(field(page, 'Title')).toHaveValue('Lengths <b>');
  await field(page, 'Choice 2 is right').check();
  await field(page, 'Inputs').fill("args: Ann\n\nargs: 'Bo  Li'");
  await expect(region(page, 'Preview')).toContainText('hi Ann');
  await expect(notesOf(page, 'solution')).not.toContainText('passes too');
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();

  const fresh = await (await browser.newContext()).newPage();
  const lesson = region(fresh, 'Lesson');
  await fresh.goto(link);
  await expect(lesson).toContainText('From a link');
  await expect(lesson).toContainText('<img src=x onerror=alert(1)> counts with');
  await expect(lesson.locator('img, b')).toHaveCount(0);
  await button(fresh, '7').click();
  await expect(lesson).toContainText('Right.');
  await fresh.getByRole('link', { name: 'Try the exercise' }).click();
  await expect(lesson).toContainText('Do without an external command.');
  for (const [script, outcome] of [
    ['cat <<< "hi $1"', 'is to be done without an external command'],
    ['name=$1\nprintf "hi %s\\n" $name', /The output differs on a new input.*Line 2\./s],
    ['printf "hi %s" "$1"', 'Passed.'],
  ] as const) {
    await replaceScript(fresh, script);
    await button(fresh, 'Check').click();
    await expect(lesson).toContainText(outcome);
  }
  await expectAccessible(fresh);
  await fresh.reload();
  await expect(lesson).toContainText('passed before');
  await fresh.context().close();
});

test('dropped lesson files open as a course, however they were saved', async ({ page }) => {
  await openScript(page, 'echo mine');
  const second = SAMPLE.replace('The length of a value', 'Again').replace(/^## .*/gm, (heading) =>
    heading.toUpperCase(),
  );
  await drop(page, { '2.md': Buffer.from(`\ufeff${second.replaceAll('\n', '\r\n')}`), '1.md': Buffer.from(SAMPLE) });
  const lesson = region(page, 'Lesson');
  await expect(lesson).toContainText('lesson 1 of 2');
  await button(page, '7').click();
  await expectScreen(page, '\n7\n');
  await lesson.getByText('From a link').click();
  await lesson.getByRole('link', { name: 'Again' }).click();
  await expect(lesson).toContainText('lesson 2 of 2');
  await expect(button(page, '7')).toHaveAttribute('aria-pressed', 'false');
  await lesson.getByText('From a link').click();
  await button(page, 'Edit a copy').click();
  await expect(page.getByRole('combobox', { name: 'Lesson of the course' }).locator('option')).toHaveText([
    '1. The length of a value',
    '2. Again',
  ]);
});

test('a faulty lesson file names its line, and changes nothing', async ({ page }) => {
  await openScript(page, 'echo mine');
  await drop(page, { 'bad.md': Buffer.from(SAMPLE.replace('line: 2', 'line: 9')) });
  await expect(page.locator('.notices')).toContainText('bad.md:4: The script has no line 9.');
  await expectScreen(page, 'mine');
});
