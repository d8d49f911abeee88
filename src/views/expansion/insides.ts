import type { CommandSubstitution, WordPart } from '../../engine/syntax/tree.ts';
import type { Expansion, SubstitutionTrace, WordTrace } from '../../engine/trace/events.ts';
import type { Entry, ProcessRecord } from '../../journal/records.ts';
import { capital, clip, code, count, type Sentence, say, value } from '../sentence.ts';
import { stepText } from '../steps.ts';
import { arithmeticFacts, arithmeticReason } from './arithmetic.ts';
import { type Context, sourceOf } from './context.ts';
import { fact, LISTED, marked, remark, some, text } from './items.ts';
import type { Explanation, Fact, Item } from './model.ts';
import { parameterFacts, parameterReason } from './parameter.ts';

const DEEPEST = 4;

function stepItem(entry: Entry): Item {
  return { type: 'step', index: entry.index, text: clip(stepText(entry), 60) };
}

function isWithin(process: ProcessRecord | undefined, ancestor: ProcessRecord): boolean {
  let at = process;
  while (at && at !== ancestor) at = at.parent;
  return at !== undefined;
}

/** The steps of a subshell and of the processes under it. */
function stepsOf({ journal }: Context, pid: number | undefined): Entry[] {
  const subshell = journal.process(pid ?? 0);
  if (!subshell) return [];
  const from = journal.entries.lastUpTo(subshell.forkedAt - 1) + 1;
  const to = journal.entries.lastUpTo(subshell.end?.mark ?? Infinity) + 1;
  return journal.entries
    .slice(from, to)
    .filter(({ kind, process }) => kind === 'command' && isWithin(process, subshell));
}

function sameShellOf(part: WordPart): CommandSubstitution['sameShell'] {
  return part.type === 'command-substitution' ? part.sameShell : undefined;
}

function substitutionFacts(
  context: Context,
  { type, part, pid, result, trimmedNewlines, status }: SubstitutionTrace,
): Fact[] {
  const facts = pid === undefined ? [] : [fact('Its steps', some(stepsOf(context, pid), stepItem))];
  if (type === 'process') return [...facts, fact('Result', text(result, 'kept'))];
  const output = result + '\n'.repeat(Math.min(trimmedNewlines, LISTED));
  const trimmed =
    trimmedNewlines > 0
      ? [{ range: [result.length, output.length] as const, tone: 'removed' as const, caption: 'trimmed' }]
      : [];
  facts.push(
    fact(
      sameShellOf(part) === 'reply' ? 'REPLY' : pid === undefined && !sameShellOf(part) ? 'File' : 'Its output',
      marked(output, trimmed),
    ),
    fact('Result', text(result, 'kept')),
  );
  return status ? [...facts, fact('Status', remark(`${status}: it failed`, 'failed'))] : facts;
}

/** What an expansion did, as a clause. */
export function expansionReason(context: Context, expansion: Expansion, word: WordTrace): Sentence {
  const written = code(sourceOf(context, expansion.part));
  switch (expansion.type) {
    case 'parameter':
      return parameterReason(context, expansion, word);
    case 'tilde': {
      const prefix = expansion.part.type === 'literal' ? expansion.part.text : '~';
      return say`${code(prefix)} is ${prefix === '~' ? 'the home directory, ' : ''}${value(expansion.result)}`;
    }
    case 'arithmetic': {
      const last = expansion.arithmetic.at(-1);
      return last ? arithmeticReason(last) : say`${written} could not be evaluated`;
    }
    case 'process':
      return say`${written} runs alongside, and is replaced by the name of a pipe to it`;
    case 'command': {
      const { result, trimmedNewlines, pid } = expansion;
      const trimmed = trimmedNewlines === 1 ? 'its last newline' : `its last ${count(trimmedNewlines, 'newline')}`;
      const sameShell = sameShellOf(expansion.part);
      if (sameShell)
        return say`${written} runs in this shell, not in a subshell, and is replaced by ${sameShell === 'reply' ? 'what it left in REPLY' : 'what it printed'}${trimmedNewlines ? `, without ${trimmed}` : ''}`;
      if (result === '' && trimmedNewlines === 0)
        return say`${written} ${pid === undefined ? 'gives no text' : 'printed nothing to its standard output'}, so it is empty`;
      return say`${written} is replaced by ${pid === undefined ? 'what the file holds' : 'what it printed'}${trimmedNewlines ? `, without ${trimmed}` : ''}`;
    }
  }
}

export function explainExpansion(context: Context, expansion: Expansion, word: WordTrace, depth = 0): Explanation {
  const { part } = expansion;
  let facts: Fact[];
  if (expansion.type === 'parameter') facts = parameterFacts(context, expansion, word);
  else if (expansion.type === 'arithmetic') facts = expansion.arithmetic.slice(-1).flatMap(arithmeticFacts);
  else if (expansion.type === 'tilde') facts = [fact('Result', text(expansion.result, 'kept'))];
  else facts = substitutionFacts(context, expansion);
  const operands = 'operands' in expansion && depth < DEEPEST ? expansion.operands : [];
  return {
    title: code('text' in part ? part.text : sourceOf(context, part)),
    why: capital(say`${expansionReason(context, expansion, word)}.`),
    facts,
    inner: operands.flatMap((operand) =>
      operand.expansions.slice(0, 6).map((inner) => explainExpansion(context, inner, operand, depth + 1)),
    ),
  };
}
