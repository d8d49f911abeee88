export { type Options, type Result, run } from './engine/index.ts';
