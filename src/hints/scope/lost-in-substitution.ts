import type { Bytes } from '../../engine/text/bytes.ts';
import { code, say } from '../../views/sentence.ts';
import type { Advice, Rule } from '../rule.ts';
import { isCounterOfLoop, type Lost, shown, watchLosses } from './losses.ts';

/** In `$(x=1; echo "$x")` the variable is set for the commands beside it. */
function isSetForItself({ name, subshell: { label } }: Lost): boolean {
  return (
    new RegExp(`(^|[\\s;])${name}=(?![^;\\n]*\\b${name}\\b)[^;\\n]*[;\\n&]`).test(label) &&
    (label.includes(`$${name}`) || /\b(export|unset)\b/.test(label) || !/[;\n&]\s*(echo|printf)\b/.test(label))
  );
}

/** A counter went up by one from the same start as the last time. */
function countsAgain({ inside, outside, ended }: Lost, earlier: Lost | undefined): boolean {
  return (
    earlier?.ended.process === ended.process &&
    earlier.inside?.value === inside?.value &&
    Number(inside?.value) === Number(outside?.value) + 1
  );
}

/** `id=$(next)`, where the function `next` changes a global. */
export const lostInSubstitution: Rule = (report, run) => {
  /** For a counter that only the subshells read. A read by the shell itself shows the loss better. */
  const provisional = new Map<Bytes, () => void>();
  const explain = ({ name, inside, outside, subshell }: Lost): Advice => {
    const written = code(`${subshell.role === 'command-substitution' ? '$' : '<'}(${subshell.label.trim()})`);
    return {
      message: say`${code(name)} is still ${shown(outside)} here. It became ${shown(inside)} inside ${written}, which runs in a subshell: only its output comes back. To keep the change, run the command directly and pass its result in a variable.`,
    };
  };
  return watchLosses(
    run,
    ['command-substitution', 'process-substitution'],
    (lost, earlier) => {
      if (isSetForItself(lost) || isCounterOfLoop(lost, run)) return false;
      const { origin } = lost.subshell;
      if (origin && countsAgain(lost, earlier) && !provisional.has(lost.name)) {
        provisional.set(lost.name, report({ at: origin, span: origin.step, advise: () => explain(lost) }));
      }
      return true;
    },
    (lost, entry, span) => {
      provisional.get(lost.name)?.();
      provisional.set(lost.name, () => {});
      report({ at: entry, span, advise: () => explain(lost) });
    },
  );
};
