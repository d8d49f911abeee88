import type { Parameter } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { WordTrace } from '../../engine/trace/events.ts';
import type { Entry } from '../../journal/records.ts';
import { code, count, type Sentence, say, value } from '../../views/sentence.ts';
import type { Replay } from '../facts/replay.ts';
import {
  argumentsTaken,
  commandOf,
  isCommandName,
  isList,
  isSubstitution,
  isTestCommand,
  namesOptions,
  namesSeveral,
  positionOf,
  quoteFix,
} from '../facts/words.ts';
import type { Rule } from '../rule.ts';

/** Without their operand, these fall back on something else and do not complain. */
const FALL_BACK = /^(cd|grep|egrep|sed|awk)$/;

function consequence(word: WordTrace, name: Bytes, entry: Entry, run: Replay): Sentence | undefined {
  const { argv = [], status, command: kind } = entry.step;
  const command = commandOf(entry);
  if (word.role === 'redirection') return say`the redirection had no file`;
  if (word.role === 'element' && !namesSeveral(name)) {
    const elements = entry.step.words.filter(({ role }) => role === 'element');
    return elements.at(-1) === word ? undefined : say`the elements after it moved up by one`;
  }
  if (word.role !== 'argument' || isCommandName(word, entry)) return undefined;
  const position = positionOf(word, entry);
  if (isTestCommand(entry)) {
    const test = code(argv.join(' '));
    const operands = argv.length - (command === '[' ? 1 : 0);
    if (status === 2) return say`the test was ${test}, which is an error`;
    // An operator with nothing after it is a string that is not empty.
    const alone = position === operands && /^(-[a-yA-Z]|!=|-(eq|ne|lt|le|gt|ge))$/.test(argv[position - 1] ?? '');
    return alone
      ? say`the test was ${test}, where ${code(argv[position - 1] ?? '')} is mere text and counts as true`
      : undefined;
  }
  if (namesOptions(name) || command === 'echo') return undefined;
  const next = argv[position];
  const moved =
    next === undefined ? undefined : say`${value(next)} moved into its place among the arguments of ${code(command)}`;
  const body = run.calledBody(entry);
  if (body !== undefined) {
    if (/\$\{?#(?!\w)/.test(body) && !namesSeveral(name)) return moved ?? say`${code(command)} got one argument fewer`;
    const taken = argumentsTaken(body);
    return taken === Infinity && !/\$\{?[#2-9]/.test(body) ? undefined : taken >= argv.length ? moved : undefined;
  }
  if (command === 'printf') return position > 1 && !namesSeveral(name) ? moved : undefined;
  if (namesSeveral(name)) return undefined;
  const operands = argv.slice(1, position).filter((argument) => !argument.startsWith('-'));
  const missed =
    (FALL_BACK.test(command) && operands.length === 0 && !next?.startsWith('-') && status !== 0) ||
    (command === 'cd' && argv.length === 1);
  const refused = kind === 'program' && !FALL_BACK.test(command) && (status ?? 0) > 0 && argv.length <= 3;
  return missed || refused ? (moved ?? say`${code(command)} got one argument too few`) : undefined;
}

/** With an operator, or into another array, this is a way to filter them out. */
function dropsElements({ role, pieces, fields }: WordTrace, { operator, name }: Parameter, entry: Entry): boolean {
  if (operator || role === 'element' || namesOptions(name) || /^(echo|set|eval)$/.test(commandOf(entry))) return false;
  return pieces.length > 1 && fields.length < pieces.length && pieces.some(({ text }) => text === '');
}

/** `[ $answer = yes ]` with `answer` empty. */
export const emptyWordVanished: Rule = (report, run) => ({
  word(word, entry) {
    const sole = word.split && word.word.parts[0];
    if (sole?.type === 'parameter' && isList(sole) && dropsElements(word, sole, entry)) {
      report({
        at: entry,
        span: word.word,
        advise: () => ({
          message: say`${code(sole.text)} is unquoted, so ${count(word.pieces.filter(({ text }) => text === '').length, 'empty element')} vanished. In quotes, every element stays.`,
          fix: quoteFix(word.word, entry),
        }),
      });
    }
    if (word.split?.fields.length !== 0) return;
    const [part] = word.word.parts;
    if (!part || !isSubstitution(part)) return;
    const parameter = part.type === 'parameter' ? part : undefined;
    if (
      parameter &&
      (isList(parameter) || (parameter.operator?.type === 'default' && parameter.operator.symbol === '+'))
    )
      return;
    if (!parameter && !isTestCommand(entry) && word.role !== 'redirection') return;
    const effect = consequence(word, parameter?.name ?? '', entry, run);
    if (!effect) return;
    report({
      at: entry,
      span: word.word,
      advise: () => ({
        message:
          word.role === 'redirection'
            ? say`${code(word.word.text)} was empty, so ${effect}.${/^\d$/.test(parameter?.name ?? '') && !run.args[Number(parameter?.name) - 1] ? say` ${run.callAround(entry) ? 'The function' : 'The script'} was not given that argument: pass it the name of a file.` : ' Give it the name of a file first.'}`
            : say`${code(word.word.text)} was empty and unquoted, so it vanished: ${effect}. In quotes it stays, as an empty word.`,
        fix: word.role === 'redirection' ? undefined : quoteFix(word.word, entry),
      }),
    });
  },
});
