import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { character, code, say, value } from '../../views/sentence.ts';
import { contains, enclosing, insert, loopTestedBy, textOf } from '../facts/source.ts';
import type { Rule } from '../rule.ts';

/** Whether this `read` failing ends a loop at once. */
function endsLoop(entry: Entry): boolean {
  const loop = loopTestedBy(entry);
  if (!loop || !contains(loop.condition, entry.step)) return loop !== undefined;
  const simple =
    loop.condition.items.length === 1 &&
    !/\||\bif\b/.test(textOf(entry, { start: entry.step.end, end: loop.condition.end }));
  return loop.type === 'while' && simple && loop.condition.start === entry.step.start;
}

/** `while read -r row; do ...; done < list`, where the file does not end in a newline. */
export const lastLineSkipped: Rule = (report) => {
  let left: { names: Bytes[]; texts: Bytes[]; withdraw(): void } | undefined;
  return {
    read({ end, line, targets }, entry) {
      left = undefined;
      if (end.by !== 'end-of-input' || line.trim() === '' || !endsLoop(entry)) return;
      const filled = targets.find((target) => target.value !== '' && target.name !== '_');
      const withdraw = report({
        at: entry,
        span: entry.step,
        advise() {
          const test = ` || [[ -n ${filled?.name.includes('[') ? `\${${filled.name}}` : `$${filled?.name}`} ]]`;
          return {
            message: say`The input ends in ${value(line)} with no ${character(end.delimiter ?? '\n')} after it, so ${code('read')} stored it but failed, and the loop ended without a turn for it.`,
            fix:
              filled && enclosing(entry).at(-2)?.type !== 'and-or'
                ? { label: say`Add ${code(test.trim())}`, edits: [insert(entry.step.end, test)] }
                : undefined,
          };
        },
      });
      left = {
        names: targets.map(({ name }) => name.replace(/\[.*/, '')),
        texts: targets.map((target) => target.value),
        withdraw,
      };
    },
    // A script that uses what was left, after the loop, has skipped nothing.
    parameter({ part, value: held }) {
      if (!left?.names.includes(part.name) || (typeof held === 'string' && !left.texts.includes(held))) return;
      left.withdraw();
      left = undefined;
    },
  };
};
