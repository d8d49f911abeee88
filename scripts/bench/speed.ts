// Measures every figure of docs/performance.md: npm run bench [-- engine | browser | workers]
import { browserFigures } from './browser.ts';
import { engineFigures } from './engine.ts';
import { reportWorkers } from './workers.ts';

const wanted = (part: string): boolean => process.argv.length < 3 || process.argv.includes(part);
const figures = [
  ...(wanted('engine') ? await engineFigures() : []),
  ...(wanted('browser') ? await browserFigures() : []),
];
if (wanted('workers')) await reportWorkers();
console.table(figures);
process.exitCode = figures.every(({ met }) => met) ? 0 : 1;
