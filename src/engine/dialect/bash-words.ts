import type { Bytes } from '../text/bytes.ts';
import type { MessageContext } from './messages.ts';
import type { ArithmeticFault, HistoryFault, Making, NumberRole, ProblemOf, Setting, Sought } from './problems.ts';

export const NOT_FOUND: Partial<Record<Sought, (name: Bytes) => Bytes>> = {
  'function-to-mark': (name) => `${name}: not a function`,
  builtin: (name) => `${name}: not a shell builtin`,
  'loaded-builtin': (name) => `${name}: not dynamically loaded`,
  'file-on-path': (name) => `${name}: file not found`,
  'help-topic': (name) => `no help topics match \`${name}'.  Try \`help help' or \`man -k ${name}' or \`info ${name}'.`,
  'history-entry': () => 'no command found',
  completion: (name) => `${name}: no completion specification`,
  'completion-function': (name) => `completion: function \`${name}' not found`,
  'readline-command': (name) => `\`${name}': unknown function name`,
};

export const HISTORY: Record<HistoryFault, string> = {
  event: 'event not found',
  word: 'bad word specifier',
  modifier: 'unrecognized history modifier',
  'no-substitution': 'no previous substitution',
  substitution: 'substitution failed',
  any: 'history expansion failed',
};

export const NUMBERS: Record<NumberRole, string> = {
  argument: 'numeric argument required',
  number: 'invalid number',
  'based-number': 'invalid number',
  descriptor: 'invalid file descriptor specification',
  timeout: 'invalid timeout specification',
  'line-count': 'invalid line count',
  origin: 'invalid array origin',
  quantum: 'invalid callback quantum',
};

export const RANGES: Record<ProblemOf<'out-of-range'>['of'], string> = {
  loops: 'loop count',
  shift: 'shift count',
  mask: 'octal number',
  limit: 'limit',
  stack: 'directory stack index',
  history: 'history position',
};

export const SETTINGS: Record<Setting, string> = {
  function: 'can only be used in a function',
  'function-or-source': "can only `return' from a function or sourced script",
  loop: "only meaningful in a `for', `while', or `until' loop",
  'login-shell': "not login shell: use `exit'",
  'job-control': 'no job control',
  'job-control-to-suspend': 'cannot suspend: no job control',
  'parent-shell': 'cannot suspend a login shell',
  hashing: 'hashing disabled',
  completion: 'not currently executing completion function',
  'line-editing': 'warning: line editing not enabled',
};

export const MAKING: Record<Making, string> = {
  pipeline: 'pipe error',
  'command-substitution': 'cannot make pipe for command substitution',
  'process-substitution': 'cannot make pipe for process substitution',
  'here-document': 'cannot create temp file for here-document',
  duplicate: 'redirection error: cannot duplicate fd',
};

const ARITHMETIC: Record<ArithmeticFault, string> = {
  'division-by-zero': 'division by 0',
  'negative-exponent': 'exponent less than 0',
  recursion: 'expression recursion level exceeded',
  digit: 'value too great for base',
  'second-base': 'invalid number',
  base: 'invalid arithmetic base',
  'no-digits': 'invalid integer constant',
  operand: 'syntax error: operand expected',
  operator: 'syntax error: invalid arithmetic operator',
  leftover: 'syntax error in expression',
  'open-subscript': 'bad array subscript',
  'open-parenthesis': "missing `)'",
  assignment: 'attempted assignment to non-variable',
  increment: 'assignment requires lvalue',
  branch: 'expression expected',
  colon: "`:' expected for conditional expression",
};

export function arithmeticMessage(
  { why, expression, token }: ProblemOf<'arithmetic'>,
  reason = ARITHMETIC[why],
): Bytes {
  const operator = why === 'increment' ? `${token.slice(0, 2)}: ` : '';
  return `${expression.replace(/^[ \t]+/, '')}: ${operator}${reason} (error token is "${token}")`;
}

export function invalidNumber(word: Bytes): Bytes {
  return `${word}: invalid ${/^0\d/.test(word) ? 'octal ' : word.startsWith('0x') ? 'hex ' : ''}number`;
}

export function conditionalMessage({ wanted, token, named }: ProblemOf<'bad-conditional'>): Bytes[] {
  const quoted = named ? `\`${token}'` : '';
  const found = quoted && `unexpected token ${quoted}, `;
  if (wanted === 'more') return ["unexpected EOF while looking for `]]'"];
  if (wanted === 'close') return [`syntax error in conditional expression${quoted && `: unexpected token ${quoted}`}`];
  if (wanted === 'operator') return [`${found}conditional binary operator expected`];
  if (wanted === 'parenthesis') return [`${found}expected \`)'`];
  if (wanted !== 'expression')
    return [`unexpected argument ${quoted && `${quoted} `}to conditional ${wanted.split('-')[0]} operator`];
  // The token that an open quote leaves is shown as the byte 255, and one without a name by its number in the grammar.
  const name = token === undefined ? "`\xff'" : quoted || (/^\d/.test(token) ? 284 : 283);
  return token === ']]' ? [] : [`unexpected token ${name} in conditional command`];
}

/** What the Bashes other than 5.2 add to the messages about `[[ ]]`. */
export function nearMessage({ near }: ProblemOf<'bad-conditional'>, { interactive }: MessageContext): Bytes[] {
  return near ? [`syntax error near \`${near.word}'`, ...(interactive ? [] : [`\`${near.text}'`])] : [];
}
