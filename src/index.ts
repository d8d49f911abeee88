export { type Options, type Result, run } from './engine/index.ts';
export type { StageReport, StepReport } from './engine/trace/views/report.ts';
export { type Explained, explain, type HintReport } from './explain.ts';
export { decodeLink, encodeLink, type Link, LinkError } from './snippet/link.ts';
