import { test as base, chromium, expect, type LaunchOptions } from '@playwright/test';
import type { Browser } from './browser.ts';
import { type DriverName, launchDriver } from './webdriver.ts';

async function launchChromium(options: LaunchOptions): Promise<Browser> {
  const browser = await chromium.launch(options);
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, serviceWorkers: 'allow' });
  return {
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (expression) => page.evaluate(expression),
    evaluateInFrame: (expression) => page.frames()[1].evaluate(expression),
    click: (xpath) => page.locator(`xpath=${xpath}`).first().click(),
    type: (text) => page.keyboard.type(text),
    press: (...keys) => page.keyboard.press(keys.join('+')),
    close: () => browser.close(),
  };
}

/** `tab` is of the browser that the project is named after. Starting one is slow, so tests take turns in it. */
export const test = base.extend<object, { tab: Browser }>({
  tab: [
    async ({ launchOptions }, use, { project: { name } }) => {
      const tab = await (name === 'chromium' ? launchChromium(launchOptions) : launchDriver(name as DriverName));
      await use(tab);
      await tab.close();
    },
    { scope: 'worker', timeout: 180_000 },
  ],
});

export { expect };
