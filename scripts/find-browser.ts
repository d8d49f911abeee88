import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const { CHROME_PATH, PATH = '', PROGRAMFILES = '', LOCALAPPDATA = '' } = process.env;

const ADVICE = `The browser tests need Chromium or Chrome. None was found, and none could be downloaded. Do one of these:
  Debian:      sudo apt-get install chromium
  Fedora:      sudo dnf install chromium
  macOS:       brew install --cask google-chrome
  Any system:  npx playwright install --with-deps chromium
  Or set CHROME_PATH to a browser's executable.`;

export const BROWSER_FLAGS = ['--disable-gpu', '--disable-quic'];

/** The first of these programs that is on the PATH. */
export function findProgram(names: readonly string[]): string | undefined {
  return names.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);
}

function installedBrowser(): string | undefined {
  return (
    findProgram(NAMES) ??
    [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      ...[PROGRAMFILES, LOCALAPPDATA].map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
      chromium.executablePath(),
    ].find((path) => existsSync(path))
  );
}

/** The machine's Chromium or Chrome. Where there is none, Playwright's own is installed. */
export function findBrowser(): string {
  if (CHROME_PATH && !existsSync(CHROME_PATH))
    throw new Error(`CHROME_PATH names ${CHROME_PATH}, which does not exist.`);
  const found = CHROME_PATH || installedBrowser();
  if (found) return found;
  spawnSync('npx playwright install --no-shell chromium', { shell: true, stdio: 'inherit' });
  const installed = installedBrowser();
  if (!installed) throw new Error(ADVICE);
  return installed;
}
