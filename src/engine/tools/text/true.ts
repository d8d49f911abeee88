import type { Program } from '../../kernel/programs.ts';
import type { Bytes } from '../../text/bytes.ts';
import { defineTool } from '../support/tool.ts';

/** For a tool to which every argument is an operand, except a lone `--help` or `--version`. */
export function onlyHelpAndVersion(args: Bytes[]): Bytes[] {
  return args.length === 1 && (args[0] === '--help' || args[0] === '--version') ? args : ['--'].concat(args);
}

/** `true` or `false`, which keeps its status even after `--help`. */
export function exitWith(status: number): Program {
  const summary = `Do nothing, and end with status ${status}.`;
  const program = defineTool({
    usage: '[ARGUMENT]...',
    summary,
    options: {},
    rewrite: onlyHelpAndVersion,
    run: () => status,
  });
  return function* (process) {
    return (yield* program(process)) || status;
  };
}
