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
