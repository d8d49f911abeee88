export { type Options, type Result, run } from './engine/index.ts';
export { decodeLink, encodeLink, type Link, LinkError } from './snippet/link.ts';
