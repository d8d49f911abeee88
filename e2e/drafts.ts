import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { button, expect, region } from './support.ts';

/** A narrow page has the plain editor, whose text can be read whole, and which loads at once. */
export const PLAIN = { viewport: { width: 390, height: 760 } };

export const editor = (page: Page) => region(page, 'Editor').locator('.text-editor textarea:not([aria-hidden])');

export async function sharedLink(page: Page) {
  await button(page, 'Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await button(page, 'Close').click();
  return link;
}

export async function typeText(page: Page, text: string) {
  await editor(page).focus();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type(text);
}

export const expectText = (page: Page, text: string | RegExp) => expect(editor(page)).toHaveValue(text);

/** Visits the plain address in a narrow page, and writes a draft. */
export async function openPlain(page: Page, text: string) {
  await page.setViewportSize(PLAIN.viewport);
  await page.goto('./');
  await editor(page).fill(text);
}

export async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await download.path());
}

export async function chooseFiles(page: Page, name: string, files: Record<string, Buffer>) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(Object.entries(files).map(([name, buffer]) => ({ name, buffer, mimeType: '' })));
}
