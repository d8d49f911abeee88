import { SystemError } from '../../kernel/errors.ts';
import { type Inode, sizeOf } from '../../kernel/inode.ts';
import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import { replaceBounded } from '../../text/bounded.ts';
import type { Bytes } from '../../text/bytes.ts';
import { decodeEscapes } from '../../text/escapes.ts';
import { type FormatSpec, formatInteger, pad } from '../../text/number-format.ts';
import { accountName } from '../support/accounts.ts';
import { formatInstant, instantOf } from '../support/date/instant.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteName, quoteValue } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { attempt, forEach } from './shared/calls.ts';
import {
  allocatedSize,
  DEVICE,
  deviceNumbers,
  FULL_TIME,
  KINDS,
  kindName,
  modeString,
  PAGE_SIZE,
} from './shared/describe.ts';

/** Each directive's number, and its printf conversion where that is not decimal. */
const NUMBERS: Record<string, [(inode: Inode) => number, string?]> = {
  a: [(inode) => inode.mode, 'o'],
  b: [(inode) => allocatedSize(inode) / 512],
  B: [() => 512],
  d: [() => DEVICE],
  D: [() => DEVICE, 'x'],
  Hd: [() => 0],
  Ld: [() => DEVICE],
  f: [(inode) => KINDS[inode.kind].bits | inode.mode, 'x'],
  g: [(inode) => inode.gid],
  h: [(inode) => inode.links],
  i: [(inode) => inode.number],
  o: [() => PAGE_SIZE],
  s: [sizeOf],
  Hr: [(inode) => deviceNumbers(inode)[0]],
  Lr: [(inode) => deviceNumbers(inode)[1]],
  t: [(inode) => deviceNumbers(inode)[0], 'x'],
  T: [(inode) => deviceNumbers(inode)[1], 'x'],
  u: [(inode) => inode.uid],
};

const TEXTS: Record<string, (inode: Inode, path: Bytes) => Bytes> = {
  A: modeString,
  F: kindName,
  G: (inode) => accountName(inode.gid),
  m: () => '/',
  n: (_, path) => path,
  N: (inode, path) => quoteName(path) + (inode.kind === 'symlink' ? ` -> ${quoteName(inode.target)}` : ''),
  U: (inode) => accountName(inode.uid),
};

/** A small letter gives the date, a capital the seconds since the epoch. */
const TIMES: Record<string, 'born' | 'accessed' | 'modified' | 'changed'> = {
  w: 'born',
  x: 'accessed',
  y: 'modified',
  z: 'changed',
};

const TERSE = '%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o\n';

function defaultFormat(inode: Inode): Bytes {
  const target = inode.kind === 'symlink' ? ` -> ${inode.target.replaceAll('%', '%%')}` : '';
  const links = inode.kind === 'device' ? '%-5h Device type: %Hr,%Lr' : '%h';
  return `  File: %n${target}
  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F
Device: %Hd,%Ld\tInode: %-11i Links: ${links}
Access: (%04a/%10.10A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)
Access: %x\nModify: %y\nChange: %z\n Birth: %w\n`;
}

function convert(spec: FormatSpec, inode: Inode, path: Bytes, tz: Bytes | undefined): Bytes {
  const { conversion, precision } = spec;
  const number = NUMBERS[conversion];
  if (number) return formatInteger(number[0](inode), { ...spec, conversion: number[1] ?? 'u' });
  const time = TIMES[conversion.toLowerCase()];
  if (time && !TIMES[conversion]) {
    return pad(formatInstant(precision ? `%s.%${precision}N` : '%s', instantOf(inode[time]), tz), spec);
  }
  const text = time ? formatInstant(FULL_TIME, instantOf(inode[time]), tz) : TEXTS[conversion]?.(inode, path);
  return text === undefined ? '?' : pad(text.slice(0, precision), spec);
}

const DIRECTIVE = /%([-+ #0']*)(\d*)(?:\.(\d*))?([HL][dr]|.?)|\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[abefnrtv"\\])/gs;

function show(tool: Tool, format: Bytes, escapes: boolean, inode: Inode, path: Bytes): Bytes {
  const { process } = tool;
  return replaceBounded(
    format,
    DIRECTIVE,
    (all: Bytes, flags: string, width: string, digits: string | undefined, conversion: string) => {
      if (all[0] === '\\') return escapes ? decodeEscapes(all, 'printf', process.utf8).text : all;
      if (all === '%' || all === '%%') return '%';
      if (conversion === '' || conversion === '%')
        throw new ToolError(`${quoteValue(all, process.utf8)}: invalid directive`);
      const precision = digits === undefined ? undefined : Number(digits || (/[W-Z]/.test(conversion) ? 9 : 0));
      checkLimit('string size', Number(width) + (precision ?? 0));
      return convert({ flags, width: Number(width), precision, conversion }, inode, path, process.env.get('TZ'));
    },
  );
}

export const stat = defineTool({
  usage: '[OPTION]... FILE...',
  summary:
    'Print what is known of each file. FORMAT takes %n name, %s size, %F type, %a and %A mode, %U owner, %G group,\n' +
    '%h links, %i inode, %y and %Y modified, %x and %X accessed, %z and %Z changed, %w and %W made.',
  options: {
    follow: ['-L --dereference', 'follow symbolic links'],
    format: ['-c --format=FORMAT', 'print FORMAT and a newline'],
    printf: ['--printf=FORMAT', 'print FORMAT with its backslash escapes, and no newline'],
    terse: ['-t --terse', 'print one line of numbers'],
  },
  unsupported: '-f --file-system --cached=',
  run(tool): Task<void> {
    const { options, process } = tool;
    const style = options.last('format', 'printf');
    const format = style ? options.value(style) : options.has('terse') ? TERSE : undefined;
    return forEach(tool, expectOperands(tool, 1), (path) => {
      const inode = attempt(() =>
        path === '-' ? process.descriptors.get(0).inode : process.files.stat(path, options.has('follow')),
      );
      if (inode instanceof SystemError) return tool.fail(`cannot statx ${quoteName(path)}: ${inode.message}`);
      tool.out.write(show(tool, format ?? defaultFormat(inode), style === 'printf', inode, path));
      if (style === 'format') tool.out.write('\n');
    });
  },
});
