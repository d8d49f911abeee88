import type { Journal } from '../../journal/journal.ts';
import type { Entry } from '../../journal/records.ts';
import { lossView } from '../losses.ts';
import { code, count, say } from '../sentence.ts';
import { stepView } from '../steps.ts';
import { cardsOf } from './cards/cards.ts';
import { trapCause } from './cards/traps.ts';
import { groupsOf } from './groups.ts';
import type { ExpansionView, WordTable } from './model.ts';
import { Registry } from './registry.ts';
import { tableOf } from './table.ts';

const SECOND_ROUND_SHOWN = 3;

function contextOf(journal: Journal, entry: Entry): ExpansionView['context'] {
  const { kind, step, parent, index } = entry;
  const { node } = step;
  const name = code(step.argv?.[0] ?? '');
  if (kind === 'skipped') {
    const why = say`The script ran on past the limit of what is recorded. The first ${count(journal.skippedAt ?? index, 'step')} were kept, and Variables shows the latest state.`;
    return { why, index: index > 0 ? index - 1 : undefined };
  }
  if (kind === 'return') {
    const end =
      step.status === undefined ? 'was cut short before it could return' : `has returned with status ${step.status}`;
    return {
      why: say`${name} ${end}, and its local variables are gone. This is how it was called.`,
      index: undefined,
    };
  }
  if (kind === 'lost') return undefined;
  if (step.kind === 'definition' && node?.type === 'function' && step.status === 0) {
    return {
      why: say`This defines the function ${code(node.name.text)}. Nothing in it is expanded or run until it is called.`,
      index: undefined,
    };
  }
  if (step.source.trap) {
    const { trap, because } = trapCause(step.source.trap);
    return { why: say`This runs as ${trap}, because ${because}.`, index: undefined };
  }
  if (step.source.kind === 'eval' && parent && parent.step.source !== step.source) {
    return {
      why: say`Second round: this command was read from the string that ${code('eval')} got.`,
      index: parent.index >= 0 ? parent.index : undefined,
    };
  }
  return undefined;
}

/** How the words of one step became what its command got, and what the command did with them. */
export function expansionView(journal: Journal, entry: Entry): ExpansionView {
  const registry = new Registry();
  const tablesOf = (of: Entry): WordTable[] => {
    const context = { journal, entry: of };
    return groupsOf(context).map((group) => tableOf(context, registry, group));
  };
  const ran = entry.kind === 'command' || entry.kind === 'return';
  const evaluated = ran ? entry.step.notes.find((note) => note.type === 'eval') : undefined;
  const inner = evaluated ? journal.entries.slice(entry.index + 1, entry.index + 1000) : [];
  return {
    step: stepView(entry),
    context: contextOf(journal, entry),
    loss: entry.loss && lossView(journal, entry),
    notes: entry.kind === 'command' ? cardsOf({ journal, entry }) : [],
    tables: ran ? tablesOf(entry) : [],
    secondRound: inner
      .filter(
        ({ kind, position, parent }) => kind === 'command' && parent === entry && position.source === evaluated?.source,
      )
      .slice(0, SECOND_ROUND_SHOWN)
      .map((next) => ({ index: next.index, tables: tablesOf(next) })),
    origins: registry.origins,
    insides: registry.insides,
  };
}
