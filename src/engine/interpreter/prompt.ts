import { fragmentOf, wordOf } from '../expansion/subscript.ts';
import { compileText } from '../expansion/word.ts';
import { HOSTNAME, USER } from '../kernel/inode.ts';
import type { Eventually } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { strftime } from '../text/time.ts';
import { ShellError } from '../variables/errors.ts';
import { EXPORT } from '../variables/variable.ts';
import { attempt } from './control.ts';
import type { Shell } from './shell.ts';

const TIME_FORMATS: Record<string, Bytes> = {
  d: '%a %b %d',
  t: '%H:%M:%S',
  T: '%I:%M:%S',
  '@': '%I:%M %p',
  A: '%H:%M',
};
const CONSTANTS: Record<string, Bytes> = {
  a: '\x07',
  e: '\x1b',
  n: '\n',
  r: '\r',
  h: HOSTNAME,
  H: HOSTNAME,
  u: USER.name,

  $: '$',
};

/** Formats a time in the zone that the exported TZ names. */
export function formatTime(shell: Shell, format: Bytes, time = shell.process.kernel.now()): Bytes {
  const zone = shell.variables.find('TZ');
  return strftime(format || '%X', time, zone && zone.flags & EXPORT ? zone.text : undefined);
}

/** Writes the home directory as `~`. */
export function abbreviateHome(shell: Shell, path: Bytes): Bytes {
  const home = shell.lookUp('HOME') ?? '';
  return home.length > 1 && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}

function directory(shell: Shell, whole: boolean): Bytes {
  const path = abbreviateHome(shell, shell.lookUp('PWD') ?? shell.workingDirectory);
  if (!whole) return path === '/' ? path : path.slice(path.lastIndexOf('/') + 1);
  const kept = Number(shell.lookUp('PROMPT_DIRTRIM'));
  const [first, ...names] = path.split('/');
  const trimmed = `${first ? `${first}/` : ''}.../${names.slice(-kept).join('/')}`;
  return kept > 0 && names.length > kept && trimmed.length < path.length ? trimmed : path;
}

function escapeValue(shell: Shell, letter: string): Bytes | undefined {
  const format = TIME_FORMATS[letter];
  if (format) return formatTime(shell, format);
  if (letter === 'w' || letter === 'W') return directory(shell, letter === 'w');
  if (letter === 's') return (shell.process.argv[0] ?? 'bash').replace(/.*\//, '');
  if (letter === 'v' || letter === 'V')
    return shell.invocation.dialect.version.split('.', letter === 'v' ? 2 : 3).join('.');
  if (letter === 'j') return `${shell.jobs.all.length}`;
  if (letter === 'l') return shell.process.tty(0) ? '0' : 'tty';
  if (letter === '!') return `${shell.invocation.historyNumber?.() ?? 1}`;
  if (letter === '#') return `${shell.commandNumber}`;
  // The line editor gives no width to what stands between these two bytes.
  if (letter === '[' || letter === ']')
    return shell.options.emacs || shell.options.vi ? (letter === '[' ? '\x01' : '\x02') : '';
  return CONSTANTS[letter];
}

/** Decodes a prompt's backslash escapes, and then expands it as if it stood in double quotes. */
export function expandPrompt(shell: Shell, prompt: Bytes): Eventually<Bytes> {
  const expands = shell.options.promptvars || shell.has.expandsPrompts;
  const text = prompt.replace(
    /\\(?:([0-7]{3}|[0-7]{1,2}$)|D\{([^}]*)\}?|(.))/gs,
    (whole, octal?: string, format?: string, letter?: string) => {
      if (!shell.has.bashPrompts) return whole;
      if (octal) return String.fromCharCode(Number.parseInt(octal, 8) & 0xff).replace('\0', '');
      if (letter === '\\') return letter;
      const value = format === undefined ? escapeValue(shell, letter as string) : formatTime(shell, format);
      if (value === undefined) return whole;
      return expands ? value.replace(/["$`\\]/g, '\\$&') : value;
    },
  );
  if (!expands || !/[$`\\]/.test(text)) return text;
  const { status } = shell;
  return attempt(
    () => compileText(wordOf(shell, fragmentOf(text, shell.line), 'double-quoted'), 'here-document')(shell, undefined),
    (error) => {
      if (!(error instanceof ShellError)) throw error;
      shell.status = status;
      return text;
    },
  );
}
