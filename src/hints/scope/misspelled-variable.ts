import type { Assignment } from '../../engine/syntax/tree.ts';
import { wordsOf } from '../../engine/syntax/walk.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { entries } from '../../journal/shared-map.ts';
import { code, type Sentence, say } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { allCommands, changeTo, once, spanOf, textOf } from '../facts/source.ts';
import { isSlip } from '../facts/spelling.ts';
import { isGiven, usesOf } from '../facts/uses.ts';
import { textAfter } from '../facts/words.ts';
import type { Rule } from '../rule.ts';
import { shown } from './losses.ts';

const NAMES_COMPARED = 2000;

/** `$widthpx` and `$fruits`: a known name with more letters after it. After a short name, only a number's unit counts. */
function runsOn(written: Bytes, name: Bytes, run: Replay): boolean {
  const rest = written.slice(name.length);
  if (name.length >= 4 && /^[a-z]+$/.test(written)) return rest !== '';
  return /^\d+$/.test(run.variable(name)?.value ?? '') && /^(px|[kKMG]B?|[cmk]m|kg|ms|st|nd|rd|th|x)$/.test(rest);
}

/** The variable that was probably meant. Only the script's own count, and the shell's for a name in capitals. */
function nearest(written: Bytes, { step }: Entry, run: Replay): Bytes | undefined {
  const fold = (name: Bytes): Bytes => name.toLowerCase().replaceAll('_', '');
  const known = run.scopes
    .flatMap(({ variables }) => entries(variables, 0, NAMES_COMPARED))
    .filter(([, { value: held }]) => held !== undefined);
  const own = known.filter(
    ([name, variable]) =>
      !variable.own ||
      (/^(HOME|PATH|USER|PWD|RANDOM|HOSTNAME|BASH_REMATCH)$/.test(name) &&
        (written === written.toUpperCase() || /^(home|pwd|random)$/i.test(written))),
  );
  // In `dir=$DIR` an optional setting is being copied.
  const copied = (name: Bytes): boolean =>
    name === written.toLowerCase() && step.notes.some((note) => note.type === 'assignment' && note.name === name);
  const names = own.map(([name]) => name).filter((name) => !copied(name));
  return (
    names.find((name) => fold(name) === fold(written) && written.length > 1) ??
    names.find((name) => isSlip(written.toLowerCase(), name.toLowerCase())) ??
    names.find((name) => written.startsWith(`${name}_`) && name.length > 2) ??
    names.find((name) => written.startsWith(name) && runsOn(written, name, run))
  );
}

/** The `total` of `totl=$((total + n))`: a value is worked out from a variable and stored in a name that is one slip from it. */
const assignedInstead = once(({ name, value: { text } }: Assignment, entry: Entry, run: Replay): Bytes | undefined => {
  const meant = text
    .match(/[A-Za-z_]\w*/g)
    ?.find((used) => isSlip(name, used) && `${used}s` !== name && `${name}s` !== used);
  return meant && run.variable(meant) && usesOf(entry, name).length === 0 && !isCounted(entry, name)
    ? meant
    : undefined;
});

/** Whether arithmetic, or a command such as `declare -p`, names a variable without a `$`. */
function isCounted({ step }: Entry, name: Bytes): boolean {
  const mention = new RegExp(`\\b${name}\\b`);
  return allCommands(step.source).some((command) =>
    wordsOf(command).some(
      (word) =>
        mention.test(word.text) &&
        (command.type.startsWith('arithmetic') || word.text === name || word.text.includes('((')),
    ),
  );
}

/** `file_name=a.txt; echo "$filename"` */
export const misspelledVariable: Rule = (report, run) => {
  const meantAt = once((_place: object, name: Bytes, entry: Entry): Bytes | undefined =>
    isGiven(entry, name) ? undefined : nearest(name, entry, run),
  );
  const explain = (name: Bytes, meant: Bytes): Sentence =>
    say`${code(name)} was never set, but ${code(meant)} is ${shown(run.variable(meant))}.`;
  return {
    parameter({ part, hops }, word, entry) {
      const [hop] = hops;
      const { name, operator, prefix } = part;
      if (
        !hop ||
        hop.scope !== undefined ||
        !/^[A-Za-z_]/.test(name) ||
        operator?.type === 'default' ||
        prefix?.startsWith('names')
      )
        return;
      const meant = meantAt(part, name, entry);
      if (!meant || (!part.braced && textAfter(part, word.word).startsWith('$') && meant.startsWith(name))) return;
      const glued =
        name.startsWith(`${meant}_`) ||
        (!part.braced &&
          (!isSlip(name, meant) || word.word.text.includes(' ')) &&
          name.startsWith(meant) &&
          runsOn(name, meant, run));
      // An optional setting is tested for, and has a name of its own.
      if (
        /-[nz] +"?$/.test(textOf(entry, { start: entry.step.start, end: part.start })) &&
        (glued || name === name.toUpperCase())
      )
        return;
      if (part.braced && name.startsWith(meant) && !isSlip(name, meant)) return;
      report({
        at: entry,
        span: part,
        spoils: [name],
        advise: () => ({
          message: say`${explain(name, meant)}${glued ? ' A name goes on as far as letters, digits and underscores do; braces show where it ends.' : ''}`,
          fix: changeTo(part, glued ? `\${${meant}}${name.slice(meant.length)}` : part.text.replace(name, meant)),
        }),
      });
    },
    assignment({ node, name, temporary }, entry) {
      const meant = node && !temporary && assignedInstead(node, entry, run);
      if (!node || !meant) return;
      const span = { start: node.start, end: node.start + name.length, text: name };
      report({
        at: entry,
        span,
        advise: () => ({
          message: say`${code(name)} is assigned here and appears nowhere else, while ${code(meant)} is still ${shown(run.variable(meant))}.`,
          fix: changeTo(span, meant),
        }),
      });
    },
    expression({ names }, entry) {
      for (const { name, text, assigned } of names) {
        if (text !== undefined || assigned || !entry.step.node || !/^\w+$/.test(name) || run.variable(name)) continue;
        const match = new RegExp(`(?<![\\w$[{])${name}\\b(?!\\[)`).exec(textOf(entry));
        const meant = match && meantAt(entry.step.node, name, entry);
        if (!match || !meant || (name.startsWith(meant) && !isSlip(name, meant))) continue;
        const span = spanOf(match, entry.step.start);
        report({
          at: entry,
          span,
          advise: () => ({ message: explain(name, meant), fix: changeTo(span, meant) }),
        });
        return;
      }
    },
  };
};
