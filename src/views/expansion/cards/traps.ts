import { code, type Sentence, say } from '../../sentence.ts';
import type { Explanation } from '../model.ts';
import { card, type NoteOf } from './card.ts';

/** When each condition that is no signal comes about, as a rule and as this run's cause. */
const CONDITIONS: Record<string, { when: string; because(status: number): string }> = {
  EXIT: { when: 'when this shell ends', because: () => 'the shell that set it is about to end' },
  ERR: {
    when: 'after a command fails, unless that is part of a test',
    because: (status) => `a command failed with status ${status}`,
  },
  DEBUG: { when: 'before each command', because: () => 'a command is about to run' },
  RETURN: { when: 'when a function or a sourced file ends', because: () => 'a function or a sourced file is ending' },
};

function trapTitle(name: string): Sentence {
  return say`the ${code(name.replace(/^SIG/, ''))} trap`;
}

export function trapCause({ name, status }: { name: string; status: number }): { trap: Sentence; because: string } {
  return { trap: trapTitle(name), because: CONDITIONS[name]?.because(status) ?? `the shell got the signal ${name}` };
}

export function trapCard({ name, action }: NoteOf<'trap'>): Explanation {
  const title = code('trap');
  if (action === undefined) return card(title, say`From now on, ${trapTitle(name)} is not set.`);
  if (action === '') return card(title, say`The action is empty, so nothing is run for ${code(name)} from now on.`);
  const when = CONDITIONS[name]?.when ?? `when the shell gets the signal ${name}`;
  return card(title, say`Nothing runs yet: ${code(action)} is kept as ${trapTitle(name)}, to be run ${when}.`);
}
