import type { Entry } from '../../journal/records.ts';
import { code, type Sentence, say } from '../../views/sentence.ts';
import { changeTo, enclosing, insert, textOf } from '../facts/source.ts';
import { commandOf } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

const SIGPIPE = 13;

/** Why a command that did its work still had a status that is not 0. */
function harmlessFailure(entry: Entry): Sentence | undefined {
  const { kind, status, notes, argv = [] } = entry.step;
  const command = commandOf(entry);
  if (notes.some(({ type }) => type === 'error')) return undefined;
  if (entry.process.end?.signal === SIGPIPE)
    return say`was cut off when the next stage stopped reading, which ${code('pipefail')} counts as a failure`;
  if (status !== 1) return undefined;
  if (kind === 'arithmetic' || command === 'let') {
    // `((n > 0))` by itself is an assertion.
    const assigns = notes.some(
      (note) => note.type === 'arithmetic' && note.trace.names.some(({ assigned }) => assigned),
    );
    return assigns ? say`had the value 0, which gives status 1` : undefined;
  }
  if (command === 'expr') return say`had the value 0, which gives status 1`;
  if (/^[ef]?grep$/.test(command))
    return argv.some((argument) => /^-\w*q/.test(argument)) ? undefined : say`found no line, which gives status 1`;
  if (command === 'diff') return say`found a difference, which gives status 1`;
  const read = notes.find((note) => note.type === 'read');
  return read?.end.by === 'end-of-input' && read.line !== ''
    ? say`stored its input but met the end of it, which gives status 1`
    : undefined;
}

function endedShell({ decisions }: Entry): boolean {
  return decisions.some(({ type }) => type === 'errexit');
}

/** `set -e; n=0; ((n++))` */
export const errexitSurprise: Rule = (report, { journal }) => {
  /** The step whose status the one that ended the shell only passed on. */
  function originOf(entry: Entry): Entry {
    const substitution = entry.step.argv
      ? undefined
      : entry.step.words.flatMap(({ expansions }) => expansions).findLast(({ type }) => type === 'command');
    if (substitution?.type !== 'command') return entry;
    let origin = entry;
    for (let at = entry.index - 1; journal.entries.get(at)?.parent === entry && origin === entry; at--) {
      const inner = journal.entries.get(at) as Entry;
      if (inner.kind === 'command' && (inner.step.status ?? inner.process.end?.status) === substitution.status)
        origin = inner;
    }
    return origin;
  }

  return {
    decision({ type }, last) {
      if (type !== 'errexit') return;
      const pipeline = last.decisions.findLast((decision) => decision.type === 'pipeline');
      const entry = journal.lastEnded(pipeline?.stages[pipeline.from]?.pid ?? 0) ?? last;
      const origin = originOf(entry);
      const why = harmlessFailure(origin);
      if (!why) return;
      report({
        at: entry,
        span: entry.step,
        advise() {
          const [, name, sign] = /^\(\( *(\w+)(\+|-)[+-] *\)\)$/.exec(textOf(entry)) ?? [];
          const parent = enclosing(entry).at(-2);
          const end = parent?.type === 'pipeline' ? parent.end : entry.step.end;
          return {
            message: say`${code(textOf(origin))} ${why}, so ${code('set -e')} ended the script here without a word.`,
            fix: name
              ? changeTo(entry.step, `${name}=$((${name} ${sign} 1))`)
              : { label: say`Add ${code('|| true')}`, edits: [insert(end, ' || true')] },
          };
        },
      });
    },
    // A function that ends in `test && command` returns the status of the test.
    step(entry) {
      const call = entry.parent;
      if (!entry.step.status || call?.step.command !== 'function' || !endedShell(call)) return;
      const list = enclosing(entry).at(-2);
      const next = journal.entries.get(entry.index + 1);
      if (
        list?.type !== 'and-or' ||
        list.end === entry.step.end ||
        (next?.kind === 'command' && next.parent === call && next.step.source.kind !== 'trap')
      )
        return;
      report({
        at: call,
        span: call.step,
        advise: () => ({
          message: say`${code(commandOf(call))} ends in ${code(textOf(entry, list))}, whose test was false. That became the function's status, so ${code('set -e')} ended the script here. Write it with ${code('if')}, or end the function with ${code('return 0')}.`,
        }),
      });
    },
  };
};
