// Measures every figure of docs/performance.md: npm run bench [-- engine | browser | chromium | firefox | webkit]
import { browserFigures } from './browser.ts';
import { engineFigures } from './engine.ts';
import { BROWSERS, reportWorkers } from './workers.ts';

// A signal would otherwise end this process without the `exit` event that closes the browsers.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

const wanted = (part: string): boolean => process.argv.length < 3 || process.argv.includes(part);
const figures = [
  ...(wanted('engine') ? await engineFigures() : []),
  ...(wanted('browser') ? await browserFigures() : []),
];
if (BROWSERS.some(wanted)) await reportWorkers(BROWSERS.filter(wanted));
if (figures.length > 0) console.table(figures);
process.exitCode = figures.every(({ met }) => met) ? 0 : 1;
