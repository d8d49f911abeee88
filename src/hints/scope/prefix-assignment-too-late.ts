import type { Bytes } from '../../engine/text/bytes.ts';
import type { WordTrace } from '../../engine/trace/events.ts';
import { code, type Sentence, say, value } from '../../views/sentence.ts';
import { changeTo, textOf } from '../facts/source.ts';
import { commandOf, parametersOf, simpleCommand } from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** How an argument would have differed under the new IFS. */
function underOldIfs(word: WordTrace, ifs: Bytes): Sentence | undefined {
  const old = word.split?.ifs ?? ' ';
  const star = parametersOf(word).find(
    ({ part, result }) =>
      (part.subscript?.text ?? part.name) === '*' && typeof result === 'object' && result.length > 1,
  );
  if (star && word.fields.length === 1 && old[0] !== ifs[0])
    return say`${code(star.part.text)} was joined with the old one, as ${value(word.fields[0] ?? '')}`;
  const uncut = word.pieces.find(
    ({ splittable, text }) => splittable && [...ifs].some((char) => !old.includes(char) && text.includes(char)),
  );
  return uncut && say`${code(word.word.text)} was split with the old one`;
}

function withOldValue(word: WordTrace, name: Bytes, given: Bytes): Sentence | undefined {
  const read = parametersOf(word).find(({ part }) => part.name === name);
  if (read)
    return read.value === given
      ? undefined
      : say`${code(read.part.text)} was still ${typeof read.value === 'string' && read.value ? value(read.value) : 'empty'}`;
  const counted = word.expansions.some(
    (next) =>
      next.type === 'arithmetic' &&
      next.arithmetic.some(({ names }) => names.some((used) => used.name === name && used.text !== given)),
  );
  return counted ? say`${code(word.word.text)} used the old value` : undefined;
}

/** `IFS=, echo "${parts[*]}"` and `x=1 echo "$x"`. */
export const prefixAssignmentTooLate: Rule = (report, run) => ({
  assignment({ temporary, node, name, value: given = '' }, entry) {
    if (!temporary || !node) return;
    const command = simpleCommand(entry);
    // The command itself makes use of the new value, so the old one in its arguments may well be meant.
    if (
      name !== 'IFS' &&
      (new RegExp(`\\$\\{?${name}\\b`).test(run.calledBody(entry) ?? '') || node.value.text.includes(`$${name}`))
    )
      return;
    for (const word of entry.step.words) {
      const exposed = word.role === 'argument' || (word.role === 'here-string' && name !== 'IFS');
      if (!exposed || word.expansions.length === 0 || (name === 'IFS' && commandOf(entry) === 'read')) continue;
      const effect = (name === 'IFS' && underOldIfs(word, given)) || withOldValue(word, name, given);
      if (!effect || !command) continue;
      const confinable =
        command.assignments.length === 1 &&
        command.redirections.length === 0 &&
        /^(echo|printf)$/.test(commandOf(entry)) &&
        !entry.step.argv?.includes('-v');
      report({
        at: entry,
        span: node,
        advise: () => ({
          message: say`${code(node.text)} only takes effect once the command's words have been expanded: ${effect}. Assign it first, in a command of its own.`,
          fix: confinable
            ? changeTo(
                command,
                `${entry.step.source.text[command.start - 1] === '(' ? ' ' : ''}(${node.text}; ${textOf(entry, { start: node.end, end: command.end }).trim()})`,
              )
            : undefined,
        }),
      });
      return;
    }
  },
});
