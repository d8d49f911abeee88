import type { Parameter, Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { GLOBAL_SCOPE, type ProcessRole } from '../../engine/trace/changes.ts';
import type { Entry, LostVariable, ProcessRecord } from '../../journal/records.ts';
import { lookUp, type Variable } from '../../journal/scopes.ts';
import { summary } from '../../views/names.ts';
import { type Sentence, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { textOf } from '../facts/source.ts';
import { commandOf } from '../facts/words.ts';
import type { Watcher } from '../rule.ts';

/** A change that a subshell took with it. `ended` is the entry at which it did. */
export interface Lost extends LostVariable {
  ended: Entry;
  subshell: ProcessRecord;
}

/** These are changed in a subshell so that the change stays there. */
const CONFINED = /^(IFS|PWD|OLDPWD|PATH|LANG|LC_\w+|TZ|OPTIND|OPTARG|_)$/;
const STEPS_SEARCHED = 50;

export function shown(variable: Variable | undefined): Sentence {
  const text = summary(variable);
  return text === undefined ? say`unset` : text === '' ? say`empty` : value(text);
}

/** Whether a step sees the variables of the shell that a subshell came from, as they were after it. */
function comesAfter({ ended, subshell }: Lost, entry: Entry, span: Span): boolean {
  if (entry === subshell.origin) {
    // In `echo "$n $(next)"`, `$n` is read first.
    const made = entry.step.words
      .flatMap((word) => word.expansions)
      .find((next) => 'pid' in next && next.pid === subshell.pid);
    return made !== undefined && made.part.end <= span.start;
  }
  const { process } = entry;
  if (process === ended.process) return entry.opened >= ended.mark;
  // `echo "$n" | cat` shows the shell's own value. A longer subshell is another round of the same work.
  return process.parent === ended.process && process.forkedAt > ended.mark && process.first === process.last;
}

/** Calls `missed` when a shell reads a variable whose latest change was made in one of its subshells, and lost. */
export function watchLosses(
  run: Replay,
  roles: readonly ProcessRole[],
  matters: (lost: Lost, earlier: Lost | undefined) => boolean,
  missed: (lost: Lost, entry: Entry, span: Span) => void,
): Watcher {
  const standing = new Map<Bytes, Lost>();

  function read(name: Bytes, text: unknown, entry: Entry, span: Span): void {
    const lost = standing.get(name);
    if (!lost || !comesAfter(lost, entry, span)) return;
    const { scope, variable } = lookUp(run.scopes, name) ?? {};
    if ((scope?.id ?? GLOBAL_SCOPE) !== lost.scope || (scope?.enteredAt ?? 0) > lost.ended.mark) return;
    const changedAt = variable?.changedAt ?? (lost.outside ? Infinity : 0);
    // In `n=$((n + 1))` the step that reads it changes it too.
    const stale =
      changedAt <= lost.ended.mark || (variable && changedAt > entry.opened && text === lost.outside?.value);
    standing.delete(name);
    if (stale) missed(lost, entry, span);
  }

  return {
    loss(ended) {
      const { subshell, variables = [] } = ended.loss ?? {};
      if (!subshell || !roles.includes(subshell.role)) return;
      for (const variable of variables) {
        const lost = { ...variable, ended, subshell };
        const blank = !lost.inside?.value && !lost.inside?.elements && !lost.outside?.value && !lost.outside?.elements;
        // The last `read` of a loop empties its variables, and nobody misses that.
        const spent = lost.inside?.value === '' && !lost.inside.elements && commandOf(ended) === 'read';
        if (!blank && !spent && !CONFINED.test(lost.name) && matters(lost, standing.get(lost.name)))
          standing.set(lost.name, lost);
      }
    },
    parameter({ hops, value: text, part }, _word, entry) {
      if (standing.size > 0) read(hops.at(-1)?.name ?? '', text, entry, part);
    },
    expression({ names }, entry) {
      if (standing.size > 0)
        for (const { name, text, assigned } of names) if (!assigned) read(name, text, entry, entry.step);
    },
    step(entry) {
      const { argv = [] } = entry.step;
      if (standing.size === 0 || argv[1] !== '-p' || !/^(declare|typeset)$/.test(commandOf(entry))) return;
      for (const name of argv.slice(2)) read(name, undefined, entry, entry.step);
    },
  };
}

/** Hears each read of a variable, with a `$` or in arithmetic. */
export function watchReads(hear: (name: Bytes, held: unknown, entry: Entry, part?: Parameter) => void): Watcher {
  return {
    parameter: ({ part, value: held, arraySize }, _word, entry) => hear(part.name, arraySize ? '' : held, entry, part),
    expression({ names }, entry) {
      for (const { name, text, assigned } of names) if (!assigned) hear(name, text, entry);
    },
  };
}

/** Whether a read only asks if the variable has a value, or has a default ready. */
export function isProbe(part: Parameter | undefined, entry: Entry): boolean {
  if (!part || part.operator?.type === 'default') return part !== undefined;
  const before = textOf(entry, { start: entry.step.start, end: part.start });
  return (
    /(-[nzv]|\[) +"?$/.test(before) &&
    !/^"? +(-\w\w|[!=]?=)/.test(textOf(entry, { start: part.end, end: entry.step.end }))
  );
}

/** Hears each read of a variable that does not exist, where the script does not reckon with that. */
export function watchUnset(run: Replay, hear: (name: Bytes, entry: Entry) => void): Watcher {
  return watchReads((name, held, entry, part) => {
    if ((held !== undefined && !(Array.isArray(held) && held.length === 0)) || !/^[A-Za-z_]\w*$/.test(name)) return;
    if (!isProbe(part, entry) && !run.variable(name)) hear(name, entry);
  });
}

/** `echo "[$x]"` is how a script shows on purpose that a variable is empty. */
export function showsEmptiness(name: Bytes, entry: Entry): boolean {
  return new RegExp(`[[<']\\$\\{?${name}\\}?[\\]>']|\\b(outside|after(wards)?|still|unchanged)\\b`, 'i').test(
    textOf(entry),
  );
}

/** The variable of a `for` loop in the subshell was never meant to get out. */
export function isCounterOfLoop({ name, subshell }: Lost, { journal }: Replay): boolean {
  const first = Math.max(subshell.first, subshell.last - STEPS_SEARCHED);
  return journal.entries.slice(first, subshell.last + 1).some(({ process, step: { node } }) => {
    if (process !== subshell) return false;
    return node?.type === 'for'
      ? node.name.text === name
      : node?.type === 'arithmetic-for' && node.init?.text.match(/\w+/)?.[0] === name;
  });
}
