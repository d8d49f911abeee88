import { BASH_MESSAGES as BASH } from './bash-messages.ts';
import { arithmeticMessage, nearMessage } from './bash-words.ts';
import type { Dialect } from './dialect.ts';
import type { ArithmeticFault } from './problems.ts';
import { SYSTEM_MESSAGES as SYSTEM } from './system-errors.ts';

const ARITHMETIC: Partial<Record<ArithmeticFault, string>> = {
  operand: 'arithmetic syntax error: operand expected',
  operator: 'arithmetic syntax error: invalid arithmetic operator',
  leftover: 'arithmetic syntax error in expression',
};

export const dialect: Dialect = {
  name: 'bash-5.3',
  version: '5.3.15',
  messages: {
    ...BASH,
    arithmetic: (problem) => arithmeticMessage(problem, ARITHMETIC[problem.why]),
    'bad-interpreter': ({ path, interpreter }) => `${path}: ${interpreter}: bad interpreter: ${SYSTEM.ENOENT}`,
    'cannot-execute': (problem, context) => (problem.again ? [] : BASH['cannot-execute'](problem, context)),
    'bad-job': (problem, context) =>
      BASH['bad-job'](problem.why === 'not-a-target' ? { ...problem, why: 'not-a-pid' } : problem, context),
    'bad-subscript': (problem, context) =>
      BASH['bad-subscript'](problem.in === 'length' ? { ...problem, in: 'unset' } : problem, context),
    'bad-regex': ({ regex, reason }) => `invalid regular expression \`${regex}': ${reason}`,
    killed: ({ pid, signal, command }) => `${`${pid}`.padStart(5)} ${signal.padEnd(27)}${command}`,
    'io-error': (problem, context) =>
      problem.direction === 'read'
        ? `${problem.descriptor}: read error: ${SYSTEM[problem.code]}`
        : BASH['io-error'](problem, context),
    'test-integer': ({ word }) => `${word}: integer expected`,
    'printf-number': (problem, context) =>
      problem.why === 'range'
        ? `${problem.word}: Numerical result out of range`
        : BASH['printf-number'](problem, context),
    'unexpected-end': ({ open }) =>
      `syntax error: unexpected end of file${open ? ` from \`${open.keyword}' command on line ${open.line}` : ''}`,
    'bad-conditional': (problem, context) =>
      [
        BASH['bad-conditional']({ ...problem, named: problem.token !== undefined }, context),
        nearMessage(problem, context),
      ].flat(),
  },
  startOf: ({ kind }, file) => (kind === 'bad-interpreter' ? `${file}: ` : undefined),
  usage: {
    '.': '. [-p path] filename [arguments]',
    source: 'source [-p path] filename [arguments]',
    cd: 'cd [-L|[-P [-e]]] [-@] [dir]',
    compgen:
      'compgen [-V varname] [-abcdefgjksuv] [-o option] [-A action] [-G globpat] [-W wordlist] [-F function] [-C command] [-X filterpat] [-P prefix] [-S suffix] [word]',
    export: 'export [-fn] [name[=value] ...] or export -p [-f]',
    read: 'read [-Eers] [-a array] [-d delim] [-i text] [-n nchars] [-N nchars] [-p prompt] [-t timeout] [-u fd] [name ...]',
    trap: 'trap [-Plp] [[action] signal_spec ...]',
  },
};
