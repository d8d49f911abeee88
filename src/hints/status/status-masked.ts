import { DECLARATION_BUILTINS } from '../../engine/syntax/names.ts';
import type { Entry, ProcessRecord } from '../../journal/records.ts';
import { code, say } from '../../views/sentence.ts';
import { enclosing, insert, textOf } from '../facts/source.ts';
import { commandOf, simpleCommand } from '../facts/words.ts';
import type { Finding, Fix, Rule } from '../rule.ts';

/** Whether the command's status decides what runs next. */
function isTested(entry: Entry): boolean {
  const { step } = entry;
  return enclosing(entry)
    .slice(-4)
    .some((command) => {
      if (command.type === 'and-or')
        return [command.first, ...command.rest.slice(0, -1).map((item) => item.command)].some(
          ({ start, end }) => start === step.start && end === step.end,
        );
      const conditions =
        command.type === 'if'
          ? command.clauses.map(({ condition }) => condition)
          : command.type === 'while' || command.type === 'until'
            ? [command.condition]
            : [];
      return conditions.some(({ items }) => items.at(-1)?.command.end === step.end);
    });
}

function separate(entry: Entry): Fix | undefined {
  const { words = [] } = simpleCommand(entry) ?? {};
  const last = words.at(-1);
  const command = commandOf(entry);
  if (!last?.assignment || words.length !== 2 || command === 'readonly' || last.assignment.subscript) return undefined;
  if (enclosing(entry).at(-2)?.type === 'pipeline') return undefined;
  const { name } = last.assignment;
  // `local v` would hide the outer value that the command reads.
  if (new RegExp(`\\$\\{?${name}\\b`).test(last.text)) return undefined;
  const parent = enclosing(entry).at(-2);
  if (parent?.type === 'and-or' && parent.start !== entry.step.start) return undefined;
  return { label: say`Assign after ${code(`${command} ${name}`)}`, edits: [insert(last.start, `${name}; `)] };
}

/** `local v=$(false); echo "$?"` */
export const statusMasked: Rule = (report, run) => {
  const strict = new Set<ProcessRecord>();
  let masked: { entry: Entry; finding: Finding } | undefined;
  return {
    parameter({ part, value: status }, _word, entry) {
      if (part.name === '?' && status === '0' && masked?.entry.process === entry.process) report(masked.finding);
    },
    step(entry) {
      const { argv, words, status, source } = entry.step;
      const command = commandOf(entry);
      if (masked?.entry.process === entry.process) masked = undefined;
      if (command === 'set') {
        const [, sign] = / ([-+])(?:[a-z]*e|[a-z]*o errexit)/i.exec(argv?.join(' ').replace(/ -- .*/s, '') ?? '') ?? [];
        if (sign === '-') strict.add(entry.process);
        else if (sign) strict.delete(entry.process);
      }
      if (status !== 0 || entry.step.command !== 'builtin' || !DECLARATION_BUILTINS.has(command)) return;
      const failed = words
        .flatMap(({ expansions }) => expansions)
        .findLast((expansion) => expansion.type === 'command');
      if (failed?.type !== 'command' || !failed.status) return;
      const errexit = strict.has(entry.process) && source.kind !== 'prompt';
      const finding: Finding = {
        at: entry,
        span: entry.step,
        advise: () => ({
          message: say`${code(textOf(entry, failed.part))} failed with status ${failed.status ?? 0}, but the status of this command is that of ${code(command)}, which is 0${errexit ? say`, so ${code('set -e')} let it pass` : ''}. Declare the variable first and assign it in a command of its own.`,
          fix: separate(entry),
        }),
      };
      // As the last command of a function, it gives the function's status.
      const returned =
        run.journal.entries.get(entry.index + 1)?.depth !== entry.depth &&
        entry.parent?.step.command === 'function' &&
        isTested(entry.parent);
      if (errexit || returned || isTested(entry)) report(finding);
      else masked = { entry, finding };
    },
  };
};
