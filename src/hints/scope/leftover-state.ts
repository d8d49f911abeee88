import { code, say, value } from '../../views/sentence.ts';
import { textOf } from '../facts/source.ts';
import { commandOf } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

/** A function with `getopts` that is called a second time. */
export const optindNotReset: Rule = (report, run) => {
  const started = new WeakSet<object>();
  return {
    getopts({ position }, entry) {
      const call = run.callAround(entry);
      if (!call || started.has(call)) return;
      started.add(call);
      const setter = run.assignerOf('OPTIND', entry);
      if (position <= 1 || !run.args[0]?.startsWith('-') || !setter || commandOf(setter) !== 'getopts') return;
      report(
        finding(
          entry,
          entry.step,
          say`${code('OPTIND')} is still ${position} from an earlier ${code('getopts')}, so this call of ${code(commandOf(call))} skipped ${value(run.args[0])}. Start the function with ${code('local OPTIND')}.`,
        ),
      );
    },
  };
};

/** `sh -c 'echo $1' hello` */
export const firstArgumentIsName: Rule = (report, run) => ({
  parameter({ part, value: held }, _word, entry) {
    const starter =
      part.name === '1' && held === undefined && !run.callAround(entry) ? run.childShellOf(entry) : undefined;
    const [, option, script = '', name, more] = starter?.step.argv ?? [];
    if (
      !starter ||
      option !== '-c' ||
      name === undefined ||
      more !== undefined ||
      /^(_|-+|(ba)?sh)$/.test(name) ||
      script.includes('$0')
    )
      return;
    report(
      finding(
        starter,
        starter.step,
        say`After ${code('-c')} and its script, the first word becomes ${code('$0')}, so ${value(name)} did not reach ${code('$1')}. Put a name such as ${code('_')} before it.`,
      ),
    );
  },
});

/** `source lib.sh`, where that file ends in `exit`. */
export const exitInSourcedFile: Rule = (report, run) => ({
  leave({ by, status }, entry) {
    const { parent, step } = entry;
    if (
      by !== 'exit' ||
      status !== 0 ||
      !parent ||
      !/^(source|\.)$/.test(commandOf(parent)) ||
      parent.process !== entry.process
    )
      return;
    const isLast = step.source.text.slice(step.end).trim() === '';
    if (!isLast || parent.step.source.text.slice(parent.step.end).trim() === '' || run.callAround(entry)) return;
    report(
      finding(
        parent,
        parent.step,
        say`A sourced file runs in this same shell, so its ${code(textOf(entry))} ended the whole script, and nothing after this line ran. End such a file with ${code('return')}.`,
      ),
    );
  },
});
