import type { Builtin } from '../interpreter/control.ts';
import type { Interaction } from '../interpreter/shell-kind.ts';
import type { Process } from '../kernel/process.ts';
import { settle, type Task } from '../kernel/task.ts';

type Features = typeof import('./features.ts');

let features: Features | undefined;

/** A script's first output needs none of this folder, so it is loaded on first use. */
export function* loadFeatures(process: Process): Task<Features> {
  features ??= yield* process.load(import('./features.ts'));
  return features;
}

const NAMES = ['bind', 'compgen', 'complete', 'compopt', 'fc', 'history'] as const;

export const INTERACTIVE_BUILTINS: Record<string, Builtin> = Object.fromEntries(
  NAMES.map((name): [string, Builtin] => [
    name,
    function* (shell, argv) {
      return yield* settle((yield* loadFeatures(shell.process))[name](shell, argv));
    },
  ]),
);

export const INTERACTION: Interaction = {
  *prepare(shell) {
    (yield* loadFeatures(shell.process)).becomeInteractive(shell);
  },
  *promptLoop(shell) {
    return yield* (yield* loadFeatures(shell.process)).runWithHistoryFile(shell);
  },
  *editLine(shell, terminal, request) {
    return yield* (yield* loadFeatures(shell.process)).editLine(shell, terminal, request);
  },
};
