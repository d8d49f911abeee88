import { startSite } from '../scripts/start-site.ts';

export default async function setup() {
  const site = await startSite();
  // The test processes read the configuration again, with this set.
  process.env.SHELLSCOPE_URL = site.url;
  return site.stop;
}
