import { chromium, type Frame, type LaunchOptions } from '@playwright/test';
import type { Browser } from './browser.ts';

export async function launchChromium(options: LaunchOptions): Promise<Browser> {
  const browser = await chromium.launch(options);
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, serviceWorkers: 'allow' });
  return {
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (expression) => page.evaluate(expression),
    evaluateInFrame: (expression) => (page.frames()[1] as Frame).evaluate(expression),
    click: (xpath) => page.locator(`xpath=${xpath}`).first().click(),
    type: (text) => page.keyboard.type(text),
    press: (...keys) => page.keyboard.press(keys.join('+')),
    close: () => browser.close(),
  };
}
