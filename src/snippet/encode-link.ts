import { type Link, NEWEST, parseLink } from './link.ts';
import { seal } from './seal.ts';
import { isPlain } from './snippet.ts';

/** The fragment for a link, `#` included: put it after the address of any Shellscope site. Throws a LinkError. */
export function encodeLink(link: Link): string {
  const parsed = parseLink(link);
  const { files, args, stdin, ...rest } = parsed;
  return `#${seal({ files, args: args || undefined, stdin: stdin || undefined, ...rest }, isPlain(parsed) ? 1 : NEWEST)}`;
}
