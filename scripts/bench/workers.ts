import { setTimeout } from 'node:timers/promises';
import type { Browser } from '../../e2e/browsers/browser.ts';
import { launchChromium } from '../../e2e/browsers/chromium.ts';
import { launchDriver, missingPrograms } from '../../e2e/browsers/webdriver.ts';
import { BROWSER_FLAGS, findBrowser } from '../find-browser.ts';
import { startSite } from '../start-site.ts';
import { bash, geometricMean, median, race, WORKLOADS } from './measure.ts';

export const BROWSERS = ['chromium', 'firefox', 'webkit'] as const;
const ROUNDS = 3;
/** Long enough for the page to load its other parts and to store them for offline use. */
const LOADING_MS = 10_000;
/** After a Run the worker looks for hints, which can take three times as long. */
const rest = (runMs: number): Promise<void> => setTimeout(500 + 3 * runMs);

/** The line has the run's start too, since a coarse clock can give two runs the same time. */
async function shownTiming(tab: Browser): Promise<RegExpExecArray | null> {
  const screen = await tab.evaluate('document.querySelector(".xterm-rows")?.textContent');
  return /took\s(\d+)\sus\sfrom\s\d+\./.exec(`${screen}`);
}

async function timeRun(tab: Browser, start: string): Promise<number> {
  const previous = await shownTiming(tab);
  await tab.evaluate(start);
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; ) {
    await setTimeout(250);
    const timing = await shownTiming(tab);
    if (timing && timing[0] !== previous?.[0]) return Number(timing[1]) / 1000;
  }
  throw new Error('A workload did not end in the page.');
}

/** The script times itself. The run that opens the link is left out. All links open in one page, whose worker stays warm. */
async function timeInPage(tab: Browser, source: string): Promise<number> {
  const script = `began=\${EPOCHREALTIME/.}\n${source}\necho "took $((\${EPOCHREALTIME/.} - began)) us from $began."`;
  const times: number[] = [];
  const open = `void (location.hash = ${JSON.stringify(`script=${encodeURIComponent(script)}`)})`;
  while (times.length <= ROUNDS) {
    const ms = await timeRun(tab, times.length === 0 ? open : 'document.querySelector(".run-button").click()');
    times.push(ms);
    await rest(ms);
  }
  return median(times.slice(1));
}

/** Prints how many times as fast as Bash each workload runs in the page, in each browser that is installed. */
export async function reportWorkers(browsers: readonly (typeof BROWSERS)[number][]): Promise<void> {
  // Without a graphics card, WebKit's usual way of painting would take both cores from the worker.
  Object.assign(process.env, { WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1', WEBKIT_DISABLE_COMPOSITING_MODE: '1' });
  const site = await startSite();
  const rows: Record<string, Record<string, number>> = {};
  const means: Record<string, number> = {};
  try {
    for (const browser of browsers) {
      if (browser !== 'chromium' && missingPrograms(browser).length > 0) {
        console.error(`${browser} is left out: it needs ${missingPrograms(browser).join(' and ')}.`);
        continue;
      }
      const tab = await (browser === 'chromium'
        ? launchChromium({ executablePath: findBrowser(), args: BROWSER_FLAGS })
        : launchDriver(browser));
      await tab.goto(site.url);
      await setTimeout(LOADING_MS);
      const speeds = [];
      for (const { name, source } of WORKLOADS) {
        const ours = await timeInPage(tab, source);
        const speed = (await race(source, [bash], ROUNDS))[0] / ours;
        speeds.push(speed);
        console.error(`${browser}, ${name}: ${speed.toFixed(2)}`);
        (rows[name] ??= {})[browser] = +speed.toFixed(1);
      }
      means[browser] = +geometricMean(speeds).toFixed(2);
      await tab.close();
    }
  } finally {
    site.stop();
  }
  console.table({ ...rows, 'geometric mean': means });
}
