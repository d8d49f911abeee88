import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from '../find-browser.ts';
import { FIRST_LOAD_BUDGET } from '../site/size-budget.ts';
import { startSite } from '../start-site.ts';
import { type Figure, figure, median } from './measure.ts';

const ROUNDS = 5;
const TERMINAL = '.xterm-rows';
const VARIABLES = '[aria-label="Variables"]';
const LESSON = 'list="a b c"\nfor word in $list; do seen+=("$word"); done\necho "${seen[@]}"\nstamp=run$SRANDOM';

type Open = (script: string, prepare?: (page: Page) => Promise<unknown>) => Promise<Page>;

/** Waits until the element's text has a new match, and gives it with the time since the Run click or the page's start. */
function nextMatch(
  page: Page,
  selector: string,
  pattern: RegExp,
  run: boolean,
): Promise<{ match: string; ms: number }> {
  return page.evaluate(
    ({ selector, source, run }) =>
      new Promise<{ match: string; ms: number }>((resolve) => {
        const current = (): string | undefined =>
          document.querySelector(selector)?.textContent?.match(new RegExp(source))?.[0];
        const [previous, start] = run ? [current(), performance.now()] : [undefined, 0];
        const observer = new MutationObserver(look);
        function look(): void {
          const match = current();
          if (match === undefined || match === previous) return;
          observer.disconnect();
          resolve({ match, ms: performance.now() - start });
        }
        observer.observe(document, { subtree: true, childList: true, characterData: true });
        if (run)
          [...document.querySelectorAll('button')].find((button) => button.textContent?.startsWith('Run'))?.click();
        else look();
      }),
    { selector, source: pattern.source, run },
  );
}

async function settled(page: Page): Promise<Page> {
  await page.locator('.monaco-editor').waitFor();
  await page.waitForTimeout(1500);
  return page;
}

/** A new profile on a 10 Mbit/s line with a 20 ms round trip. */
async function coldStart(open: Open): Promise<number> {
  const page = await open('echo "first $((6 * 7))"', async (blank) => {
    const session = await blank.context().newCDPSession(blank);
    await session.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 20,
      downloadThroughput: 1_250_000,
      uploadThroughput: 1_250_000,
    });
  });
  const { ms } = await nextMatch(page, TERMINAL, /first 42/, false);
  await page.context().close();
  return ms;
}

/** The gzipped size of the code and styles that were asked for before the first output. */
async function firstLoad(open: Open): Promise<number> {
  const requests: { url: string; at: number }[] = [];
  const page = await open('echo "first $((6 * 7))"', async (blank) =>
    blank.context().on('request', (request) => requests.push({ url: request.url(), at: Date.now() })),
  );
  const shown =
    (await nextMatch(page, TERMINAL, /first 42/, false)).ms + (await page.evaluate(() => performance.timeOrigin));
  await page.context().close();
  const urls = new Set(requests.filter(({ url, at }) => at < shown && url.startsWith('http')).map(({ url }) => url));
  let size = 0;
  for (const url of urls) size += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  return size;
}

async function runToPanes(open: Open): Promise<number> {
  const page = await settled(await open(LESSON));
  const times = [];
  for (let round = 0; round < 3 * ROUNDS; round++) {
    times.push((await nextMatch(page, VARIABLES, /run\d+/, true)).ms);
    await page.waitForTimeout(300);
  }
  await page.context().close();
  return median(times);
}

/** From the click on Run, so the 100 steps themselves are counted too. */
async function runToHint(open: Open): Promise<number> {
  const page = await settled(
    await open('for i in {1..49}; do n=$((n + i)); done\ntitle="report $SRANDOM"\ntouch $title'),
  );
  const times = [];
  for (let round = 0; round < 3 * ROUNDS; round++) {
    times.push((await nextMatch(page, '.hint-text', /\d{4,}/, true)).ms);
    await page.waitForTimeout(500);
  }
  await page.context().close();
  return median(times);
}

/** The browser reports only tasks of 50 ms or more, so 0 means that there was none. */
async function longestTask(open: Open, script: string): Promise<number> {
  const page = await open(script);
  await nextMatch(page, TERMINAL, /\S/, false);
  const longest = await page.evaluate(
    () =>
      new Promise<number>((resolve) => {
        const durations = [0];
        new PerformanceObserver((list) => durations.push(...list.getEntries().map(({ duration }) => duration))).observe(
          { type: 'longtask' },
        );
        setTimeout(() => resolve(Math.max(...durations)), 3000);
      }),
  );
  await page.context().close();
  return longest;
}

function opener(browser: Browser, url: string): Open {
  return async (script, prepare) => {
    const page = await (
      await browser.newContext({ viewport: { width: 1440, height: 860 }, serviceWorkers: 'block' })
    ).newPage();
    await prepare?.(page);
    await page.goto(`${url}#script=${encodeURIComponent(script)}`, { waitUntil: 'commit' });
    return page;
  };
}

export async function browserFigures(): Promise<Figure[]> {
  const site = await startSite();
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
  const open = opener(browser, site.url);
  try {
    const starts = [await coldStart(open), await coldStart(open), await coldStart(open)];
    const tasks = [await longestTask(open, 'yes'), await longestTask(open, 'while :; do ((n++)); done')];
    return [
      figure(
        "Gzipped bytes before a link's first output",
        (await firstLoad(open)) / 1000,
        ' kB',
        'at most',
        FIRST_LOAD_BUDGET / 1000,
      ),
      figure('First output of a link, cold, at 10 Mbit/s', median(starts), ' ms', 'at most', 1200),
      figure('From Run to updated panes', await runToPanes(open), ' ms', 'at most', 50),
      figure('From Run to the hint, for 100 steps', await runToHint(open), ' ms', 'at most', 200),
      figure("Longest task on the page's thread, if over 50 ms", Math.max(...tasks), ' ms', 'at most', 50),
    ];
  } finally {
    await browser.close();
    site.stop();
  }
}
