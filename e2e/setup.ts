import { startSite } from '../scripts/start-site.ts';
import { buildRunner } from './browsers/runner/build.ts';
import { DRIVERS, missingPrograms } from './browsers/webdriver.ts';

function nameSkippedBrowsers() {
  for (const name of Object.keys(DRIVERS)) {
    const missing = missingPrograms(name).join(', ');
    if (missing === '') continue;
    if (process.env.ALL_BROWSERS) throw new Error(`The tests in ${name} need ${missing}.`);
    console.log(`Skipped the tests in ${name}, for want of ${missing}. See docs/development.md.`);
  }
}

export default async function setup() {
  nameSkippedBrowsers();
  await buildRunner();
  const site = await startSite();
  // The test processes read the configuration again, with this set.
  process.env.SHELLSCOPE_URL = site.url;
  return site.stop;
}
