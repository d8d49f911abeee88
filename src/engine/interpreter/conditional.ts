import { protectSubscripts } from '../expansion/arithmetic/expansion.ts';
import { compileParts } from '../expansion/parts.ts';
import { elementOf, isListSubscript, itemsOf } from '../expansion/value.ts';
import { compileText, type TextExpander } from '../expansion/word.ts';
import { compareFiles, filesAskedAbout } from '../kernel/file-tests.ts';
import { type Eventually, later } from '../kernel/task.ts';
import { type TestHost, unaryTest } from '../kernel/test-expression.ts';
import { compileRegex, RegexError } from '../pattern/regex.ts';
import { splitReference } from '../syntax/fragment.ts';
import type { Condition, Conditional, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import { intern } from '../text/intern.ts';
import type { Note } from '../trace/events.ts';
import type { Range, RegexSource } from '../trace/reasons.ts';
import { IndexedArray } from '../variables/arrays.ts';
import { isAssociative, keepKey } from '../variables/assign.ts';
import { lookUp } from '../variables/namerefs.ts';
import { SET_NAMES } from '../variables/options.ts';
import { NAMEREF, READONLY, UNASSIGNED } from '../variables/variable.ts';
import { evaluateFor } from './arithmetic-command.ts';
import type { Run } from './control.ts';
import { Matcher } from './matcher.ts';
import type { Shell } from './shell.ts';
import { asCommand } from './steps.ts';
import { xtrace } from './xtrace.ts';

/** `name[...]` with its brackets unquoted. Bash expands such a subscript only once. */
export function isWrittenAsElement({ text }: Word): boolean {
  return /^[A-Za-z_]\w*\[.+\]$/s.test(text);
}

function isSet(shell: Shell, operand: Bytes): boolean {
  const { variables } = shell;
  if (/^\d+$/.test(operand)) return Number(operand) <= variables.positionalCount;
  const { name, subscript } = splitReference(operand) ?? {};
  if (name === undefined) return false;
  // A nameref to an element never counts as set.
  if (subscript === undefined) return lookUp(variables, name)?.text !== undefined;
  const associative = isAssociative(variables, name);
  if (isListSubscript(subscript) && (!associative || !shell.has.atIsKey))
    return itemsOf(lookUp(variables, name), false).values.length > 0;
  return elementOf(shell, name, shell.expandSubscript(subscript, associative)) !== undefined;
}

/** Answers the tests that ask about the shell: `-v name`, `-R nameref` and `-o option`. */
export class ShellTests implements TestHost {
  constructor(
    private readonly shell: Shell,
    readonly bracket: boolean,
    private readonly builtin = false,
  ) {}

  get notes(): Note[] | undefined {
    return this.shell.step?.notes;
  }

  knows(operator: Bytes): boolean {
    return this.shell.uses(operator === '-v' ? 'isSet' : 'namerefs');
  }

  get lacksOperand(): boolean {
    return !this.shell.has.trailingOperatorIsWord;
  }

  get strictDescriptor(): boolean {
    return this.shell.has.stricterUsage;
  }

  shellTest(letter: 'v' | 'R' | 'o', operand: Bytes): boolean {
    const { shell } = this;
    if (letter === 'v') return isSet(shell, this.builtin ? (keepKey(shell.variables, operand) ?? '') : operand);
    if (letter === 'o') return SET_NAMES.some((name) => name === operand && shell.options[name]);
    const variable = shell.variables.find(operand);
    return variable?.assigned === true && (variable.flags & NAMEREF) !== 0;
  }
}

function regexSource({ options, utf8 }: Shell, source: Bytes): RegexSource {
  return { source, syntax: 'extended', options: { utf8, ignoreCase: options.nocasematch } };
}

/** Gives the status: 2 for a regular expression that does not compile. */
function matchRegex(shell: Shell, subject: Bytes, source: Bytes): number {
  let offsets: number[] | undefined;
  try {
    offsets = compileRegex(source, {
      syntax: 'extended',
      ignoreCase: shell.options.nocasematch,
      utf8: shell.utf8,
    }).exec(subject);
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    shell.report({ kind: 'bad-regex', regex: source, reason: error.message }, '[[');
    shell.step?.notes.push({
      type: 'regex',
      subject,
      regex: regexSource(shell, source),
      groups: undefined,
      invalid: error.message,
    });
    return 2;
  }
  const texts: Bytes[] = [];
  const groups: (Range | undefined)[] | undefined = shell.step && offsets && [];
  for (let at = 0; offsets && at < offsets.length; at += 2) {
    const start = offsets[at] as number;
    const end = offsets[at + 1] as number;
    texts.push(start < 0 ? '' : subject.slice(start, end));
    groups?.push(start < 0 ? undefined : [start, end]);
  }
  shell.step?.notes.push({ type: 'regex', subject, regex: regexSource(shell, source), groups });
  const { variables } = shell;
  const variable =
    variables.findIn(variables.global, 'BASH_REMATCH') ?? variables.create('BASH_REMATCH', variables.global);
  variables.setValue(
    variable,
    new IndexedArray(texts),
    (variable.flags & ~UNASSIGNED) | (shell.has.readonlyMatches ? READONLY : 0),
  );
  return offsets ? 0 : 1;
}

type Comparison = (left: Integer, right: Integer) => boolean;

const COMPARISONS = new Map<string, Comparison>([
  ['-eq', (left, right) => left === right],
  ['-ne', (left, right) => left !== right],
  ['-lt', (left, right) => left < right],
  ['-le', (left, right) => left <= right],
  ['-gt', (left, right) => left > right],
  ['-ge', (left, right) => left >= right],
]);

/** Reports an answer, and gives its status. `[[ word ]]` has no operator, though it is read as `-n word`. */
function answer(
  shell: Shell,
  node: Condition & { operator: Bytes },
  result: boolean,
  left: Bytes,
  right?: Bytes,
): number {
  if (shell.step) {
    const operands = right === undefined ? [left] : [left, right];
    const operator = node.type === 'unary' && node.start === node.operand.start ? undefined : node.operator;
    const files = filesAskedAbout(shell.process, operator, operands);
    shell.step.notes.push({ type: 'test', span: node, operator, operands, result, files });
  }
  return result ? 0 : 1;
}

function compareTexts(shell: Shell, node: Of<'binary'>, operator: Bytes, left: Bytes, right: Bytes): number {
  const result =
    operator === '<'
      ? left < right
      : operator === '>'
        ? left > right
        : compareFiles(shell.process, operator as '-nt' | '-ot' | '-ef', left, right);
  return answer(shell, node, result, left, right);
}

function compareNumbers(shell: Shell, node: Of<'binary'>, compare: Comparison, left: Bytes, right: Bytes): number {
  const first = evaluateFor(shell, '[[', left);
  const second = first === undefined ? undefined : evaluateFor(shell, '[[', right);
  const result = second !== undefined && compare(first as Integer, second);
  shell.step?.notes.push({
    type: 'test',
    span: node,
    operator: node.operator,
    operands: [left, right],
    result,
    numbers: second === undefined ? undefined : [first as Integer, second],
  });
  return result ? 0 : 1;
}

function negate(status: number, shell: Shell): number {
  shell.step?.notes.push({ type: 'logic', operator: '!', result: status !== 0 });
  return status === 0 ? 1 : 0;
}

/** Where the operand is `evaluated` afterwards, its subscripts are still expanded only once. */
function compileOperand(word: Word, evaluated: boolean): TextExpander {
  const parts = compileParts(word.parts, { word, quoted: false, tilde: 'start', fields: false });
  return compileText(word, 'test-operand', evaluated ? protectSubscripts(parts) : parts);
}

type Of<Type> = Extract<Condition, { type: Type }>;

function withOperand(expand: TextExpander, use: (operand: Bytes, shell: Shell) => Eventually<number>): Run {
  return (shell) => {
    const operand = expand(shell, shell.step?.words);
    return typeof operand === 'string' ? use(operand, shell) : later(operand, use, shell);
  };
}

function show(shell: Shell, negated: boolean, ...words: Bytes[]): void {
  xtrace(shell, `[[ ${negated ? '! ' : ''}${words.map((word) => word || "''").join(' ')} ]]`);
}

function compileNegation(operand: Run): Run {
  return (shell) => {
    const status = operand(shell);
    return typeof status === 'number' ? negate(status, shell) : later(status, negate, shell);
  };
}

function combine(status: number, shell: Shell, operator: '&&' | '||', skipped?: Condition): number {
  shell.step?.notes.push({ type: 'logic', operator, result: status === 0, skipped });
  return status;
}

function compileConnective(node: Condition & { type: 'and' | 'or' }): Run {
  const left = compileCondition(node.left);
  let right: Run | undefined;
  const operator = node.type === 'and' ? '&&' : '||';
  const proceed = (first: number, shell: Shell): Eventually<number> => {
    if ((first === 0) !== (operator === '&&')) return combine(first, shell, operator, node.right);
    const status = (right ??= compileCondition(node.right))(shell);
    return typeof status === 'number' ? combine(status, shell, operator) : later(status, combine, shell, operator);
  };
  return (shell) => {
    const status = left(shell);
    return typeof status === 'number' ? proceed(status, shell) : later(status, proceed, shell);
  };
}

function compileUnary(node: Of<'unary'>, negated: boolean): Run {
  const operator = intern(node.operator);
  const expand = compileOperand(node.operand, operator === '-v' && isWrittenAsElement(node.operand));
  return withOperand(expand, (operand, shell) => {
    if (shell.options.xtrace) show(shell, negated, operator, operand);
    return answer(
      shell,
      node,
      unaryTest(shell.process, operator[1] as string, operand, new ShellTests(shell, false)),
      operand,
    );
  });
}

function statusOfMatch(matched: boolean, operator: Bytes): number {
  return matched === (operator === '!=') ? 1 : 0;
}

function compileMatch(node: Of<'binary'>, operator: Bytes, negated: boolean): Run {
  const matcher = new Matcher(node.right, operator, (shell, subject, pattern) =>
    show(shell, negated, subject, operator, pattern),
  );
  return withOperand(compileOperand(node.left, false), (subject, shell) => {
    const matched = matcher.matches(shell, subject);
    return typeof matched === 'boolean' ? statusOfMatch(matched, operator) : later(matched, statusOfMatch, operator);
  });
}

function compileBinary(node: Of<'binary'>, operator: Bytes, negated: boolean): Run {
  const compare = COMPARISONS.get(operator);
  const numeric = compare !== undefined;
  const expandRight = operator === '=~' ? compileText(node.right, 'regex') : compileOperand(node.right, numeric);
  const test = (right: Bytes, shell: Shell, left: Bytes): number => {
    if (shell.options.xtrace) show(shell, negated, left, operator, right);
    if (compare) return compareNumbers(shell, node, compare, left, right);
    return operator === '=~' ? matchRegex(shell, left, right) : compareTexts(shell, node, operator, left, right);
  };
  return withOperand(compileOperand(node.left, numeric), (left, shell) => {
    const expand = shell.has.quotedRegex ? expandRight : compileText(node.right, 'test-operand');
    const right = expand(shell, shell.step?.words);
    return typeof right === 'string' ? test(right, shell, left) : later(right, test, shell, left);
  });
}

/** `negated` only shows in `set -x`. */
function compileCondition(node: Condition, negated = false): Run {
  switch (node.type) {
    case 'parentheses':
      return compileCondition(node.operand);
    case 'not':
      return compileNegation(compileCondition(node.operand, !negated));
    case 'and':
    case 'or':
      return compileConnective(node);
    case 'unary':
      return compileUnary(node, negated);
    case 'binary': {
      const operator = intern(node.operator);
      const matches = operator === '==' || operator === '=' || operator === '!=';
      return (matches ? compileMatch : compileBinary)(node, operator, negated);
    }
  }
}

export function compileConditional(node: Conditional): Run {
  return asCommand(node, 'conditional', compileCondition(node.condition));
}
