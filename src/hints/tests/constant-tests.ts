import type { Command, Condition, Span, Word } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Entry } from '../../journal/records.ts';
import { code, say, value } from '../../views/sentence.ts';
import { changeTo, contains, enclosing, once, textOf } from '../facts/source.ts';
import { isAsked, isTest } from '../facts/status.ts';
import { isWrittenTest } from '../facts/uses.ts';
import { isConstant, notesOf, soleParameter, wordFor } from '../facts/words.ts';
import { finding, type Rule } from '../rule.ts';

const GLUED = /(?<=^|[\0\w])(==?|!=|=~|-(?:eq|ne|lt|le|gt|ge)(?=[\0\d]))(?=[\0\w^]|$)/;
const SAYS_NO = /^(false|no|off|0)$/i;

/** `[ "$a"="$b" ]` */
export const operatorWithoutSpaces: Rule = (report) => ({
  test({ operator, operands: [text = ''] }, entry) {
    if (operator !== undefined && operator !== '-n') return;
    const { word } = wordFor(entry, text) ?? {};
    // What is quoted or expanded counts as an operand, whatever it holds.
    const shape =
      word?.parts.map((part) => (part.type === 'literal' ? part.text : '\0'.repeat(part.end - part.start))).join('') ??
      '';
    const sign = GLUED.exec(shape);
    if (!word || !sign || sign[0] === shape) return;
    const span = { start: word.start + sign.index, end: word.start + sign.index + sign[0].length };
    const message = say`Without spaces around ${code(sign[0])}, nothing is compared: the test got the one word ${value(text)}, and a word that is not empty is always true.`;
    report(finding(entry, word, message, changeTo(span, ` ${sign[0]} `, say`Put spaces around ${code(sign[0])}`)));
  },
});

/** `[ "$verbose" ]` with `false` in it, and `[ is_ready ]`. */
export const wordIsAlwaysTrue: Rule = (report, run) => ({
  test({ operator, operands: [text = ''] }, entry) {
    const implied =
      operator === undefined ||
      (operator === '-n' && (!/(^|\s)-n\s/.test(textOf(entry)) || (text === 'false' && !/\d/.test(textOf(entry)))));
    const word = implied && text !== '' ? wordFor(entry, text)?.word : undefined;
    if (!word || GLUED.test(text)) return;
    const rule = say`A test of one word only asks whether the word is not empty`;
    const parameter = soleParameter(word);
    // A 0 is a flag only where the script wrote it so. Otherwise it may be data, which is tested for being there.
    const setter = parameter && text === '0' ? run.assignerOf(parameter.name, entry) : undefined;
    const isFlag =
      text !== '0' ||
      parameter?.name === '?' ||
      (setter !== undefined && textOf(setter).includes(`${parameter?.name}=0`));
    if (parameter && isFlag && SAYS_NO.test(text) && !parameter.operator && !/^[1-9]/.test(parameter.name)) {
      const compared =
        text === '0'
          ? `${word.text} -ne 0`
          : `${word.text} = ${{ false: 'true', no: 'yes', off: 'on' }[text.toLowerCase()]}`;
      const message = say`${rule}, so ${code(parameter.text)} counts as true although it is ${value(text)}. Compare it with the value that you mean.`;
      report(
        finding(
          entry,
          word,
          message,
          parameter.name !== '?' &&
            !textOf(entry).includes('-n ') &&
            text === text.toLowerCase() &&
            changeTo(word, compared),
        ),
      );
    } else if (parameter?.name === '?' || (SAYS_NO.test(text) && word.text.includes('$(('))) {
      report(
        finding(
          entry,
          word,
          say`${rule}, so ${code(word.text)} is always true, whatever number it holds. Compare it, as in ${code(`${word.text} -eq 0`)}.`,
        ),
      );
    } else if (isConstant(word) && !run.variable(text) && !/^(true|1|:|-.*|[\]!(])$/.test(text)) {
      const joined = notesOf(entry, 'logic').some((note) => note.operator !== '!');
      const command = run.functions.includes(text) || text === 'false';
      if (!command && !(joined && notesOf(entry, 'test').length + notesOf(entry, 'match').length > 1)) return;
      const remedy = command
        ? say`Brackets run no command: to ask ${code(text)} itself, write ${code(`if ${text}; then`)} without them.`
        : say`Each alternative needs a whole comparison of its own.`;
      report(finding(entry, word, say`${rule}, so ${code(word.text)} by itself is always true. ${remedy}`));
    }
  },
});

interface Comparison {
  left: Bytes;
  operator: Bytes;
  right: Bytes;
}

type Joiner = 'and' | 'or';
const SIGNS = { and: ['&&', '-a'], or: ['||', '-o'] } as const;

function comparison(left: Word | undefined, operator: Bytes, right: Word | undefined): Comparison[] {
  const name = left && soleParameter(left)?.text;
  return name && right && isConstant(right) && !/[*?[]/.test(right.text)
    ? [{ left: name, operator, right: right.text.replace(/["']/g, '') }]
    : [];
}

function inCondition(condition: Condition, joiner: Joiner): Comparison[] {
  if (condition.type === 'binary') return comparison(condition.left, condition.operator, condition.right);
  if (condition.type === 'parentheses') return inCondition(condition.operand, joiner);
  return condition.type === joiner
    ? [...inCondition(condition.left, joiner), ...inCondition(condition.right, joiner)]
    : [];
}

/** The comparisons of a variable with a constant that one and the same operator joins. */
function joinedIn(command: Command, joiner: Joiner): Comparison[] {
  const [sign, flag] = SIGNS[joiner];
  if (command.type === 'conditional') return inCondition(command.condition, joiner);
  if (command.type === 'and-or') {
    const run = command.rest.findIndex(({ operator }) => operator !== sign);
    return [command.first, ...command.rest.slice(0, run < 0 ? undefined : run).map((link) => link.command)].flatMap(
      (next) => joinedIn(next, joiner),
    );
  }
  if (command.type === 'arithmetic') {
    return command.expression.text.split(sign).flatMap((side) => {
      const [, left, operator, right] = /^\s*\$?(\w+)\s*([!=]=)\s*(\d+)\s*$/.exec(side) ?? [];
      return left && operator && right ? { left, operator, right } : [];
    });
  }
  const words =
    command.type === 'simple' && isWrittenTest(command) ? command.words.filter(({ text }) => text !== ']') : [];
  if (words.length % 4 !== 0 || words.some(({ text }, at) => at > 0 && at % 4 === 0 && text !== flag)) return [];
  return words.flatMap((word, at) => (at % 4 === 2 ? comparison(words[at - 1], word.text, words[at + 1]) : []));
}

const contradictionIn = once((command: Command): { joiner: Joiner; pair: [Comparison, Comparison] } | undefined => {
  for (const joiner of ['or', 'and'] as const) {
    const all = joinedIn(command, joiner).filter(({ operator }) =>
      (joiner === 'or' ? /^(!=|-ne)$/ : /^(==?|-eq)$/).test(operator),
    );
    for (const first of all) {
      const second = all.find(({ left, right }) => left === first.left && right !== first.right);
      if (second) return { joiner, pair: [first, second] };
    }
  }
  return undefined;
});

function swapJoiner(entry: Entry, command: Command, joiner: Joiner): { span: Span; text: Bytes } | undefined {
  const [from, to] = joiner === 'or' ? [SIGNS.or, SIGNS.and] : [SIGNS.and, SIGNS.or];
  const text = textOf(entry, command);
  if (text.includes(to[0]) || text.includes(` ${to[1]} `)) return undefined;
  return { span: command, text: text.replaceAll(from[0], to[0]).replaceAll(` ${from[1]} `, ` ${to[1]} `) };
}

/** `[ "$a" != y ] || [ "$a" != n ]` */
export const conditionCannotChange: Rule = (report) => ({
  step(entry) {
    if (!isTest(entry) && entry.step.kind !== 'arithmetic') return;
    const [parent, own] = enclosing(entry).slice(-2);
    const command = parent?.type === 'and-or' && contradictionIn(parent) ? parent : own;
    const found = command && contradictionIn(command);
    if (!found || !contains(entry.step, { start: command.start, end: command.start })) return;
    const [first, second] = found.pair;
    const swapped = swapJoiner(entry, command, found.joiner);
    const message =
      found.joiner === 'or'
        ? say`This is always true: whatever ${code(first.left)} is, it differs from ${value(first.right)} or from ${value(second.right)}. To ask that it is neither, join the tests with ${code('&&')}.`
        : say`This is never true: ${code(first.left)} cannot be both ${value(first.right)} and ${value(second.right)}. To accept either, join the tests with ${code('||')}.`;
    report(
      finding(
        entry,
        command,
        message,
        swapped &&
          changeTo(swapped.span, swapped.text, say`Join them with ${code(found.joiner === 'or' ? '&&' : '||')}`),
      ),
    );
  },
});

/** `if (( errors = 0 ))` */
export const assignmentInCondition: Rule = (report) => ({
  step(entry) {
    const { node, kind } = entry.step;
    if (kind !== 'arithmetic' || node?.type !== 'arithmetic' || !isAsked(entry)) return;
    const [, before = '', name = '', right = ''] =
      /^((?:.*(?:&&|\|\|))?\s*([A-Za-z_]\w*)\s*)=\s*(-?\$?\w+)\s*(?:$|&&|\|\|)/.exec(node.expression.text) ?? [];
    if (!name || (!/^-?\d+$/.test(right) && !entry.decisions.some(({ type }) => type === 'branch'))) return;
    const at = node.expression.start + before.length;
    const message = say`A single ${code('=')} assigns: this set ${code(name)} to ${code(right)} and then asked whether that is not 0. To compare, write ${code('==')}.`;
    report(finding(entry, node, message, changeTo({ start: at, end: at + 1 }, '==')));
  },
});
