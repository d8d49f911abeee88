export type { Options, Result } from './machine.ts';
