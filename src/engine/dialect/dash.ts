import type { Bytes } from '../text/bytes.ts';
import { BASH_MESSAGES as BASH } from './bash-messages.ts';
import type { Dialect } from './dialect.ts';
import type { Messages } from './messages.ts';
import type { ArithmeticFault, Problem } from './problems.ts';
import { type ErrorCode, SYSTEM_MESSAGES as SYSTEM } from './system-errors.ts';

/** dash has words of its own for a path that leads nowhere, by what it wanted there. */
function reason(code: ErrorCode, missing: string): string {
  return code === 'ENOENT' || code === 'ENOTDIR' ? missing : SYSTEM[code];
}

const illegalNumber = (word: Bytes | undefined): Bytes => `Illegal number: ${word}`;

function unexpected(token: string, expected: string | undefined): Bytes {
  if (expected === undefined || expected === '\n') return `Syntax error: ${token} unexpected`;
  return `Syntax error: ${token} unexpected (expecting ${expected === 'word' ? expected : `"${expected}"`})`;
}

const UNCLOSED: Record<string, string> = {
  '`': 'EOF in backquote substitution',
  '}': "Missing '}'",
  '))': "Missing '))'",
  ')': 'end of file unexpected (expecting ")")',
};
const unclosed = ({ close }: { close: string }): Bytes =>
  `Syntax error: ${UNCLOSED[close] ?? 'Unterminated quoted string'}`;

const ARITHMETIC: Partial<Record<ArithmeticFault, string>> = {
  'division-by-zero': 'division by zero',
  operand: 'expecting primary',
  branch: 'expecting primary',
  colon: "expecting ':'",
  'open-parenthesis': "expecting ')'",
};

const USAGE: Record<string, string> = {
  getopts: 'Usage: getopts optstring var [arg...]',
  kill: 'Usage: kill [-s sigspec | -signum | -sigspec] [pid | job]... or\nkill -l [exitstatus]',
  printf: 'usage: printf format [arg ...]',
  read: 'arg count',
};

const messages: Messages = {
  ...BASH,
  'command-not-found': ({ name }) => `${name}: not found`,
  'cannot-execute': ({ path, code, again }) =>
    again ? [] : `${path}: ${reason(code === 'EISDIR' ? 'EACCES' : code, 'not found')}`,
  'bad-interpreter': ({ path }) => `${path}: not found`,
  'binary-file': ({ path }) => `${path}: ${SYSTEM.ENOEXEC}`,
  'not-found': ({ what, name }) => `${name}${what === 'alias' ? '' : ':'} not found`,
  killed: ({ signal }) => signal,
  'invalid-signal': ({ word, listing }, { builtin }) =>
    builtin === 'trap' ? `${word}: bad trap` : `invalid signal number or ${listing ? 'exit status' : 'name'}: ${word}`,
  'bad-job': (problem, context) => {
    const { word, why } = problem;
    if (why === 'no-job') return word === 'current' ? 'No current job' : `No such job: ${word}`;
    if (why === 'no-process') return `${SYSTEM.ESRCH}\n`;
    if (why === 'not-a-child') return [];
    return why === 'not-a-pid' || why === 'not-a-target' ? illegalNumber(word) : BASH['bad-job'](problem, context);
  },
  'function-nesting': ({ limit }) => `Maximum function recursion depth (${limit}) reached`,

  usage: (_, { builtin }) => USAGE[builtin ?? ''] ?? [],
  'invalid-option': ({ option }) => `Illegal option -${option[1]}`,
  'missing-option-value': ({ option }, { builtin }) =>
    builtin ? `No arg for ${option} option` : `${option} requires an argument`,
  'invalid-option-name': ({ name }) => `Illegal option -o ${name}`,
  'not-a-number': ({ word }, { builtin }) => (builtin === 'ulimit' ? 'bad number' : illegalNumber(word)),
  'out-of-range': ({ word, of }) => (of === 'shift' ? "can't shift that many" : illegalNumber(word)),
  'invalid-mode': ({ word }) => `Illegal mode: ${word}`,
  misplaced: (problem, context) =>
    ({ function: 'not in a function', 'job-control': 'No current job' })[problem.needs as string] ??
    BASH.misplaced(problem, context),
  'script-option': ({ letter, why }) =>
    why === 'unknown' ? `Illegal option -${letter}` : `No arg for -${letter} option`,
  'cannot-set-limit': ({ code }) => `error setting limit (${SYSTEM[code]})`,

  'file-error': ({ path, code, action }) => {
    if (action === 'cd') return `can't cd to ${path}`;
    return action === 'output'
      ? `cannot create ${path}: ${reason(code, 'Directory nonexistent')}`
      : `cannot open ${path}: ${reason(code, 'No such file')}`;
  },
  'io-error': (_, { builtin }) => `${builtin}: I/O error`,
  'bad-descriptor': ({ descriptor }) => `${descriptor}: ${SYSTEM.EBADF}`,
  'ambiguous-redirect': () => 'Syntax error: Bad fd number',
  noclobber: ({ path }) => `cannot create ${path}: ${SYSTEM.EEXIST}`,
  'out-of-descriptors': () => 'Pipe call failed',
  'lost-directory': ({ code }) => `getcwd() failed: ${SYSTEM[code]}`,

  'invalid-name': ({ word }) => `${word.replace(/(?<=.)=.*/s, '')}: bad variable name`,
  readonly: ({ name }) => `${name}: is read only`,
  unbound: ({ name }) => `${name}: parameter not set`,
  'required-parameter': ({ label, colon, text }) =>
    `${label}: ${text ?? `parameter not set${colon ? ' or null' : ''}`}`,
  'bad-substitution': () => 'Bad substitution',
  'unassignable-parameter': ({ name }) => `${name}: bad variable name`,
  arithmetic: ({ why, expression }) => `arithmetic expression: ${ARITHMETIC[why] ?? 'expecting EOF'}: "${expression}"`,
  'null-byte': () => [],

  'test-bracket': () => 'missing ]',
  'test-integer': ({ word }) => illegalNumber(word),
  'test-operator': ({ word }) => `${word}: unexpected operator`,
  'test-leftover': ({ after }) => `${after && `${after}: `}unexpected operator`,
  'test-operand': ({ last }) => `${last}: argument expected`,
  'test-parenthesis': () => 'closing paren expected',

  'printf-number': ({ word, why }) =>
    `${word}: ${{ invalid: 'expected numeric value', partial: 'not completely converted', range: 'Numerical result out of range' }[why]}`,
  'printf-format': ({ written, letter }) => (letter ? `${written}: invalid directive` : 'missing format character'),

  'unexpected-token': ({ token, class: type, expected }) =>
    unexpected(type === 'reserved' || type === 'operator' ? `"${token}"` : type, expected),
  'unexpected-end': ({ expected }) => unexpected('end of file', expected),
  unclosed,
  'unclosed-expansion': unclosed,
  'bad-name': ({ of }) => `Syntax error: Bad ${of === 'loop' ? 'for loop variable' : 'function name'}`,
  'unended-here-document': () => [],
  'outlying-here-documents': () => [],
};

function isBare(problem: Problem): boolean {
  return (
    (problem.kind === 'not-found' && problem.what === 'alias') ||
    problem.kind === 'killed' ||
    problem.kind === 'script-option'
  );
}

export const dialect: Dialect = {
  name: 'dash',
  version: '0.5.12',
  messages,
  startOf: (problem) => (isBare(problem) ? '' : undefined),
};
