import { VARIABLE_FEATURES } from '../dialect/features.ts';
import { bashVersion } from '../dialect/shells.ts';
import { fail } from '../expansion/environment.ts';
import { USER } from '../kernel/inode.ts';
import { printCommand } from '../syntax/printer.ts';
import type { Bytes } from '../text/bytes.ts';
import { parseDecimal } from '../text/integer.ts';
import { isInstalledLocale, isUtf8Locale } from '../text/utf8.ts';
import { GLOBAL_SCOPE } from '../trace/changes.ts';
import { AssociativeArray, IndexedArray, type Key } from '../variables/arrays.ts';
import { optionForLetter, SET_NAMES, shoptNames } from '../variables/options.ts';
import { ASSOCIATIVE, DYNAMIC, INDEXED, INTEGER, READONLY, type Value } from '../variables/variable.ts';
import { ASH_OPTIONS, isAshOptionOn } from './ash-options.ts';
import { framesOf } from './functions.ts';
import { noteOuterArguments, setPosix, updateTraits } from './options.ts';
import type { Shell } from './shell.ts';

interface Dynamic {
  flags?: number;
  get(shell: Shell): Value;
  /** Without this, an assignment has no effect. */
  set?(shell: Shell, value: Bytes, key: Key | undefined): void;
}

const ALIAS_BUCKETS = 64;
export const HASH_BUCKETS = 256;

const list = (values: readonly (Bytes | number)[]): IndexedArray => new IndexedArray(values.map(String));

function table(buckets: number, entries: Iterable<[Bytes, Bytes]>): AssociativeArray {
  const array = new AssociativeArray(buckets);
  for (const [key, value] of entries) array.set(key, value);
  return array;
}

function argumentFrames(shell: Shell): (readonly Bytes[])[] {
  if (!shell.frame?.functionDepth) noteOuterArguments(shell);
  return [...framesOf(shell).map(({ args }) => args), shell.outerArguments].filter((args) => args !== undefined);
}

const DYNAMIC_VARIABLES = new Map<Bytes, Dynamic>(
  Object.entries<Dynamic>({
    _: { get: (shell) => shell.lastArgument },
    BASHOPTS: {
      flags: READONLY,
      get: ({ options, invocation }) =>
        shoptNames(invocation.dialect.name)
          .filter((name) => options[name])
          .join(':'),
    },
    BASHPID: { flags: INTEGER, get: (shell) => shell.process.pid },
    BASH_ALIASES: {
      flags: ASSOCIATIVE,
      get: (shell) => table(ALIAS_BUCKETS, shell.aliases),
      set(shell, value, key) {
        shell.aliases = new Map(shell.aliases).set(`${key}`, value);
      },
    },
    BASH_ARGC: { flags: INDEXED, get: (shell) => list(argumentFrames(shell).map((args) => args.length)) },
    BASH_ARGV: { flags: INDEXED, get: (shell) => list(argumentFrames(shell).flatMap((args) => args.toReversed())) },
    BASH_ARGV0: {
      get: (shell) => shell.name,
      set(shell, value) {
        shell.name = value;
      },
    },
    BASH_CMDS: {
      flags: ASSOCIATIVE,
      get: (shell) =>
        table(
          HASH_BUCKETS,
          Array.from(shell.hashed, ([name, { path }]) => [name, path]),
        ),
      set(shell, path, key) {
        if (shell.restricted && path.includes('/')) shell.report({ kind: 'restricted', word: path });
        else shell.hashed = new Map(shell.hashed).set(`${key}`, { path, hits: 0 });
      },
    },
    BASH_COMMAND: { get: ({ command }) => (typeof command === 'string' ? command : printCommand(command)) },
    BASH_LINENO: { flags: INDEXED, get: (shell) => list(framesOf(shell).map((frame) => frame.callLine)) },
    BASH_MONOSECONDS: { get: () => Math.floor(performance.now() / 1000) },
    BASH_SOURCE: { flags: INDEXED, get: (shell) => list(framesOf(shell).map((frame) => frame.file)) },
    BASH_SUBSHELL: {
      get: (shell) => shell.subshellDepth,
      set(shell, value) {
        shell.subshellDepth = Number(parseDecimal(value) ?? 0);
      },
    },
    DIRSTACK: {
      flags: INDEXED,
      get: (shell) => list(shell.directories()),
      set(shell, value, key) {
        shell.directoryStack = shell.directoryStack.map((path, index) => (index + 1 === key ? value : path));
      },
    },
    EPOCHREALTIME: { get: (shell) => (shell.process.kernel.now() / 1000).toFixed(6) },
    EPOCHSECONDS: { get: (shell) => Math.floor(shell.process.kernel.now() / 1000) },
    FUNCNAME: {
      flags: INDEXED,
      get: (shell) => (shell.frame?.functionDepth ? list(framesOf(shell).map((frame) => frame.name)) : undefined),
    },
    GROUPS: { flags: INDEXED, get: () => list([USER.id]) },
    HISTCMD: { flags: INTEGER, get: (shell) => (shell.invocation.historyNumber?.() ?? 1) - 1 },
    LINENO: { get: (shell) => shell.line },
    PIPESTATUS: { flags: INDEXED, get: ({ pipeStatus = [] }) => list([pipeStatus].flat()) },
    RANDOM: {
      flags: INTEGER,
      get: (shell) => shell.random.next(shell.has),
      set: (shell, value) => shell.random.seed(Number(BigInt.asUintN(32, BigInt(value)))),
    },
    SECONDS: {
      flags: INTEGER,
      get: (shell) => Math.floor((shell.process.kernel.now() - shell.secondsOrigin) / 1000),
      set(shell, value) {
        shell.secondsOrigin = shell.process.kernel.now() - 1000 * Number(value);
      },
    },
    SHELLOPTS: { flags: READONLY, get: ({ options }) => SET_NAMES.filter((name) => options[name]).join(':') },
    SRANDOM: { flags: INTEGER, get: (shell) => shell.process.kernel.random.next() },
  }),
);

/** The trace has these with the value that was last read, since looking at RANDOM would draw a new number. */
const TRACED_READS = ['RANDOM', 'SECONDS'];

function traceDynamic({ observer, process }: Shell, name: Bytes, value?: Bytes): void {
  observer?.change({
    type: 'variable',
    pid: process.pid,
    scope: GLOBAL_SCOPE,
    name,
    attributes: 'i',
    value,
    own: true,
  });
}

export function createDynamicVariables(shell: Shell): void {
  const { variables } = shell;
  for (const [name, { flags = 0 }] of DYNAMIC_VARIABLES) {
    const feature = VARIABLE_FEATURES.get(name);
    if (!feature || shell.has[feature]) variables.create(name, variables.global, flags | DYNAMIC);
  }
  for (const name of TRACED_READS) traceDynamic(shell, name);
}

export function dynamicValue(shell: Shell, name: Bytes): Value {
  const value = DYNAMIC_VARIABLES.get(name)?.get(shell);
  if (shell.observer && TRACED_READS.includes(name)) traceDynamic(shell, name, `${value}`);
  return value;
}

export function dynamicAssigned(shell: Shell, name: Bytes, value: Bytes, key: Key | undefined): void {
  DYNAMIC_VARIABLES.get(name)?.set?.(shell, value, key);
}

/** A locale that is not installed is passed over. */
export function usesUtf8(shell: Shell): boolean {
  if (!shell.has.multibyte) return false;
  const named = ['LC_ALL', 'LC_CTYPE', 'LANG'].map((name) => shell.lookUp(name) ?? '').filter(Boolean);
  const installed = named.find(isInstalledLocale);
  return installed ? isUtf8Locale(() => installed) : named.length > 0 && shell.process.utf8;
}

/** In dash, OPTIND only tells `getopts` where to start, and must be a number. */
function restartOptions(shell: Shell, value: Bytes): void {
  if (!/^\s*\+?\d+\s*$/.test(value)) fail(shell, { kind: 'not-a-number', word: value, as: 'argument' });
  shell.optionOffset = 0;
  shell.optionPlace = {
    position: Number(value) || 1,
    parameters: shell.variables.positional,
  };
}

export function watchedChanged(shell: Shell, name: Bytes): void {
  const value = shell.lookUp(name);
  if (name === 'PATH') shell.hashed = new Map();
  else if (!shell.has.bashSettings) {
    if (name === 'OPTIND') restartOptions(shell, value ?? '');
  } else if (name === 'OPTIND') shell.optionOffset = 0;
  else if (name.startsWith('LC_') && value && !isInstalledLocale(value)) {
    if (!shell.variables.ownChanges) shell.report({ kind: 'bad-setting', name, value, as: 'locale' });
    else if (name === 'LC_ALL') shell.reportAfter('bash: ', { kind: 'bad-setting', name, value, as: 'own-locale' });
  } else if (name === 'BASH_COMPAT') {
    const own = 10 * (bashVersion(shell.invocation.dialect.name) ?? 0);
    const level = (value || `${own}`).replace(/^(\d)\.(\d)$/, '$1$2');
    const valid = /^\d\d$/.test(level) && Number(level) >= 31 && Number(level) <= own;
    if (!valid) shell.report({ kind: 'bad-setting', name, value: value ?? '', as: 'level' });
    shell.compatibility = valid ? Number(level) / 10 : undefined;
    updateTraits(shell);
    for (const option of shoptNames(shell.invocation.dialect.name))
      if (option.startsWith('compat')) shell.options[option] = option === `compat${level}`;
  } else if (name === 'IGNOREEOF') shell.options.ignoreeof = value !== undefined;
  else if (name === 'GLOBIGNORE' && value !== '') shell.options.dotglob = value !== undefined;
  else if (name === 'POSIXLY_CORRECT' && shell.options.posix !== (value !== undefined))
    setPosix(shell, value !== undefined);
  else if (name === 'BASH_XTRACEFD' && value && !shell.process.descriptors.find(Number(value))) {
    shell.report({ kind: 'bad-setting', name, value, as: 'descriptor' });
  }
}

const FLAG_ORDER = 'abefhikmnprtuvxBCEHPT';

function optionLetters(shell: Shell): Bytes {
  if (!shell.has.bashOptions)
    return ASH_OPTIONS.map(([name, letter]) => (isAshOptionOn(shell, name) ? letter : ''))
      .reverse()
      .join('');
  const isOn = (letter: string): boolean => {
    const name = optionForLetter(letter);
    return name ? shell.options[name] : letter === 'r' ? shell.restricted : shell.prompted;
  };
  const { input } = shell.invocation;
  return [...FLAG_ORDER].filter(isOn).join('') + (input === 'file' ? '' : input);
}

/** `$?`, `$$`, `$!`, `$-` and `$0`. */
export function specialParameter(shell: Shell, name: Bytes): Bytes | undefined {
  if (name === '?') return `${shell.status}`;
  if (name === '$') return `${shell.invocation.pid}`;
  if (name === '!') return shell.lastBackground?.toString();
  return name === '-' ? optionLetters(shell) : shell.name;
}
