// Measures every figure of docs/performance.md: npm run bench [-- engine | browser]
import { browserFigures } from './browser.ts';
import { engineFigures } from './engine.ts';

const [only] = process.argv.slice(2);
const figures = [
  ...(only === 'browser' ? [] : await engineFigures()),
  ...(only === 'engine' ? [] : await browserFigures()),
];
console.table(figures);
process.exitCode = figures.every(({ met }) => met) ? 0 : 1;
