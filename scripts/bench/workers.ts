import { setTimeout } from 'node:timers/promises';
import type { Browser } from '../../e2e/browsers/browser.ts';
import { launchChromium } from '../../e2e/browsers/chromium.ts';
import { launchDriver, missingPrograms } from '../../e2e/browsers/webdriver.ts';
import { BROWSER_FLAGS, findBrowser } from '../find-browser.ts';
import { startSite } from '../start-site.ts';
import { bash, geometricMean, median, race, WORKLOADS } from './measure.ts';

const ROUNDS = 3;
/** Long enough for the page to load its other parts, or to find hints, before the next Run. */
const REST_MS = 700;

async function nextTime(tab: Browser, previous: number | undefined): Promise<number> {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; ) {
    await setTimeout(250);
    const screen = await tab.evaluate('document.querySelector(".xterm-rows")?.textContent');
    const ms = Number(/took\s(\d+)\sus/.exec(`${screen}`)?.[1]) / 1000;
    if (ms > 0 && ms !== previous) return ms;
  }
  throw new Error('A workload did not end in the page.');
}

/** The script times itself. The run that opens the link shares the machine with the loading page, and is left out. */
async function timeInPage(tab: Browser, url: string, source: string): Promise<number> {
  const script = `began=\${EPOCHREALTIME/.}\n${source}\necho "took $((\${EPOCHREALTIME/.} - began)) us"`;
  await tab.goto('about:blank');
  await tab.goto(`${url}#script=${encodeURIComponent(script)}`);
  const times = [await nextTime(tab, undefined)];
  while (times.length <= ROUNDS) {
    await setTimeout(REST_MS);
    await tab.evaluate('document.querySelector(".run-button").click()');
    times.push(await nextTime(tab, times.at(-1)));
  }
  return median(times.slice(1));
}

/** Prints how many times as fast as Bash each workload runs in the page, in each browser that is installed. */
export async function reportWorkers(): Promise<void> {
  const site = await startSite();
  const rows: Record<string, Record<string, number>> = {};
  const means: Record<string, number> = {};
  try {
    for (const browser of ['chromium', 'firefox', 'webkit'] as const) {
      if (browser !== 'chromium' && missingPrograms(browser).length > 0) {
        console.error(`${browser} is left out: it needs ${missingPrograms(browser).join(' and ')}.`);
        continue;
      }
      const tab = await (browser === 'chromium'
        ? launchChromium({ executablePath: findBrowser(), args: BROWSER_FLAGS })
        : launchDriver(browser));
      const speeds = [];
      for (const { name, source } of WORKLOADS) {
        const ours = await timeInPage(tab, site.url, source);
        await tab.goto('about:blank');
        const speed = (await race(source, [bash], 1, ROUNDS))[0] / ours;
        speeds.push(speed);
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
