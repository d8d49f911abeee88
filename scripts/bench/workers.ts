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

async function shownTime(tab: Browser): Promise<number> {
  const screen = await tab.evaluate('document.querySelector(".xterm-rows")?.textContent');
  return Number(/took\s(\d+)\sus/.exec(`${screen}`)?.[1]) / 1000;
}

async function nextTime(tab: Browser, previous: number): Promise<number> {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; ) {
    await setTimeout(250);
    const ms = await shownTime(tab);
    if (ms > 0 && ms !== previous) return ms;
  }
  throw new Error('A workload did not end in the page.');
}

/** The script times itself. The run that opens the link is left out. All links open in one page, whose worker stays warm. */
async function timeInPage(tab: Browser, source: string): Promise<number> {
  const script = `began=\${EPOCHREALTIME/.}\n${source}\necho "took $((\${EPOCHREALTIME/.} - began)) us"`;
  const times: number[] = [];
  for (let previous = await shownTime(tab); times.length <= ROUNDS; previous = await shownTime(tab)) {
    await tab.evaluate(
      times.length === 0
        ? `void (location.hash = ${JSON.stringify(`script=${encodeURIComponent(script)}`)})`
        : 'document.querySelector(".run-button").click()',
    );
    const ms = await nextTime(tab, previous);
    times.push(ms);
    await rest(ms);
  }
  return median(times.slice(1));
}

/** Prints how many times as fast as Bash each workload runs in the page, in each browser that is installed. */
export async function reportWorkers(browsers: readonly (typeof BROWSERS)[number][]): Promise<void> {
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
