import { DEFAULT_SHELL, type ShellName, shellNamed } from '../engine/dialect/shells.ts';
import { CommandError } from './command-error.ts';

/** Takes `--shell NAME` or `--shell=NAME` from the options before a command's file, and gives the other arguments. */
export function takeShell(args: readonly string[]): [ShellName, string[]] {
  const at = args.findIndex((argument) => /^--shell(=|$)/.test(argument) || !/^--./.test(argument));
  const option = args[at] ?? '';
  if (!option.startsWith('--shell')) return [DEFAULT_SHELL, [...args]];
  const joined = option.includes('=');
  try {
    return [
      shellNamed(joined ? option.slice('--shell='.length) : (args[at + 1] ?? '')),
      args.toSpliced(at, joined ? 1 : 2),
    ];
  } catch (error) {
    throw new CommandError((error as RangeError).message);
  }
}

/** Takes every `--shell`, wherever it stands, for a command whose other arguments are all its own. */
export function takeShells(args: readonly string[]): [ShellName[], string[]] {
  const at = args.findIndex((argument) => /^--shell(=|$)/.test(argument));
  if (at < 0) return [[], [...args]];
  const [shell, after] = takeShell(args.slice(at));
  const [shells, rest] = takeShells(after);
  return [
    [shell, ...shells],
    [...args.slice(0, at), ...rest],
  ];
}
