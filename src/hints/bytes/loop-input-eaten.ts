import type { Command } from '../../engine/syntax/tree.ts';
import type { Change } from '../../engine/trace/changes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, count, say } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { contains, insert, loopTestedBy, textOf } from '../facts/source.ts';
import { commandOf, simpleCommand } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

type Read = Extract<Change, { type: 'read' }>;

/** A `read` in the body is meant for the next line, unless it asks the user something. */
function asksUser({ step: { argv = [] } }: Entry, before: Entry | undefined): boolean {
  if (
    before &&
    /^(echo|printf)$/.test(commandOf(before)) &&
    /\?|y\/n|: $|\b(enter|press)\b/i.test(before.step.argv?.join(' ') ?? '')
  )
    return true;
  const [, ...words] = argv;
  return (
    words.every((word) => word.startsWith('-')) ||
    words.some((word) => /^-\w*[ps]\w*$|^(answer|ans|reply|response|confirm\w*|yn|choice|ok)$/i.test(word))
  );
}

/** The steps between two turns' tests that read from the loop's input, each with the number of bytes. */
function findEater(
  { journal }: Replay,
  from: Entry,
  to: Entry,
  open: number,
): { eater: Entry; size: number } | undefined {
  let found: { eater: Entry; size: number } | undefined;
  let at = from.index + 1;
  journal.scan(from.mark, to.opened, (change, mark) => {
    if (change.type !== 'read' || change.target.open !== open || change.size === 0) return;
    const process = journal.process(change.pid);
    while (at < to.index && (journal.entries.get(at) as Entry).mark < mark) at++;
    let own = at;
    while (own <= (process?.last ?? -1) && journal.entries.get(own)?.process !== process) own++;
    const eater = own <= (process?.last ?? -1) ? journal.entries.get(own) : process?.origin;
    if (
      !eater ||
      (commandOf(eater) === 'read' &&
        eater.step.source === from.step.source &&
        !asksUser(eater, journal.entries.get(eater.index - 1)))
    )
      return;
    found ??= { eater, size: 0 };
    found.size += change.size;
  });
  return found;
}

/** `while read -r host; do cat; done < list` */
export const loopInputEaten: Rule = (report, run) => {
  const lastTests = new WeakMap<Command, { entry: Entry; open: number }>();
  return {
    read(_note, entry) {
      const { node } = entry.step;
      const loop = loopTestedBy(entry);
      if (!node || !loop) return;
      let input: Read['target'] | undefined;
      run.journal.scan(entry.opened, entry.mark, (change) => {
        if (change.type === 'read' && change.pid === entry.process.pid) input = change.target;
      });
      if (!input || input.kind === 'terminal') return;
      const last = lastTests.get(node);
      lastTests.set(node, { entry, open: input.open });
      const found = last?.open === input.open && findEater(run, last.entry, entry, input.open);
      if (!found) return;
      const { eater, size } = found;
      let culprit: Entry | undefined = eater;
      while (culprit && !(culprit.step.source === entry.step.source && contains(loop.body, culprit.step)))
        culprit = culprit.parent;
      if (!culprit) return;
      const at = culprit;
      report({
        at,
        span: at.step,
        advise() {
          const within = at === eater ? '' : say`, inside ${code(textOf(at))},`;
          const [vanished] = eater.step.words.filter(({ fields }) => fields.length === 0);
          if (vanished)
            return {
              message: say`${code(vanished.word.text)} was empty, so ${code(commandOf(eater))} got no file and read standard input instead. That is the loop's input, and it took ${count(size, 'byte')} which the loop's own ${code('read')} never saw.`,
            };
          const asks = commandOf(eater) === 'read' && eater.step.source === entry.step.source;
          return {
            message: say`${code(textOf(eater))}${within} shares the loop's input and took ${count(size, 'byte')} of it, which the loop's own ${code('read')} never saw. ${asks ? say`Give the loop another descriptor, with ${code('read -u 3')} and ${code('done 3< file')}` : say`Give that command an input of its own`}.`,
            fix:
              asks || !simpleCommand(at) || at.step.command === 'builtin' || textOf(at).includes('<')
                ? undefined
                : { label: say`Add ${code('< /dev/null')}`, edits: [insert(at.step.end, ' < /dev/null')] },
          };
        },
      });
    },
  };
};
