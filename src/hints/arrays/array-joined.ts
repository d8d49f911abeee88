import type { Bytes } from '../../engine/text/bytes.ts';
import type { WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { code, count, type Sentence, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import { changeTo, textOf } from '../facts/source.ts';
import {
  argumentsTaken,
  commandOf,
  conversionsIn,
  isCommandName,
  isDefaultIfs,
  isList,
  soleParameter,
} from '../facts/words.ts';
import type { Advice, Finding, Rule } from '../rule.ts';

const TAKE_FILES = /^(touch|mkdir|rm|rmdir|cp|mv|ls|cat|wc|chmod|head|tail|sort)$/;

/** Whether the place where a joined list stands was made for several words. */
function wantsSeveral(word: WordTrace, entry: Entry, run: Replay): boolean {
  const { words, status, argv = [], command: kind } = entry.step;
  const alone = words.filter(({ role }) => role === word.role).length === 1;
  if (word.role === 'list') return alone;
  if (word.role !== 'argument' && word.role !== 'element') return false;
  if (!isDefaultIfs(word.split?.ifs)) return false;
  if (word.role === 'element') return alone && !textOf(entry).includes('+=(');
  const body = run.calledBody(entry);
  if (body !== undefined) {
    const taken = argumentsTaken(body);
    if (taken < Infinity) return taken >= argv.length && !/\$\{\d:?-/.test(body);
    return (
      argv.length === 2 &&
      /\$\{?[#2-9](?!\w)|\bfor \w+\s*(;|\n|do\b|in "?\$\{?@)|\("\$@"\)|\bprintf \S+ "\$@"|^\s*\{?\s*"\$@"/m.test(body)
    );
  }
  if (kind === 'not-found') return isCommandName(word, entry);
  const command = commandOf(entry);
  if (command === 'set') return argv.length <= 3;
  if (command === 'printf')
    return (
      conversionsIn(argv[1] ?? '') > argv.length - 2 ||
      (argv.length === 3 && (status === 1 || /^(<%s>|- %s)/.test(argv[1] ?? '')))
    );
  return TAKE_FILES.test(command)
    ? status !== 0 || command === 'touch' || command === 'mkdir'
    : kind === 'program' && status !== 0 && word.fields[0]?.startsWith('-') === true;
}

/** `for pet in "${pets[*]}"`, and `copy="${pets[@]}"` where `copy` is then used as an array. */
export const arrayJoined: Rule = (report, run) => {
  const flattened = new Map<Bytes, { finding: Finding; mark: number }>();
  return {
    parameter({ part, result, hops, arraySize, key }, word, entry) {
      const copy = flattened.size > 0 ? flattened.get(hops.at(-1)?.name ?? '') : undefined;
      if (
        copy &&
        arraySize === undefined &&
        (part.subscript ? key !== '0' : word.role === 'list' && word.fields.length === 1)
      ) {
        if ((run.variable(hops.at(-1)?.name ?? '')?.changedAt ?? Infinity) <= copy.mark) report(copy.finding);
        flattened.delete(hops.at(-1)?.name ?? '');
      }
      if (typeof result !== 'object' || result.length < 2 || word.fields.length !== 1 || !isList(part)) return;
      const all = part.text.replace(part.subscript ? '[*]' : '*', part.subscript ? '[@]' : '@');
      const joined = (): Sentence =>
        say`${code(part.text)} joined ${count(result.length, 'element')} into the one word ${value(word.fields[0] ?? '')}`;
      const [, target, quote = ''] =
        (word.role === 'assignment' &&
          /(\w+)=("?)$/.exec(textOf(entry, { start: entry.step.start, end: part.start }))) ||
        [];
      if (target && word.fields[0] === result.join(' ')) {
        const span = {
          start: part.start - quote.length,
          end: part.end + quote.length,
          text: quote + part.text + quote,
        };
        const advise = (): Advice => ({
          message: say`${joined()}, so ${code(target)} is a string, though it is later used as a list. To copy an array, put it in parentheses.`,
          fix: changeTo(span, `("${all}")`),
        });
        flattened.set(target, { finding: { at: entry, span, advise }, mark: entry.mark });
      } else if (soleParameter(word.word) === part && wantsSeveral(word, entry, run)) {
        report({
          at: entry,
          span: word.word,
          advise: () => ({
            message: say`${joined()}${word.role === 'list' ? ', so the loop had one turn' : ''}. ${code(`"${all}"`)} keeps them apart.`,
            fix: changeTo(word.word, `"${all}"`),
          }),
        });
      }
    },
  };
};
