import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry, ProcessRecord } from '../../journal/records.ts';
import { lookUp } from '../../journal/scopes.ts';
import { code, say, value } from '../../views/sentence.ts';
import { changeTo, enclosing, insert, replace, textOf } from '../facts/source.ts';
import { decisionOf, isAsked, isPrint, readsStatus, stepAfter } from '../facts/status.ts';
import { isInside, stepsInside } from '../facts/streams.ts';
import { isGiven, usesOf } from '../facts/uses.ts';
import { commandOf, notesOf, simpleCommand } from '../facts/words.ts';
import { type Fix, finding, type Rule } from '../rule.ts';
import { isProbe, shown, showsEmptiness, watchLosses, watchReads } from './losses.ts';

/** `host=a; bash connect.sh` */
export const notExported: Rule = (report, run) => {
  function check(name: Bytes, starter: Entry): void {
    const outer = lookUp(
      run.journal.stateAt(starter.opened).processes.get(starter.process.pid)?.scopes ?? [],
      name,
    )?.variable;
    if (
      outer?.value === undefined ||
      outer.own ||
      (outer.attributes.includes('x') && !outer.elements) ||
      commandOf(starter) === 'env'
    )
      return;
    const assigner = run.assignerOf(name, starter);
    const node = assigner && assigner.step.source === starter.step.source ? simpleCommand(assigner) : undefined;
    const message = outer.elements
      ? say`${code(name)} is an array, and arrays cannot be exported, so the program that this starts found it unset. Pass its elements as arguments instead.`
      : say`${code(name)} is ${shown(outer)} here, but it is not exported, so the program that this starts found it unset. Another program gets only the variables that ${code('export')} has put into the environment.`;
    report(
      finding(
        starter,
        starter.step,
        message,
        !outer.elements &&
          node?.words.length === 0 && { label: say`Export ${code(name)}`, edits: [insert(node.start, 'export ')] },
      ),
    );
  }

  return {
    ...watchReads((name, held, entry, part) => {
      const starter = held?.toString() || run.variable(name) ? undefined : run.childShellOf(entry);
      if (
        !starter ||
        !/^[A-Za-z_]\w*$/.test(name) ||
        (entry.step.source.path && isGiven(entry, name) && !part?.operator)
      )
        return;
      // A child that reckons with its absence missed it only if the variable has no other use.
      const unused = usesOf(starter, name).length === 0;
      if (isProbe(part, entry) ? entry.step.source.path && unused : unused || !showsEmptiness(name, entry))
        check(name, starter);
    }),
    step(entry) {
      const { argv = [], command } = entry.step;
      if (
        command !== 'program' ||
        !/^(printenv|g?awk|jq)$/.test(commandOf(entry)) ||
        notesOf(entry, 'assignment').length > 0
      )
        return;
      const asked =
        argv[0] === 'printenv'
          ? isAsked(entry)
            ? []
            : argv.slice(1)
          : (argv.join(' ').match(/(?<=ENVIRON\["|\$ENV\.|\benv\.)\w+/g) ?? []);
      for (const name of asked) check(name, entry);
    },
  };
};

function sourceInstead(starter: Entry): Fix | undefined {
  const [first, second] = simpleCommand(starter)?.words ?? [];
  if (!first || second?.text.startsWith('-')) return undefined;
  return /^(ba)?sh$/.test(first.text) ? changeTo(first, 'source') : changeTo(first, `source ${first.text}`);
}

/** `bash settings.sh; echo "$REGION"`, and a script that only changes its directory. */
export const changeInChildScript: Rule = (report, run) => {
  const made = new Map<Bytes, { starter: Entry; held: Bytes | undefined; isSetting: boolean }>();
  const remedy = say`To run it in this shell, use ${code('source')}.`;
  const unset = watchReads((name, now, entry, part) => {
    const { starter, held, isSetting } = made.get(name) ?? {};
    if (!starter || isInside(entry, starter) || run.childShellOf(entry) !== run.childShellOf(starter)) return;
    const own = run.variable(name);
    // A child's variable of the same name is its own affair, unless it did nothing but set it.
    if (
      own
        ? !isSetting || showsEmptiness(name, entry) || now === held || own.changedAt > starter.opened
        : isProbe(part, entry)
    )
      return;
    const message = say`${code(textOf(starter))} ran in a separate shell, so the ${code(name)} that it set${held ? say` to ${value(held)}` : ''} ended with it, and line ${entry.step.line} found it ${own ? say`still ${shown(own)}` : 'unset'}. ${remedy}`;
    report(finding(starter, starter.step, message, sourceInstead(starter)));
  });
  return {
    ...unset,
    assignment({ name, value: held, temporary }, entry) {
      const starter =
        !temporary && entry.step.source.path !== undefined && !run.callAround(entry) && run.childShellOf(entry);
      if (starter)
        made.set(name, {
          starter,
          held,
          isSetting:
            usesOf(entry, name).length === 0 &&
            !/\(\(/.test(entry.step.source.text) &&
            entry.process.last - entry.process.first < 10 &&
            stepsInside(starter, run).every((inner) => inner.step.command !== 'program'),
        });
    },
    step(entry) {
      const { process, step } = entry;
      if (commandOf(entry) !== 'cd' || step.status !== 0) return;
      const starter = run.childShellOf(entry);
      if (
        starter &&
        process.argv &&
        !/^(-|"?\$OLDPWD"?|\.\.)$/.test(simpleCommand(entry)?.words[1]?.text ?? '') &&
        stepsInside(starter, run).every(
          (inner) =>
            inner === entry ||
            (isPrint(inner) && !simpleCommand(inner)?.redirections.length && !/PWD|\$\(|\*/.test(textOf(inner))),
        )
      ) {
        report(
          finding(
            starter,
            starter.step,
            say`${code(textOf(starter))} ran in a separate shell, so its ${code(textOf(entry))} did not move this one. ${remedy}`,
            sourceInstead(starter),
          ),
        );
      } else if (
        !process.argv &&
        process.first === entry.index &&
        process.last === entry.index &&
        !isAsked(entry) &&
        /^(subshell|command-substitution|background)$/.test(process.role) &&
        !readsStatus(stepAfter(entry, run))
      ) {
        report(
          finding(
            entry,
            step,
            say`This ${code('cd')} ran in a subshell that ended right after it, so the script itself stayed where it was.`,
          ),
        );
      }
    },
  };
};

/** `( total=5 ); echo "$total"`, and `count & wait`. */
export const lostInSubshell: Rule = (report, run) =>
  watchLosses(
    run,
    ['subshell', 'background'],
    // Parentheses are the usual way to keep a change to a variable that has a value from getting out.
    ({ outside, subshell }) => subshell.role === 'background' || outside === undefined,
    (lost, entry, span) => {
      if (
        /:?[-+=?]/.test(
          textOf(entry, span)
            .replace(/^\$\{?\w+/, '')
            .slice(0, 2),
        ) ||
        /\s-[zn]\s/.test(textOf(entry))
      )
        return;
      if (lost.subshell.role === 'subshell' && showsEmptiness(lost.name, entry)) return;
      const where =
        lost.subshell.role === 'background' ? say`in a job that ${code('&')} started` : say`between parentheses`;
      report(
        finding(
          entry,
          span,
          say`${code(lost.name)} is still ${shown(lost.outside)} here. It became ${shown(lost.inside)} ${where}, which runs in a subshell with a copy of the variables. ${lost.subshell.role === 'background' ? 'Have the job write its result to a file.' : say`To group commands in this shell, use ${code('{ ...; }')}.`}`,
        ),
      );
    },
  );

/** The step whose status stands for a subshell's, in the shell that waited for it. */
function outcomeOf(entry: Entry, { role, origin }: ProcessRecord): Entry | undefined {
  return role === 'command-substitution' ? origin : entry;
}

/** `[ -f x ] || ( echo missing; exit 1 )`, and `exit` in a loop behind a pipe. */
export const exitInSubshell: Rule = (report, run) => ({
  leave({ by, status }, entry) {
    const { process, step } = entry;
    const { role, parent } = process;
    if (
      !/^(subshell|pipeline|command-substitution)$/.test(role) ||
      process.argv ||
      !parent ||
      parent.last <= entry.index
    )
      return;
    const call = run.callAround(entry);
    if (by === 'return' && (!call || call.process === process || call.opened >= process.forkedAt)) return;
    const outcome = outcomeOf(entry, process);
    if (!outcome || isAsked(outcome) || decisionOf(outcome, 'errexit') || readsStatus(stepAfter(outcome, run))) return;
    const around = enclosing(entry);
    const group = around.findLast(({ type }) => type === 'subshell');
    const inLoop = around.some(({ type }) => type === 'while' || type === 'until');
    // An `exit` that spares the rest of its own subshell has done something.
    const isLast =
      group?.type === 'subshell' &&
      group.body.items.at(-1)?.command.start === step.start &&
      around.at(around.indexOf(group) - 1)?.type === 'and-or';
    const complained =
      status !== 0 && (call !== undefined || (entry.previous !== undefined && isPrint(entry.previous)));
    const next = run.journal.entries
      .slice(entry.index + 1, entry.index + 50)
      .find((later) => later.kind === 'command' && later.opened >= (process.end?.mark ?? 0));
    if (!next || !(role === 'subshell' ? isLast : role === 'pipeline' ? inLoop || complained : complained)) return;
    if (notesOf(next, 'test').length > 0 && role === 'command-substitution') return;
    const where =
      role === 'subshell'
        ? say`Parentheses start a subshell`
        : role === 'pipeline'
          ? say`Each stage of a pipeline is a subshell`
          : say`${code('$( )')} runs in a subshell`;
    const remedy =
      role === 'subshell'
        ? say`Group the commands with ${code('{ ...; }')} instead.`
        : role === 'pipeline' && inLoop
          ? say`Feed the loop with ${code('< <(command)')} instead of a pipe.`
          : say`Check the status where it is called, as with ${code('|| exit')}.`;
    const fix = role === 'subshell' &&
      group?.type === 'subshell' &&
      group.redirections.length === 0 && {
        label: say`Use braces`,
        edits: [
          replace({ start: group.start, end: group.body.start }, '{ '),
          replace({ start: group.body.end, end: group.end }, '; }'),
        ],
      };
    report(
      finding(
        entry,
        step,
        say`${where}, and this ${code(by)} ended only that: the ${by === 'exit' ? 'script' : 'function'} went on. ${remedy}`,
        fix,
      ),
    );
  },
});
