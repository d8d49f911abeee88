export type { Options, Result } from './engine/index.ts';
