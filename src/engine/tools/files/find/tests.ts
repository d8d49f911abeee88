import { SystemError } from '../../../kernel/errors.ts';
import { testFile } from '../../../kernel/file-tests.ts';
import { type Inode, sizeOf } from '../../../kernel/inode.ts';
import { parseMode } from '../../../kernel/mode.ts';
import { compileGlob } from '../../../pattern/glob.ts';
import { compileRegex, RegexError } from '../../../pattern/regex.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { accountId } from '../../support/accounts.ts';
import { instantOf, millisecondsOf } from '../../support/date/instant.ts';
import { parseDate } from '../../support/date/parse-date.ts';
import { ToolError } from '../../support/tool.ts';
import { attempt } from '../shared/calls.ts';
import type { Primary, Search, Visit } from './context.ts';
import { typeLetter } from './format.ts';
import { REGEX_TYPES } from './settings.ts';

const TIMES = { a: 'accessed', B: 'born', c: 'changed', m: 'modified' } as const;
const timeNamed = (letter = 'm'): (typeof TIMES)[keyof typeof TIMES] => TIMES[letter as keyof typeof TIMES];
const SIZE_UNITS: Record<string, number> = { b: 512, c: 1, w: 2, k: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };

function glob(subject: (visit: Visit) => Bytes | undefined): Primary {
  return (search, name) => {
    const options = { extglob: false, nocase: name.startsWith('-i'), utf8: search.tool.process.utf8 };
    const pattern = compileGlob(search.argument(name), options);
    return (visit) => {
      const text = subject(visit);
      return text !== undefined && pattern.matches(text);
    };
  };
}

const regex: Primary = (search, name) => {
  const source = search.argument(name);
  try {
    const pattern = compileRegex(source, {
      syntax: 'basic',
      ...REGEX_TYPES.get(search.regexType),
      ignoreCase: name === '-iregex',
      utf8: search.tool.process.utf8,
    });
    return ({ path }) => {
      const match = pattern.exec(path);
      return match?.[0] === 0 && match[1] === path.length;
    };
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    throw new ToolError(`failed to compile regular expression '${source}': ${error.message}`);
  }
};

const type: Primary = (search, name) => {
  const text = search.argument(name);
  if (text === '') throw new ToolError(`Arguments to ${name} should contain at least one letter`);
  for (const [index, letter] of [...text].entries()) {
    if (index % 2 === 1 && letter !== ',')
      throw new ToolError(`Must separate multiple arguments to ${name} using: ','`);
    if (index % 2 === 0 && !'bcdpfls'.includes(letter)) throw new ToolError(`Unknown argument to ${name}: ${letter}`);
  }
  if (text.endsWith(','))
    throw new ToolError(`Last file type in list argument to ${name} is missing, i.e., list is ending on: ','`);
  if (name === '-type') return ({ inode }) => text.includes(typeLetter(inode));
  // -xtype looks at the other side of a symbolic link.
  return ({ path, inode }) =>
    text.includes(typeLetter(search.tool.process.files.find(path, search.links !== '-L') ?? inode));
};

function invalid(text: Bytes, name: Bytes): ToolError {
  return new ToolError(`invalid argument \`${text}' to \`${name}'`);
}

/** `+5` is more than five, `-5` less, and `5` exactly five. */
function comparison(text: Bytes): ((value: number) => boolean) | undefined {
  if (!/^[-+]?\d+$/.test(text)) return undefined;
  const sign = text[0] === '+' ? 1 : text[0] === '-' ? -1 : 0;
  const number = Math.abs(Number(text));
  return (value) => Math.sign(value - number) === sign;
}

function numeric(field: 'links' | 'number' | 'uid' | 'gid'): Primary {
  return (search, name) => {
    const text = search.argument(name);
    const holds = comparison(text);
    if (!holds) throw invalid(text, name);
    return ({ inode }) => holds(inode[field]);
  };
}

const size: Primary = (search, name) => {
  const text = search.argument(name);
  if (text === '') throw new ToolError('invalid null argument to -size');
  const suffix = text.slice(-1).replace(/\d/, '');
  const unit = SIZE_UNITS[suffix || 'b'];
  if (!unit) throw new ToolError(`invalid -size type \`${suffix}'`);
  const holds = comparison(suffix ? text.slice(0, -1) : text);
  if (!holds) throw new ToolError(`Invalid argument \`${text}' to -size`);
  return ({ inode }) => holds(Math.ceil(sizeOf(inode) / unit));
};

/** Ages in days are rounded down, and those in minutes up. */
const age: Primary = (search, name) => {
  const text = search.argument(name);
  if (!/^[-+]?(\d+(\.\d*)?|\.\d+)$/.test(text)) throw invalid(text, name);
  const [field, now, days] = [timeNamed(name[1]), search.now, name.endsWith('time')];
  const count = Math.abs(Number(text));
  const most = days ? count + 1 : count;
  return ({ inode }) => {
    const elapsed = (now - inode[field]) / (days ? 86_400_000 : 60_000);
    if (text[0] === '-') return elapsed < count;
    return text[0] === '+' ? elapsed > most : elapsed >= most - 1 && elapsed < most;
  };
};

function reference(search: Search, path: Bytes): Inode {
  const inode = attempt(() => search.tool.process.files.stat(path, search.links !== '-P'));
  if (inode instanceof SystemError) throw new ToolError(`${search.quote(path)}: ${inode.message}`);
  return inode;
}

const newer: Primary = (search, name) => {
  const [, prefix, own = prefix, other] = /^-([ac])?newer(.)?(.)?/.exec(name) ?? [];
  if (other && search.at === search.words.length)
    throw new ToolError(`The ${search.quote(name)} test needs an argument`);
  const text = search.argument(name);
  const { env, kernel } = search.tool.process;
  const instant = other === 't' ? parseDate(text, instantOf(kernel.now()), env.get('TZ')) : undefined;
  if (other === 't' && !instant) {
    throw new ToolError(`I cannot figure out how to interpret ${search.quote(text)} as a date or time`);
  }
  const time = instant ? millisecondsOf(instant) : reference(search, text)[timeNamed(other)];
  return ({ inode }) => inode[timeNamed(own)] > time;
};

const permissions: Primary = (search, name) => {
  const text = search.argument(name);
  const change = /^\+\d/.test(text) ? undefined : parseMode(text.replace(/^[-/]/, ''));
  if (!change) throw new ToolError(`invalid mode ${search.quote(text)}`);
  return ({ inode }) => {
    const bits = change(0, inode.kind === 'directory', 0);
    if (text[0] === '/') return bits === 0 || (inode.mode & bits) !== 0;
    return (text[0] === '-' ? inode.mode & bits : inode.mode) === bits;
  };
};

const owner: Primary = (search, name) => {
  const text = search.argument(name);
  const id = /^\d+$/.test(text) ? Number(text) : accountId(text);
  const user = name === '-user';
  if (id === undefined) {
    throw new ToolError(`${search.quote(text)} is not the name of ${user ? 'a known user' : 'an existing group'}`);
  }
  return ({ inode }) => (user ? inode.uid : inode.gid) === id;
};

function access(letter: string): Primary {
  return (search) => (visit) => testFile(search.tool.process, letter, visit.path);
}

function under(names: string, primary: Primary): [string, Primary][] {
  return names.split(' ').map((name) => [name, primary]);
}

export const TESTS: Record<string, Primary> = Object.fromEntries([
  ...under(
    '-name -iname',
    glob((visit) => visit.name),
  ),
  ...under(
    '-path -ipath -wholename -iwholename',
    glob((visit) => visit.path),
  ),
  ...under(
    '-lname -ilname',
    glob(({ inode }) => (inode.kind === 'symlink' ? inode.target : undefined)),
  ),
  ...under('-regex -iregex', regex),
  ...under('-type -xtype', type),
  ...under('-atime -ctime -mtime -amin -cmin -mmin', age),
  ...under('-newer -anewer -cnewer', newer),
  ...under('-user -group', owner),
  ...under('-false -nouser -nogroup', () => () => false),
  ...Object.entries<Primary>({
    '-true': () => () => true,
    '-size': size,
    '-perm': permissions,
    '-links': numeric('links'),
    '-inum': numeric('number'),
    '-uid': numeric('uid'),
    '-gid': numeric('gid'),
    '-readable': access('r'),
    '-writable': access('w'),
    '-executable': access('x'),
    '-empty':
      () =>
      ({ inode }) =>
        inode.kind === 'directory' ? inode.entries.size === 0 : inode.kind === 'file' && inode.content === '',
    '-samefile': (search, name) => {
      const other = reference(search, search.argument(name));
      return ({ inode }) => inode === other;
    },
  }),
]);
