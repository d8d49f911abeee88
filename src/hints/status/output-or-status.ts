import type { Entry } from '../../journal/records.ts';
import { code, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { enclosing, textOf } from '../facts/source.ts';
import { decisionOf, isAsked, isPrint, isTest, readsStatus, stepAfter } from '../facts/status.ts';
import { isShown, stepsInside, writtenBy } from '../facts/streams.ts';
import { usesOf } from '../facts/uses.ts';
import { commandOf, notesOf, simpleCommand } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** Why a command prints nothing, whatever its answer. */
function silence(entry: Entry, run: Replay): string | undefined {
  const flags = entry.step.argv?.filter((argument) => /^-\w+$/.test(argument)).join('') ?? '';
  const body = run.calledBody(entry);
  if (/grep$/.test(commandOf(entry)) && flags.includes('q')) return 'because of -q';
  if (commandOf(entry) === 'sed' && flags.startsWith('-i')) return 'because of -i';
  if (isTest(entry)) return 'as it is a test';
  if (body !== undefined)
    return /\breturn\b|^\{\s*(\[|\(\()/.test(body) && !/\b(echo|printf|cat|sed|awk|grep|cut|tr)\b/.test(body)
      ? 'and answers only with its status'
      : undefined;
  const sent = notesOf(entry, 'redirection').filter(({ descriptor }) => descriptor < 3);
  return sent.length === 1 && sent[0]?.descriptor === 1 && /^(create|empty|append)$/.test(sent[0].action)
    ? 'as its output goes to a file'
    : undefined;
}

/** `[ $(is_ready) ]`, `found=$(grep -q x f)`, and a function that prints `false` as a condition. */
export const outputIsNotStatus: Rule = (report, run) => ({
  word({ expansions: [made, other], role }, entry) {
    if (made?.type !== 'command' || other || made.result !== '' || made.pid === undefined) return;
    const [assigned] = notesOf(entry, 'assignment');
    if (
      !isTest(entry) &&
      !(role === 'assignment' && assigned && usesOf(entry, assigned.name).length > 0 && !isAsked(entry) && !made.status)
    )
      return;
    if (assigned && usesOf(entry, assigned.name).some(({ command }) => textOf(entry, command).includes(' -z '))) return;
    const last = run.journal.lastEnded(made.pid);
    const why = last && /^[^;&\n]*$/.test(textOf(entry, made.part)) && silence(last, run);
    if (!last || !why) return;
    const remedy =
      isTest(entry) || !/-i|file/.test(why)
        ? say` To ask whether it succeeds, write ${code(`if ${textOf(last)}; then`)}.`
        : '';
    report(
      finding(
        entry,
        made.part,
        say`${code('$( )')} gives what a command prints, not its status, and ${code(textOf(last))} prints nothing, ${why}.${remedy}`,
      ),
    );
  },
  test({ operator, operands: [text] }, entry) {
    const counted =
      operator === undefined && text === '0' ? entry.step.words.find(({ fields }) => fields[0] === '0') : undefined;
    const part = counted?.pieces[0]?.part;
    const maker = part?.type === 'parameter' ? run.assignerOf(part.name, entry) : entry;
    if (!counted || !maker || !/\b(grep -\w*c|wc -[lcw])\b/.test(textOf(maker))) return;
    report(
      finding(
        entry,
        counted.word,
        say`The count is ${value('0')}, and that is a word that is not empty, so the test is always true. Compare it, as in ${code(`${counted.word.text} -gt 0`)}.`,
      ),
    );
  },
  step(entry) {
    const call = entry.parent;
    if (
      !isPrint(entry) ||
      call?.step.command !== 'function' ||
      call.step.status !== 0 ||
      !decisionOf(call, 'branch') ||
      !isShown(entry, 1, run)
    )
      return;
    if (writtenBy(entry, 1, run).trim() !== 'false' || stepsInside(call, run).at(-1) !== entry) return;
    report(
      finding(
        call,
        call.step,
        say`${code('if')} goes by a command's status, not by what it prints. ${code(commandOf(call))} printed ${value('false')}, but its status is that of ${code(commandOf(entry))}, which succeeded. Answer with ${code('return 1')}.`,
      ),
    );
  },
});

/** What `set -e` lets pass without any condition being in sight. */
export const errexitMissed: Rule = (report, run) => ({
  decision(decision, entry) {
    if (
      (decision.type !== 'negation' && decision.type !== 'pipeline') ||
      entry.decisions.some(({ type }) => /link|branch|turn|loop-end/.test(type))
    )
      return;
    const strict = /^set -\w*e/m.test(entry.step.source.text) && !/^\s*set \+\w*e/m.test(entry.step.source.text);
    const next = run.journal.entries.get(entry.index + 1);
    if (
      !strict ||
      !next ||
      textOf(next).includes('$?') ||
      textOf(next).includes('PIPESTATUS') ||
      run.callAround(entry) ||
      entry.parent
    )
      return;
    if (decision.type === 'negation') {
      if (decision.status !== 0 && enclosing(entry).length <= 3)
        report(
          finding(
            entry,
            decision.node,
            say`This has status 1, but ${code('set -e')} ignores every command that starts with ${code('!')}, so the script went on. Add ${code('|| exit')} to make it stop.`,
          ),
        );
      return;
    }
    const [first] = decision.node.commands;
    const failed = decision.stages[0]?.status ?? 0;
    const last = decision.node.commands.at(-1);
    if (
      !first ||
      !last ||
      decision.status !== 0 ||
      failed === 0 ||
      failed === 141 ||
      /^([ef]?grep|diff|cmp)\b|2> ?\/dev\/null/.test(textOf(entry, first)) ||
      /^(true|:)/.test(textOf(entry, last))
    )
      return;
    report(
      finding(
        entry,
        decision.node,
        say`${code(textOf(entry, first))} failed with status ${failed}, but a pipeline has the status of its last command, so ${code('set -e')} did not stop the script. Add ${code('set -o pipefail')}.`,
      ),
    );
  },
});

/** A second `trap ... EXIT`, and a trap for a signal that cannot be caught. */
export const trapWithoutEffect: Rule = (report) => {
  const onExit = new WeakMap<object, Entry>();
  return {
    step(entry) {
      const [command, action = '', ...signals] = entry.step.argv ?? [];
      if (command !== 'trap' || entry.step.status !== 0) return;
      const uncatchable = signals.find((signal) => /^(SIG)?(KILL|STOP)$|^9$/i.test(signal));
      if (uncatchable && action !== '-')
        report(
          finding(
            entry,
            entry.step,
            say`No process can catch ${code(uncatchable)}, so this trap never runs for it. A plain ${code('kill')} sends ${code('TERM')}, which can be caught.`,
          ),
        );
      if (!signals.includes('EXIT')) return;
      const earlier = onExit.get(entry.process);
      const old = earlier?.step.argv?.[1] ?? '';
      onExit.set(entry.process, entry);
      const ownRemoval =
        /^(rm|rmdir)\b/.test(old) &&
        old
          .split(/\s+/)
          .slice(1)
          .every((word) => word[0] === '-' || action.includes(word));
      if (
        !earlier ||
        /^-?$/.test(old) ||
        /^-?$/.test(action) ||
        action.includes(old) ||
        ownRemoval ||
        earlier.step.node === entry.step.node ||
        !simpleCommand(entry)
      )
        return;
      report(
        finding(
          entry,
          entry.step,
          say`A signal has one trap, so this replaces the one from line ${earlier.step.line}, and ${code(old)} never runs. Put both actions into one trap.`,
        ),
      );
    },
  };
};

/** `f() { work; [ "$verbose" ] && echo done; }; f || echo failed` */
export const functionEndsInTest: Rule = (report, run) => ({
  step(entry) {
    const call = entry.parent;
    const link =
      entry.step.status && call?.step.command === 'function' && isTest(entry) ? decisionOf(entry, 'link') : undefined;
    const [only, more] = link?.node.rest ?? [];
    if (
      !call ||
      !link ||
      link.runs ||
      more ||
      only?.operator !== '&&' ||
      !/^(echo|printf)\b/.test(textOf(entry, only.command))
    )
      return;
    if (!call.step.status || entry.previous?.parent !== call || stepsInside(call, run).at(-1) !== entry) return;
    if (decisionOf(call, 'errexit') || !(isAsked(call) || readsStatus(stepAfter(call, run)))) return;
    report(
      finding(
        entry,
        link.node,
        say`A function has the status of its last command. Here that is a test that was false, so ${code(commandOf(call))} counted as failed on line ${call.step.line}. Write it with ${code('if')}, or end the function with ${code('return 0')}.`,
      ),
    );
  },
});
