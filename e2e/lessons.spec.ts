import type { Page } from '@playwright/test';
import { editor, expectText, openPlain } from './drafts.ts';
import { button, expect, expectAccessible, expectScreen, region, replaceScript, screen, test } from './support.ts';

const lessonOf = (page: Page) => region(page, 'Lesson');
const link = (page: Page, name: string | RegExp) => page.getByRole('link', { name, exact: true });

test('a lesson goes from the search to a passed exercise', async ({ page }) => {
  test.slow();
  const lesson = lessonOf(page);
  await page.goto('./');
  await button(page, 'Lessons').click();
  await expect(page.getByRole('searchbox', { name: 'Search the lessons' })).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.type('quoting\n');
  await expect(lesson.getByRole('heading', { name: 'Quoting' })).toBeFocused();
  await expect(page).toHaveURL(/#lesson=quoting$/);
  await expect.poll(() => screen(page)).toBe('user@playground:~$');

  await button(page, '<annual report><><><$title>').click();
  await expect(lesson).toContainText('Not quite.');
  await expectScreen(page, '<annual><report><><$title>');
  await expect(page.locator('.footer')).toContainText('line 3');
  await expect(region(page, 'Expansion')).toContainText('Word splitting');
  await expectAccessible(page);

  await link(page, 'Try the exercise').click();
  await expect(lesson).toContainText('Title: annual report');
  await expect(lesson).not.toContainText('wide');
  await replaceScript(page, 'echo Title: $1');
  await button(page, 'Check').click();
  await expect(lesson).toContainText('The output differs on a new input.');
  await expect(lesson).toContainText("bash main.sh 'wide   gap'");
  expect(await lesson.getByRole('row').allTextContents()).toEqual([
    'expectedTitle: wide   gap\n',
    'yoursTitle: wide gap\n',
  ]);
  await expectAccessible(page);
  await button(page, 'Run with this input').click();
  await expectScreen(page, 'Title: wide gap');
  await button(page, 'Compare with the solution').click();
  await expect(region(page, 'Comparison')).toContainText(/The solution.*Title:.wide...gap/s);

  await replaceScript(page, '[ "$1" ] && echo "Title: $1" || echo no title');
  await button(page, 'Check').click();
  await expect(lesson).toContainText('Passed.');
  await link(page, 'Next lesson').click();
  await expect(lesson.getByRole('heading', { name: 'Word splitting and IFS' })).toBeVisible();

  await page.reload();
  await button(page, 'Lessons').click();
  await expect(link(page, 'passed Quoting')).toBeVisible();
  await button(page, 'Forget my progress').click();
  await button(page, 'Press again to forget it all').click();
  await expect(link(page, 'Quoting')).toBeVisible();
});

test('a lesson leaves the draft alone, and keeps the attempt', async ({ page }) => {
  await openPlain(page, 'echo my draft');
  await page.goto('./#lesson=globs/exercise');
  await expectText(page, /\$\(ls/);
  await editor(page).fill('echo my attempt');
  await page.reload();
  await expectText(page, 'echo my attempt');
  await expectAccessible(page);
  await button(page, 'Close the lesson').click();
  await expectText(page, 'echo my draft');
  await expect(lessonOf(page)).toBeHidden();

  await page.goto('./#lesson=globs/exercise');
  await expectText(page, 'echo my attempt');
  await button(page, 'Start over').click();
  await expectText(page, /\$\(ls/);
  await button(page, 'Undo').click();
  await expectText(page, 'echo my attempt');

  await page.goto('./#lesson=nowhere');
  await expect(page.getByText('This site has no lesson called "nowhere".')).toBeVisible();
  await button(page, 'Go to my draft').click();
  await expectText(page, 'echo my draft');
});

test('an embedded lesson checks with jq, and stores nothing', async ({ page }) => {
  await page.goto('./?embed#lesson=awk-sed-jq');
  await button(page, '16 3.75').click();
  await expect(lessonOf(page)).toContainText('Right.');
  await link(page, 'Try the exercise').click();
  await button(page, 'Check').click();
  await expect(lessonOf(page).getByRole('row')).toHaveText([/both\s*Ann/, /yours\s*Bo/]);
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes('lesson')))).toEqual([]);
});
