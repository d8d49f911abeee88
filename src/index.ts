export type { Requirement, Requirements } from './compare/requirements.ts';
export { SHELL_NAMES, type ShellName } from './engine/dialect/shells.ts';
export { type Options, type Result, run } from './engine/index.ts';
export { type Explained, explain, type HintReport } from './explain.ts';
export { encodeLink } from './snippet/encode-link.ts';
export { decodeLink, type Link, LinkError } from './snippet/link.ts';
export type { StageReport, StepReport } from './views/report.ts';
