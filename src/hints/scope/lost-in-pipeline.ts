import type { Entry } from '../../journal/records.ts';
import { code, say } from '../../views/sentence.ts';
import { enclosing, insert, replace, textOf } from '../facts/source.ts';
import type { Fix, Rule } from '../rule.ts';
import { isCounterOfLoop, type Lost, shown, watchLosses } from './losses.ts';

/** `producer | reader` becomes `reader < <(producer)`, where the stage that lost the change is the last. */
function withoutPipe({ ended, subshell }: Lost, reader: Entry): Fix | undefined {
  const pipeline = enclosing(ended).findLast(
    (command) => command.type === 'pipeline' && textOf(ended, command.commands.at(-1)) === subshell.label,
  );
  if (pipeline?.type !== 'pipeline' || ended.step.source !== reader.step.source) return undefined;
  const [first, before, last] = [pipeline.commands[0], pipeline.commands.at(-2), pipeline.commands.at(-1)];
  if (!first || !before || !last || last.type === 'subshell') return undefined;
  const producer = textOf(ended, { start: first.start, end: before.end });
  // A here-document's body would be left behind, and `exit` would now end the script.
  if (
    /(?<!<)<<(?!<)|\|&/.test(textOf(ended, { start: first.start, end: last.start })) ||
    /\bexit\b/.test(subshell.label)
  )
    return undefined;
  return {
    label: say`Feed it with ${code(`< <(${producer})`)}`,
    edits: [replace({ start: first.start, end: last.start }, ''), insert(last.end, ` < <(${producer})`)],
  };
}

/** `n=0; ls | while read -r _; do n=$((n + 1)); done; echo "$n"` */
export const lostInPipeline: Rule = (report, run) =>
  watchLosses(
    run,
    ['pipeline'],
    (lost) => !isCounterOfLoop(lost, run),
    (lost, entry, span) =>
      report({
        at: entry,
        span,
        advise: () => ({
          message: say`${code(lost.name)} is still ${shown(lost.outside)} here. It became ${shown(lost.inside)} in a stage of a pipeline, which runs in a subshell, and that change ended with the subshell.`,
          fix: withoutPipe(lost, entry),
        }),
      }),
  );
