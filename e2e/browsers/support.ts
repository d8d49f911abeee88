import { test as base, expect } from '@playwright/test';
import type { Browser } from './browser.ts';
import { launchChromium } from './chromium.ts';
import { type DriverName, launchDriver } from './webdriver.ts';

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
