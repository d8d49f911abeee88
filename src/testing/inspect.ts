import type { ShellName } from '../engine/dialect/shells.ts';
import { runObserved } from '../engine/index.ts';
import { encode } from '../engine/text/bytes.ts';
import { type Budget, Journal } from '../journal/journal.ts';
import { Inspector } from '../views/inspector.ts';
import { stepText } from '../views/steps.ts';

/** Runs a script with a journal. `at` finds the last step whose command starts with a text. */
export async function inspect(
  script: string,
  budget?: Budget,
  shell?: ShellName,
): Promise<{ inspector: Inspector; journal: Journal; stdout: string; at(text: string): number }> {
  const journal = new Journal(budget);
  const inspector = new Inspector(journal);
  const { stdout } = await runObserved(script, { seed: 1, startTime: 0, shell }, journal);
  const at = (text: string): number => {
    const index = [...journal.entries].findLastIndex(
      (entry) => entry.kind === 'command' && stepText(entry).startsWith(encode(text)),
    );
    if (index < 0) throw new Error(`No step starts with ${text}`);
    return index;
  };
  return { inspector, journal, stdout, at };
}
