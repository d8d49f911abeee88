import { type Inode, sizeOf } from '../../../kernel/inode.ts';
import { checkLimit } from '../../../limits.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { decodeEscapes } from '../../../text/escapes.ts';
import { formatInteger, pad } from '../../../text/number-format.ts';
import { accountName } from '../../support/accounts.ts';
import { formatInstant, instantOf } from '../../support/date/instant.ts';
import { ToolError } from '../../support/tool.ts';
import { allocatedSize, DEVICE, KINDS, listingTime, modeString } from '../shared/describe.ts';
import { stripSlashes } from '../shared/paths.ts';
import { QUOTING_STYLES } from '../shared/quoting-styles.ts';
import type { Search, Visit } from './context.ts';

export type Format = (visit: Visit) => Bytes;

export function typeLetter(inode: Inode): string {
  return KINDS[inode.kind].letter.replace('-', 'f');
}

const FIELDS: Record<string, (visit: Visit, search: Search) => Bytes | number> = {
  b: ({ inode }) => allocatedSize(inode) / 512,
  d: ({ depth }) => depth,
  D: () => DEVICE,
  f: ({ path }) => path.slice(stripSlashes(path).lastIndexOf('/') + 1) || path,
  F: () => 'tmpfs',
  g: ({ inode }) => accountName(inode.gid),
  G: ({ inode }) => inode.gid,
  h: ({ path }) => (stripSlashes(path).includes('/') ? path.slice(0, stripSlashes(path).lastIndexOf('/')) : '.'),
  H: ({ start }) => start,
  i: ({ inode }) => inode.number,
  k: ({ inode }) => allocatedSize(inode) / 1024,
  l: ({ inode }) => (inode.kind === 'symlink' ? inode.target : ''),
  m: ({ inode }) => inode.mode,
  M: ({ inode }) => modeString(inode),
  n: ({ inode }) => inode.links,
  p: ({ path }) => path,
  P: ({ path, start }) => path.slice(start.length).replace(/^\//, ''),
  s: ({ inode }) => sizeOf(inode),
  u: ({ inode }) => accountName(inode.uid),
  U: ({ inode }) => inode.uid,
  y: ({ inode }) => typeLetter(inode),
  Y: ({ path }, { tool }) => {
    const target = tool.process.files.find(path);
    return target ? typeLetter(target) : 'N';
  },
};

const TIMES: Record<string, 'accessed' | 'born' | 'changed' | 'modified'> = {
  A: 'accessed',
  B: 'born',
  C: 'changed',
  T: 'modified',
};

/** Seconds come with ten decimals. The empty key is for `%t`, `%a` and `%c`. */
const TIME_FORMATS: Record<string, Bytes> = {
  '': '%a %b %e %T.%10N %Y',
  '@': '%s.%10N',
  '+': '%F+%T.%10N',
  S: '%S.%10N',
  T: '%T.%10N',
  X: '%T.%10N',
};

function directive(
  search: Search,
  all: Bytes,
  flags: string,
  width: string,
  digits: string | undefined,
  key: string,
): Format {
  if (key === '') throw new ToolError(`error: ${all} at end of format string`);
  if (key === '%') return () => '%';
  const spec = { flags, width: Number(width), precision: digits === undefined ? undefined : Number(digits) };
  const time = /^([act]|[ABCT].)$/s.test(key) ? TIMES[key.charAt(0).toUpperCase()] : undefined;
  const timeFormat = TIME_FORMATS[key.slice(1)] ?? `%${key.slice(1)}`;
  const tz = search.tool.process.env.get('TZ');
  const field = time ? ({ inode }: Visit): Bytes => formatInstant(timeFormat, instantOf(inode[time]), tz) : FIELDS[key];
  if (!field) {
    if (key === 'S' || key === 'Z') throw new ToolError(`format directive \`%${key}' is not supported in Shellscope`);
    search.tool.warn(`warning: unrecognized format directive \`%${key}'`);
    return () => all;
  }
  if (key === 'm' || key === 'd') {
    return (visit) => formatInteger(Number(field(visit, search)), { ...spec, conversion: key === 'm' ? 'o' : 'd' });
  }
  return (visit) => pad(String(field(visit, search)).slice(0, spec.precision), spec);
}

/** The format of `-printf`. */
export function parseFormat(search: Search, text: Bytes): Format {
  const parts: Format[] = [];
  const pieces = text.matchAll(/%([-+ #0]*)(\d*)(?:\.(\d*))?([ABCT].|.?)|\\([0-7]{1,3}|.?)|[^%\\]+/gs);
  for (const [all, flags = '', width = '', digits, key, escaped] of pieces) {
    if (escaped === 'c') break;
    checkLimit('string size', Number(width) + Number(digits ?? 0));
    const known = escaped !== undefined && /^[0-7abfnrtv\\]/.test(escaped);
    if (escaped !== undefined && !known) search.tool.warn(`warning: unrecognized escape \`${all}'`);
    const literal = known ? decodeEscapes(all, 'printf', false).text : all;
    parts.push(key === undefined ? () => literal : directive(search, all, flags, width, digits, key));
  }
  return (visit) => {
    let line = '';
    for (const part of parts) {
      line += part(visit);
      checkLimit('string size', line.length);
    }
    return line;
  };
}

/** The line of `-ls`. */
export function listingFormat(search: Search): Format {
  const { process } = search.tool;
  const details = parseFormat(search, '%9i %6k %M %3n %-8u %-8g %8s ');
  const quote = (name: Bytes): Bytes => QUOTING_STYLES.escape?.(name, false) ?? name;
  return (visit) => {
    const { inode, path } = visit;
    const time = listingTime(inode.modified, process.kernel.now(), process.env.get('TZ'));
    return `${details(visit)}${time} ${quote(path)}${inode.kind === 'symlink' ? ` -> ${quote(inode.target)}` : ''}\n`;
  };
}
