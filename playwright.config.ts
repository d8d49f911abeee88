import { defineConfig } from '@playwright/test';
import { DRIVERS, type DriverName, missingPrograms } from './e2e/browsers/webdriver.ts';
import { BROWSER_FLAGS, findBrowser } from './scripts/find-browser.ts';

const installed = (Object.keys(DRIVERS) as DriverName[]).filter((name) => missingPrograms(name).length === 0);

/** The tests drive what `npm run build` left in `dist`. */
export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/setup.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  projects: [{ name: 'chromium' }, ...installed.map((name) => ({ name, testDir: 'e2e/browsers' }))],
  use: {
    baseURL: process.env.SHELLSCOPE_URL,
    viewport: { width: 1440, height: 860 },
    serviceWorkers: 'block',
    launchOptions: { executablePath: findBrowser(), args: BROWSER_FLAGS },
  },
});
