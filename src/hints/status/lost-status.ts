import type { Entry } from '../../journal/records.ts';
import { code, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { contains, enclosing, insert, textOf } from '../facts/source.ts';
import { decisionOf, isAsked, isPrint, isQuestion, isTest, readsStatus, stepAfter } from '../facts/status.ts';
import { stepsInside } from '../facts/streams.ts';
import { commandOf, expansionsIn, namesRead, notesOf } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

const SIGPIPE_STATUS = 141;

/** A command that is not run for its status, and all but always succeeds. */
function isIncidental(entry: Entry, run: Replay): boolean {
  if (entry.step.command === 'function')
    return entry.step.status === 0 && stepsInside(entry, run).every((inner) => isIncidental(inner, run));
  const assigns =
    ((entry.step.argv?.length ?? 0) === 0 && notesOf(entry, 'assignment').length > 0) ||
    /^(local|export|sleep|date)$/.test(commandOf(entry));
  const substitutes = expansionsIn(entry.step.words).some(({ type }) => type === 'command');
  return (
    entry.step.status === 0 &&
    (isPrint(entry)
      ? notesOf(entry, 'redirection').every(({ action }) => action === 'copy' || action === 'append')
      : assigns && !substitutes)
  );
}

/** `grep -q x f; echo done; if [ $? -eq 0 ]` */
export const statusOverwritten: Rule = (report, run) => ({
  parameter({ part, value: held }, _word, entry) {
    const { previous } = entry;
    if ((part.name !== '?' && part.name !== 'PIPESTATUS') || !previous || previous.step.source !== entry.step.source)
      return;
    const remedy = say`Save it at once, with ${code(part.name === '?' ? 'status=$?' : 'codes=("${PIPESTATUS[@]}")')}.`;
    const negation = decisionOf(previous, 'negation');
    if (negation?.answer && part.name === '?' && decisionOf(previous, 'branch')) {
      report(
        finding(
          entry,
          part,
          say`${code('$?')} is 0 here because the ${code('!')} turned the status round; the command itself had ${negation.answer}. To keep that, write ${code('command || status=$?')}.`,
        ),
      );
      return;
    }
    let earlier = previous;
    const retests = isTest(previous) && readsStatus(previous);
    for (
      let left = 4;
      left > 0 && earlier.previous && (isIncidental(earlier, run) || (isTest(earlier) && readsStatus(earlier)));
      left--
    )
      earlier = earlier.previous;
    const failed =
      part.name === '?'
        ? earlier.statusAfter
        : decisionOf(earlier, 'pipeline')?.stages.find(({ status }) => status)?.status;
    if (
      earlier === previous ||
      !failed ||
      (part.name === '?' && `${failed}` === held) ||
      earlier.step.source !== entry.step.source
    )
      return;
    // A script that prints `$?` twice is showing this very rule.
    if (isPrint(entry) && (previous.step.command === 'function' || commandOf(previous) === commandOf(earlier))) return;
    if (!retests && (previous.decisions.length > 0 || (part.name === '?' && isPrint(entry) && readsStatus(previous))))
      return;
    if (
      isAsked(earlier) &&
      !retests &&
      (isTest(earlier) || (!/^(exit|return)$/.test(commandOf(entry)) && !isPrint(entry)))
    )
      return;
    const message = say`${code(part.text)} is the status of the most recent command, which here is ${code(textOf(previous))}. The ${failed} of ${code(textOf(earlier))} was overwritten by then. ${remedy}`;
    report(finding(entry, part, message));
  },
});

/** `[ "$a" = ok ] && ((passed++)) || ((failed++))` */
export const andOrIsNotIfElse: Rule = (report) => ({
  step(entry) {
    const link = entry.step.status ? decisionOf(entry, 'link') : undefined;
    if (!link?.runs || link.link !== 1 || link.node.rest.length !== 2 || link.node.rest[0]?.operator !== '&&') return;
    const { first, rest } = link.node;
    const [middle, last] = rest.map(({ command }) => command);
    if (!middle || !last || rest[1]?.operator !== '||' || !contains(middle, entry.step)) return;
    const asks = /^(\[|test\b|\(\(|grep -q)/.test(textOf(entry, first));
    const counts = notesOf(entry, 'arithmetic').some(({ trace }) => trace.names.some(({ assigned }) => assigned));
    // `a && b || c` is right where `b` is a second question, or where `c` deals with any failure.
    const secondQuestion =
      isTest(entry) ||
      (entry.step.kind === 'arithmetic' && !counts) ||
      /grep$|^(cmp|diff|false|command|type)$/.test(commandOf(entry)) ||
      /^(is|has|can)_/.test(commandOf(entry));
    const handles = /^(true|:)$|\b(exit|return|die|continue|break)\b|fail|error|could ?n|can ?no|>&2/i.test(
      textOf(entry, last),
    );
    if (
      !asks ||
      /2> ?\/dev\/null/.test(textOf(entry, middle)) ||
      secondQuestion ||
      (handles && !counts) ||
      /^(true|:)$/.test(textOf(entry, last))
    )
      return;
    const message = say`The test was true, yet ${code(textOf(entry, last))} ran too: ${code('||')} reacts to any failure before it, and ${code(textOf(entry, middle))} had status ${link.answer}${counts ? ', as its value was 0' : ''}. ${code('a && b || c')} is not if-then-else.`;
    const written = [first, middle, last].map((command) => textOf(entry, command));
    const edits = [
      {
        start: link.node.start,
        end: link.node.end,
        text: `if ${written[0]}; then ${written[1]}; else ${written[2]}; fi`,
      },
    ];
    report(finding(entry, link.node, message, { label: say`Write it with ${code('if')}`, edits }));
  },
});

/** `set -e; if publish; then`, where a command inside `publish` fails. */
export const errexitIgnored: Rule = (report, run) => ({
  step(entry) {
    const spared = entry.step.status ? decisionOf(entry, 'errexit-spared') : undefined;
    const next = spared && stepAfter(entry, run);
    if (
      !spared ||
      !next ||
      isAsked(entry) ||
      isTest(entry) ||
      entry.step.kind === 'arithmetic' ||
      readsStatus(next) ||
      /^(return|exit)$/.test(commandOf(next))
    )
      return;
    const call = run.callAround(entry);
    const list = enclosing(entry).findLast(({ type }) => type === 'list');
    const goesOn =
      next.parent === entry.parent &&
      next.process === entry.process &&
      (call !== undefined || (list !== undefined && contains(list, next.step)));
    // `step || true` says that its failures do not matter.
    if (call && /^ *\|\| *(true|:)(\s|;|$)/.test(call.step.source.text.slice(call.step.end, call.step.end + 12)))
      return;
    if (!goesOn || entry.step.command === 'not-found' || commandOf(entry) === 'read') return;
    const where =
      spared.by === 'substitution'
        ? say`inside ${code('$( )')}, unless ${code('shopt -s inherit_errexit')} is on`
        : say`for all that runs ${/^[a-z]/.test(spared.by) ? say`as the condition of ${code(spared.by)}` : say`${spared.by === '!' ? 'after' : 'before'} ${code(spared.by)}`}${call ? say`, and so for the whole of ${code(commandOf(call))}` : ''}`;
    const message = say`${code(textOf(entry))} failed, but the next command ran all the same: ${code('set -e')} is switched off ${where}. Check this command yourself.`;
    const leave = call ? 'return' : 'exit';
    report(
      finding(
        entry,
        entry.step,
        message,
        enclosing(entry).at(-2)?.type === 'list' && {
          label: say`Add ${code(`|| ${leave}`)}`,
          edits: [insert(entry.step.end, ` || ${leave}`)],
        },
      ),
    );
  },
});

/** `run_tests | tee log; if [ $? -eq 0 ]`, and a reader that stops early under `pipefail`. */
export const pipelineStatus: Rule = (report, run) => ({
  step(entry) {
    const pipeline = decisionOf(entry, 'pipeline');
    if (!pipeline) return;
    const { stages, node, status, pipefail } = pipeline;
    const host = entry.process.parent?.role === 'command-substitution' ? entry.parent : undefined;
    const asked =
      entry.decisions.slice(entry.decisions.indexOf(pipeline)).some(isQuestion) ||
      (host !== undefined && isAsked(host));
    const at = stages.findIndex((stage) => stage.status !== 0 && (pipefail || stage.status !== SIGPIPE_STATUS));
    const [culprit, last] = [node.commands[at], node.commands.at(-1)].map((command) =>
      command ? textOf(entry, command) : '',
    );
    if (!culprit || !last || at === stages.length - 1) return;
    if (
      pipefail &&
      status === SIGPIPE_STATUS &&
      asked &&
      !/\|\| *(true|:)/.test(textOf(entry, enclosing(entry).findLast(({ type }) => type === 'and-or') ?? node))
    ) {
      report(
        finding(
          entry,
          node,
          say`${code(last)} stopped reading early, so ${code(culprit)} was ended by SIGPIPE, and ${code('pipefail')} made its status 141 that of the pipeline. Let the reader take all of its input, or feed it with ${code('< <(command)')}.`,
        ),
      );
    }
    const next = stepAfter(host ?? entry, run);
    const checked =
      asked || (next !== undefined && namesRead(next).includes('?') && !namesRead(next).includes('PIPESTATUS'));
    if (
      status !== 0 ||
      !checked ||
      !/^(tee|cat|sort|uniq|sed|head|tail|cut|tr|wc|awk|nl|column|xargs|gzip)\b/.test(last) ||
      /\bexit\b/.test(last)
    )
      return;
    const message = say`${code(culprit)} failed with status ${stages[at]?.status ?? 0}, but a pipeline has the status of its last command, and ${code(last)} succeeded. Use ${code('set -o pipefail')}, or look at ${code(`\${PIPESTATUS[${at}]}`)}.`;
    report(finding(entry, node, message));
  },
});

/** `return 300`, and `sum=$(add 1 2)` where `add` only returns. */
export const returnIsNoValue: Rule = (report, run) => ({
  leave({ by, given, status }, entry) {
    if (given === undefined || given === status || given === -1 || !/\$/.test(textOf(entry))) return;
    report(
      finding(
        entry,
        entry.step,
        say`A status is a number from 0 to 255, so ${code(by)} turned ${value(`${given}`)} into ${value(`${status}`)}. To hand back a result, print it and catch it with ${code('$( )')}.`,
      ),
    );
  },
  assignment({ value: held, name }, entry) {
    const [substitution] = held === '' ? expansionsIn(entry.step.words) : [];
    if (
      substitution?.type !== 'command' ||
      !substitution.status ||
      isAsked(entry) ||
      readsStatus(stepAfter(entry, run))
    )
      return;
    const inside = stepsInside(entry, run);
    const last = inside.at(-1);
    if (
      !last ||
      commandOf(last) !== 'return' ||
      (substitution.status === 1 && !textOf(last).includes('$')) ||
      inside.some(isPrint) ||
      textOf(last).includes('$?')
    )
      return;
    report(
      finding(
        entry,
        substitution.part,
        say`${code('$( )')} catches what a function prints, and ${code('return')} only sets its status, so ${code(name)} is empty and not ${value(`${substitution.status}`)}. Print the result with ${code('echo')}.`,
      ),
    );
  },
});
