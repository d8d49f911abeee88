/** Makes docs/screenshot.png from the production build: the first visit's example, at the step that splits a word. */
import { chromium } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from './find-browser.ts';
import { startSite } from './start-site.ts';

const site = await startSite();
const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 920 }, colorScheme: 'dark' });
  await page.goto(site.url);
  await page.locator('.monaco-editor .view-line').first().waitFor();
  await page.getByRole('region', { name: 'Expansion' }).getByText('Word splitting').waitFor();
  await page.locator('.squiggly-warning').first().waitFor();
  await page.locator('.monaco-editor .scrollbar.horizontal.invisible').first().waitFor({ state: 'attached' });
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: 'docs/screenshot.png', animations: 'disabled' });
} finally {
  await browser.close();
  site.stop();
}
