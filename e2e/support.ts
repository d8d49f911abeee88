import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type FrameLocator, type Page } from '@playwright/test';

export { expect };

type View = Page | FrameLocator;

/** Any uncaught error, or anything that the Content Security Policy had to refuse, fails the test. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(String(error.stack)));
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const scriptLink = (script: string, query = '') => `./${query}#script=${encodeURIComponent(script)}`;
export const region = (view: View, name: string) => view.getByRole('region', { name, exact: true });
export const button = (view: View, name: string) => view.getByRole('button', { name, exact: true });

/** The terminal's visible lines, without trailing blanks. */
export async function screen(view: View) {
  const rows = await view.locator('.xterm-rows > div').allTextContents();
  return rows
    .map((row) => row.replaceAll('\u00a0', ' ').trimEnd())
    .join('\n')
    .trimEnd();
}

export async function expectScreen(view: View, expected: string | RegExp) {
  await expect.poll(() => screen(view), { intervals: [50] }).toMatch(expected);
}

export const expectPrompt = (view: View) => expectScreen(view, /\$$/);

/** Opens a script, and waits until it has ended. */
export async function openScript(page: Page, script: string, query = '') {
  await page.goto(scriptLink(script, query));
  await expectPrompt(page);
}

export async function focusTerminal(page: Page) {
  await page.locator('.xterm-helper-textarea').focus();
}

export async function typeCommand(page: Page, line: string) {
  await focusTerminal(page);
  await page.keyboard.type(`${line}\n`);
}

/** Waits for Monaco, and puts its cursor at the end of the file. */
export async function focusMonaco(page: Page) {
  await page.locator('.monaco-editor textarea.inputarea').focus();
  await page.keyboard.press('ControlOrMeta+End');
}

export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page })
    .options({ rules: { 'target-size': { enabled: true } } })
    .analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map((node) => `${node.html} ${node.failureSummary}`)])).toEqual(
    [],
  );
}

export async function drop(page: Page, files: Record<string, Buffer>) {
  const dataTransfer = await page.evaluateHandle(
    (list) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of list) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    Object.entries(files).map(([name, bytes]) => [name, [...bytes]]),
  );
  await region(page, 'Editor').dispatchEvent('drop', { dataTransfer });
}

export async function replaceScript(page: Page, script: string) {
  await focusMonaco(page);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(script);
}
