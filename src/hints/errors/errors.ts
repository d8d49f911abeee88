import type { Problem } from '../../engine/dialect/problems.ts';
import { LIMITS } from '../../engine/limits.ts';
import type { Entry } from '../../journal/records.ts';
import type { Sentence } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { enclosing } from '../facts/source.ts';
import { isAsked } from '../facts/status.ts';
import { isErrorSeen, isShown } from '../facts/streams.ts';
import { commandOf, notesOf } from '../facts/words.ts';
import { type Finding, finding, type Report, type Rule } from '../rule.ts';
import { COMMAND_ERRORS, endlessRecursion, FILE_ERRORS } from './commands.ts';
import { lackOf } from './files.ts';
import type { Explainers, Explanation, Scene } from './scene.ts';
import { TOOL_ERRORS } from './tools.ts';
import { PRINTF_ERRORS, TEST_ERRORS, USAGE_ERRORS } from './usage.ts';
import { badLoopName, EXPANSION_ERRORS, SYNTAX_ERRORS, VARIABLE_ERRORS } from './variables.ts';

const SHELL_ERRORS: Explainers<Problem> = {
  ...COMMAND_ERRORS,
  ...USAGE_ERRORS,
  ...FILE_ERRORS,
  ...VARIABLE_ERRORS,
  ...EXPANSION_ERRORS,
  ...TEST_ERRORS,
  ...PRINTF_ERRORS,
  ...SYNTAX_ERRORS,
};

/** A loop's later turns get the explanation of its first, once this many have been worked out. */
const EXPLAINED_TURNS = 10;

function explain<Cause extends { kind: string }, Result>(
  table: Explainers<Cause, Result>,
  cause: Cause,
  scene: Scene,
): Result {
  return (table[cause.kind as Cause['kind']] as (cause: Cause, scene: Scene) => Result)(cause, scene);
}

/** Reports the explanation of a step's first error, if the reader sees that error. */
function explainer(report: Report, run: Replay) {
  const known = new WeakMap<object, { turns: number; found: Omit<Finding, 'at'> | undefined }>();
  return (
    entry: Entry,
    command: string,
    answer: (scene: Scene) => Explanation | Sentence | undefined,
    handled = false,
  ): void => {
    const { node = entry.step, argv = [] } = entry.step;
    if (!isErrorSeen(entry, run)) return;
    const record = known.get(node) ?? { turns: 0, found: undefined };
    known.set(node, record);
    if (record.turns++ < EXPLAINED_TURNS) {
      const given = answer({ entry, run, command, argv });
      const found: Explanation | undefined = Array.isArray(given) ? { message: given } : given;
      const span =
        found?.span && found.span.start >= entry.step.start && found.span.end <= entry.step.end
          ? found.span
          : entry.step;
      const lists = enclosing(entry).flatMap(({ type, start }) => (type === 'and-or' ? `list ${start}` : []));
      record.found = found && {
        ...found,
        span,
        cause: `${entry.step.start}`,
        misses: [...(found.misses ?? []), ...lists],
        quiet: handled && found.plain,
        advise: () => ({ message: found.message, fix: found.fix }),
      };
    }
    if (record.found) report({ ...record.found, at: entry });
  };
}

function shellErrors(wanted: (problem: Problem) => boolean): Rule {
  return (report, run) => {
    const tell = explainer(report, run);
    return {
      step(entry) {
        const note = entry.step.notes.find((next) => next.type === 'error');
        if (!note || !wanted(note.problem)) return;
        // A file's own syntax error is explained where it stands.
        if (
          note.problem.kind in SYNTAX_ERRORS &&
          run.journal.rejections.some(
            ({ source, after }) => source.path !== undefined && Math.abs(after - entry.index) <= 1,
          )
        )
          return;
        tell(entry, note.builtin ?? commandOf(entry), (scene) => explain(SHELL_ERRORS, note.problem, scene));
      },
    };
  };
}

export const commandNotFound: Rule = shellErrors(({ kind }) => kind === 'command-not-found');

export const shellError: Rule = (report, run) => {
  const { step } = shellErrors(({ kind }) => kind !== 'command-not-found')(report, run);
  return {
    rejection(rejection) {
      const { problem } = rejection;
      if (problem.kind === 'invalid-name' || (problem.kind === 'bad-name' && problem.of === 'loop'))
        report({ at: rejection, span: rejection, advise: () => badLoopName(problem.word, rejection) });
    },
    step(entry) {
      step?.(entry);
      // A limit is reported once every call has been left, so its error is on no step.
      if (
        entry.depth !== LIMITS['function depth'] - 1 ||
        entry.step.command !== 'function' ||
        entry.step.status !== undefined
      )
        return;
      if (isShown(entry, 2, run)) report(finding(entry, entry.step, endlessRecursion(commandOf(entry), entry)));
    },
  };
};

export const toolError: Rule = (report, run) => {
  const tell = explainer(report, run);
  return {
    failure(note, entry) {
      if (notesOf(entry, 'failure')[0] === note)
        tell(entry, note.tool, (scene) => explain(TOOL_ERRORS, note.failure, scene), isAsked(entry));
    },
    // A script that checks for its input, and gives up, lacks that file too.
    test({ operator, operands: [path = ''], files }, entry) {
      if (!files || files[0] || !/^-[efrs]$/.test(operator ?? '')) return;
      const gaveUp = run.journal.entries
        .slice(entry.index + 1, entry.index + 5)
        .some((next) => notesOf(next, 'leave').some(({ by, status }) => by === 'exit' && status !== 0));
      if (gaveUp)
        report({ at: entry, span: entry.step, quiet: true, lacks: lackOf(path, run), advise: () => ({ message: [] }) });
    },
  };
};
