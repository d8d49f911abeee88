import { LimitError } from '../limits.ts';
import { quoteUnprintable } from '../text/quoting.ts';
import {
  arithmeticMessage,
  conditionalMessage,
  HISTORY,
  invalidNumber,
  MAKING,
  NOT_FOUND,
  NUMBERS,
  RANGES,
  SETTINGS,
} from './bash-words.ts';
import type { Messages } from './messages.ts';
import { SYSTEM_MESSAGES as SYSTEM } from './system-errors.ts';

/** The words of Bash 5.2. */
export const BASH_MESSAGES: Messages = {
  'command-not-found': ({ name, byExec }, { utf8 }) =>
    byExec ? `${name}: not found` : `${quoteUnprintable(name, utf8)}: command not found`,
  'cannot-execute': ({ path, code, again }) => `${path}: ${again ? 'cannot execute: ' : ''}${SYSTEM[code]}`,
  'bad-interpreter': ({ path }) => `${path}: cannot execute: required file not found`,
  'binary-file': ({ path, by }) =>
    `${path}: cannot execute binary file${by === 'execution' ? `: ${SYSTEM.ENOEXEC}` : ''}`,
  'not-found': ({ what, name }) => NOT_FOUND[what]?.(name) ?? `${name}: not found`,
  killed: ({ pid, signal, command }) => `${`${pid}`.padStart(5)} ${signal.padEnd(24)}${command}`,
  'invalid-signal': ({ word }) => `${word}: invalid signal specification`,
  'bad-job': ({ word, why }) =>
    ({
      'no-job': `${word}: no such job`,
      ambiguous: `${word}: ambiguous job spec`,
      'no-process': `(${word}) - ${SYSTEM.ESRCH}`,
      'not-a-child': `pid ${word} is not a child of this shell`,
      'not-a-pid': `\`${word}': not a pid or valid job spec`,
      'not-a-target': `${word}: arguments must be process or job IDs`,
      uncontrolled: `job ${word} started without job control`,
      ended: 'job has terminated',
      'in-background': `job ${word} already in background`,
    })[why],
  'bad-function': ({ name, by }) =>
    ({
      declare: "cannot use `-f' to make functions",
      export: `${name}: cannot export`,
      import: `error importing function definition for \`${name}'`,
    })[by],
  'function-nesting': ({ name, limit }) => `${name}: maximum function nesting level exceeded (${limit})`,
  'history-expansion': ({ word, why }) => `${word}: ${HISTORY[why]}`,
  restricted: ({ word, what }) =>
    `${word === undefined ? '' : `${word}: `}restricted${what ? `: cannot ${what === 'path' ? "specify `/' in command names" : 'redirect output'}` : ''}`,
  limit: ({ limit }) => new LimitError(limit).message,
  unsupported: ({ what, word }) =>
    ({
      network: `${word}: network redirections are not supported in Shellscope`,
      'loadable-builtin': `${word}: loadable builtins are not supported in Shellscope`,
      option: `${word}: not supported in Shellscope`,
      'waiting-command': 'a command that waits is not supported in a computed subscript, PS4 or ${x@P}',
      arguments: 'the arguments may hold words and redirections only: quote any |, ; or &',
      'vi-mode': 'vi editing mode is not supported in Shellscope: the keys stay those of Emacs',
      'editing-mode': `${word} editing mode is not supported in Shellscope`,
      keymap: `the keymap ${word} is not supported in Shellscope`,
      'readline-variable': `the Readline variable ${word} is not supported in Shellscope`,
      'readline-command': `the Readline command ${word} is not supported in Shellscope`,
      'readline-directive': `${word}: directives are not supported in Shellscope`,
      editor: 'an editor inside the terminal is not supported in Shellscope: use fc -s, or name a command with -e',
    })[what],

  usage: () => [],
  'invalid-option': ({ option }) => `${option}: invalid option`,
  'missing-option-value': ({ option }) => `${option}: option requires an argument`,
  'invalid-option-name': ({ name, of }) =>
    `${name}: invalid ${{ set: 'option', shopt: 'shell option', action: 'action' }[of]} name`,
  'conflicting-options': ({ of }) =>
    ({
      shopt: 'cannot set and unset shell options simultaneously',
      unset: 'cannot simultaneously unset a function and a variable',
      history: 'cannot use more than one of -anrw',
      trap: 'cannot specify both -p and -P',
    })[of],
  'missing-operand': ({ what }) =>
    ({
      file: 'filename argument required',
      expression: 'expression expected',
      array: 'empty array variable name',
      signal: '-P requires at least one signal name',
      directory: 'null directory',
    })[what],
  'too-many-arguments': ({ word }) => (word === undefined ? 'too many arguments' : `${word}: invalid argument`),
  'not-a-number': ({ word, as }) => (as === 'based-number' ? invalidNumber(word) : `${word}: ${NUMBERS[as]}`),
  'out-of-range': ({ word, of }) => `${word === undefined ? '' : `${word}: `}${RANGES[of]} out of range`,
  'invalid-mode': ({ character, expected }) => `\`${character}': invalid symbolic mode ${expected}`,
  misplaced: ({ needs }) => SETTINGS[needs],
  'empty-directory-stack': ({ swapping }) => (swapping ? 'no other directory' : 'directory stack empty'),
  'variable-needed': ({ name }) => `${name} not set`,
  'script-option': ({ letter, why }) =>
    `${why === 'unknown' ? 'illegal option' : 'option requires an argument'} -- ${letter}`,
  'cannot-set-limit': ({ resource, code }) => `${resource}: cannot modify limit: ${SYSTEM[code]}`,
  'bad-binding': ({ line, why }) =>
    `${line}: ${{ unterminated: 'no key sequence terminator', unquoted: 'first non-whitespace character is not `"\'', 'no-colon': 'missing colon separator' }[why]}`,
  'doubtful-option': ({ option }) => `warning: ${option} option may not work as you expect`,

  'file-error': ({ path, code, action }, { utf8 }) => {
    if (action === 'source' && code === 'EISDIR') return `${path}: is a directory`;
    const failed = { history: 'create', bindings: 'read', temporary: 'open temp file' }[action as string];
    return `${action === 'cd' ? quoteUnprintable(path, utf8) : path}: ${failed ? `cannot ${failed}: ` : ''}${SYSTEM[code]}`;
  },
  'io-error': ({ direction, descriptor, code }) =>
    `${direction} error: ${direction === 'read' ? `${descriptor}: ` : ''}${SYSTEM[code]}`,
  'bad-descriptor': ({ word, by }) => `${word}: ${by === 'option' ? 'invalid file descriptor: ' : ''}${SYSTEM.EBADF}`,
  'ambiguous-redirect': ({ word }) => `${word}: ambiguous redirect`,
  noclobber: ({ path }) => `${path}: cannot overwrite existing file`,
  'out-of-descriptors': ({ making, code }) => `${MAKING[making]}: ${SYSTEM[code]}`,
  'lost-directory': ({ code }) =>
    `error retrieving current directory: getcwd: cannot access parent directories: ${SYSTEM[code]}`,

  'invalid-name': ({ word, of }) => `\`${word}': ${of === 'alias' ? 'invalid alias name' : 'not a valid identifier'}`,
  readonly: ({ name, of, unsetting }) => `${name}: ${unsetting ? 'cannot unset: ' : ''}readonly ${of}`,
  unchangeable: ({ name, by }) => `${name}: cannot ${by === 'unset' ? 'unset' : 'assign fd to variable'}`,
  'bad-subscript': ({ name, subscript, in: use }) =>
    `${{ read: name, length: `${subscript}]`, assignment: `${name}[${subscript}]`, unset: `[${subscript}]` }[use]}: bad array subscript`,
  'bad-element': ({ name, written, why }) =>
    why === 'no-key'
      ? `${name}: ${written}: must use subscript when assigning associative array`
      : `${written}: ${why === 'all' ? 'cannot assign to non-numeric index' : 'bad array subscript'}`,
  'array-kind': ({ name, wanted }) =>
    `${name}: ${
      {
        indexed: 'cannot convert associative to indexed array',
        associative: 'cannot convert indexed to associative array',
        scalar: 'cannot destroy array variables in this way',
        'list-target': 'not an indexed array',
        any: 'not an array variable',
      }[wanted]
    }`,
  'list-in-element': ({ name, subscript }) => `${name}[${subscript}]: cannot assign list to array member`,
  'bad-nameref': ({ name, target, why }) =>
    ({
      'not-a-name': `\`${target}': invalid variable name for name reference`,
      itself: `${name}: nameref variable self references not allowed`,
      array: `${name}: reference variable cannot be an array`,
    })[why],
  'circular-nameref': ({ name }) => `warning: ${name}: circular name reference`,
  'nameref-dropped': ({ name }) => `warning: ${name}: removing nameref attribute`,
  'bad-setting': ({ name, value, as }) =>
    ({
      locale: `warning: setlocale: ${name}: cannot change locale (${value}): ${SYSTEM.ENOENT}`,
      'own-locale': `warning: setlocale: ${name}: cannot change locale (${value})`,
      level: `${name}: ${value}: compatibility value out of range`,
      descriptor: `${name}: ${value}: invalid value for trace file descriptor`,
      format: `${name}: \`${value}': invalid format character`,
    })[as],

  unbound: ({ label }) => `${label}: unbound variable`,
  'required-parameter': ({ label, colon, text }) =>
    `${label}: ${text ?? `parameter ${colon ? 'null or ' : ''}not set`}`,
  'bad-substitution': ({ word }) => `${word}: bad substitution`,
  'bad-indirection': ({ name, value }) =>
    value === undefined ? `${name}: invalid indirect expansion` : `${value}: invalid variable name`,
  'unassignable-parameter': ({ name }) => `$${name}: cannot assign in this way`,
  'negative-length': ({ length }) => `${length}: substring expression < 0`,
  'no-match': ({ pattern }) => `no match: ${pattern}`,
  arithmetic: (problem) => arithmeticMessage(problem),
  'bad-regex': () => [],
  'null-byte': () => 'warning: command substitution: ignored null byte in input',

  'test-bracket': () => "missing `]'",
  'test-integer': ({ word }) => `${word}: integer expression expected`,
  'test-operator': ({ word, expected }) => `${word}: ${expected} operator expected`,
  'test-leftover': ({ word }) => (word[0] === '-' ? `syntax error: \`${word}' unexpected` : 'too many arguments'),
  'test-operand': () => 'argument expected',
  'test-parenthesis': ({ found }) => `\`)' expected${found === undefined ? '' : `, found ${found}`}`,

  'printf-number': ({ word, why }) =>
    why === 'range' ? `warning: ${word}: Numerical result out of range` : invalidNumber(word),
  'printf-format': ({ written, letter, why }) =>
    ({
      conversion: letter ? `\`${letter}': invalid format character` : `\`${written}': missing format character`,
      time: `warning: \`${letter}': invalid time format specification`,
      digits: `missing ${letter === 'x' ? 'hex' : 'unicode'} digit for \\${letter}`,
      name: `\`${written}': not a valid identifier`,
    })[why],

  'unexpected-token': ({ token, class: type, text }, { utf8, interactive }) => [
    `syntax error near ${type === 'text' ? `\`${token}'` : `unexpected token \`${quoteUnprintable(token, utf8)}'`}`,
    ...(interactive ? [] : [`\`${text}'`]),
  ],
  'unexpected-end': () => 'syntax error: unexpected end of file',
  unclosed: ({ close }) => `unexpected EOF while looking for matching \`${close}'`,
  'unclosed-expansion': ({ close, text }) =>
    close === '}'
      ? `${text}: bad substitution`
      : `bad substitution: no closing ${close === '`' ? '"`"' : `\`${close}'`} in ${text}`,
  'bad-conditional': conditionalMessage,
  'bad-name': ({ word }) => `\`${word}': not a valid identifier`,
  'bad-arithmetic-for': ({ count, text }) =>
    count === undefined
      ? []
      : [
          `syntax error: ${count < 3 ? 'arithmetic expression required' : "`;' unexpected"}`,
          `syntax error: \`((${text}))'`,
        ],
  'unended-here-document': ({ delimiter, line }) =>
    `warning: here-document at line ${line} delimited by end-of-file (wanted \`${delimiter}')`,
  'outlying-here-documents': ({ count }) =>
    `warning: command substitution: ${count} unterminated here-document${count > 1 ? 's' : ''}`,
};
