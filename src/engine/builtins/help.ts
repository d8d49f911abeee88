import { readScalar } from '../expansion/value.ts';
import { print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { MACHINE_TYPE, releaseOf } from '../interpreter/startup.ts';
import { PAUSE, settle } from '../kernel/task.ts';
import { compileGlob, hasGlobCharacters } from '../pattern/glob.ts';
import type { Entry } from '../reference/entry.ts';
import { findEntry, TOPICS } from '../reference/topics.ts';
import type { Bytes } from '../text/bytes.ts';
import { Arguments } from './arguments.ts';
import { HELP_TOPICS } from './help-topics.ts';

const versionOf = (shell: Shell): Bytes => `GNU bash, version ${releaseOf(shell)} (${MACHINE_TYPE})`;

const INTRODUCTION = `
This is Shellscope's rendering of that shell, with help texts of its own.
The commands below are part of the shell, and "help NAME" explains one.
"help -d '*'" gives a line on each of them.
For a program such as grep, try "grep --help".

A builtin that "enable -n" has switched off is marked with *.

`;

/** The topics that end with a list of other entries. */
const APPENDICES: ReadonlyMap<string, () => string[]> = new Map([
  [
    'test',
    () =>
      Object.entries(TOPICS.test)
        .filter(([name]) => !name.startsWith('[['))
        .map(([, [summary]]) => summary),
  ],
  ['variables', () => Object.entries(TOPICS.variable).map(([name, [summary]]) => `${name.padEnd(14)} ${summary}`)],
]);

function listing(shell: Shell): Bytes {
  const half = Math.min(Math.trunc(Number.parseInt(readScalar(shell, 'COLUMNS') ?? '', 10) / 2), 128);
  const width = half > 3 ? half : 40;
  const topics = [...HELP_TOPICS];
  const height = Math.ceil(topics.length / 2);
  const cell = (index: number, margin: number): string => {
    const [name, synopsis] = topics[index] ?? ['', ''];
    const mark = shell.disabledBuiltins.has(name) ? '*' : ' ';
    if (synopsis.length < width - 3) return mark + synopsis;
    return `${mark}${synopsis.slice(0, Math.min(synopsis.length, width - 2) - margin)}>`;
  };
  const row = (index: number): string => `${cell(index, 1).padEnd(width)}${cell(index + height, 2)}\n`;
  return versionOf(shell) + INTRODUCTION + Array.from({ length: height }, (_, index) => row(index)).join('');
}

function describe(shell: Shell, name: string, options: Arguments): Bytes {
  const synopsis = shell.invocation.dialect.usage?.[name] ?? HELP_TOPICS.get(name);
  const [summary, example, details] = (findEntry('builtin', name) ?? findEntry('keyword', name)) as Entry;
  if (options.has('d')) return `${name} - ${summary}\n`;
  const appendix = APPENDICES.get(name)?.().join('\n').replace(/^/gm, '  ');
  const paragraphs = [summary, details, appendix, `Example:\n${example.replace(/^/gm, '  ')}`];
  const body = paragraphs.filter(Boolean).join('\n\n').replace(/^/gm, '    ');
  if (!options.has('m')) return `${name}: ${synopsis}\n${options.has('s') ? '' : `${body}\n`}`;
  return `NAME
    ${name} - ${summary}

SYNOPSIS
    ${synopsis}

DESCRIPTION
${body}

SEE ALSO
    bash(1)

IMPLEMENTATION
    Shellscope, after ${versionOf(shell)}

`;
}

/** A pattern counts as the start of a name only if it matches no whole name. */
function matching(shell: Shell, pattern: Bytes): string[] {
  const glob = compileGlob(pattern, { extglob: shell.options.extglob, nocase: false, utf8: false });
  const names = [...HELP_TOPICS.keys()];
  const whole = names.filter((name) => name === pattern || glob.matches(name));
  return whole.length > 0 ? whole : names.filter((name) => name.startsWith(pattern));
}

export const help: Builtin = function* (shell, argv) {
  const options = new Arguments(argv, 'dms');
  const patterns = options.operands;
  if (patterns[0] === undefined) return yield* settle(print(shell, listing(shell)));
  if (hasGlobCharacters(patterns[0], true)) {
    const plural = patterns.length > 1 ? 's' : '';
    yield* settle(print(shell, `Shell commands matching keyword${plural} \`${patterns.join(', ')}'\n\n`));
  }
  let found = false;
  for (const pattern of patterns) {
    for (const name of matching(shell, pattern)) {
      found = true;
      yield* settle(print(shell, describe(shell, name, options)));
    }
    if (shell.process.tick()) yield PAUSE;
  }
  if (found) return 0;
  throw new BuiltinError({ kind: 'not-found', what: 'help-topic', name: patterns.at(-1) as Bytes });
};
