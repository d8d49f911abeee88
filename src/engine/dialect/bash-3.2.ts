import { BASH_MESSAGES as BASH } from './bash-messages.ts';
import { arithmeticMessage, nearMessage } from './bash-words.ts';
import type { Dialect } from './dialect.ts';
import { SYSTEM_MESSAGES as SYSTEM } from './system-errors.ts';

export const dialect: Dialect = {
  name: 'bash-3.2',
  version: '3.2.57',
  messages: {
    ...BASH,
    // The token of a division by zero starts after the divisor, if anything does.
    arithmetic: (problem) =>
      arithmeticMessage(
        problem.why === 'division-by-zero' ? { ...problem, token: problem.token.replace(/^\w+(?=.)/s, '') } : problem,
      ),
    'command-not-found': ({ name, byExec }) => `${name}: ${byExec ? '' : 'command '}not found`,
    'cannot-execute': (problem, context) =>
      problem.code === 'EISDIR' && !problem.again
        ? `${problem.path}: is a directory`
        : BASH['cannot-execute'](problem, context),
    'bad-interpreter': ({ path, interpreter }) => `${path}: ${interpreter}: bad interpreter: ${SYSTEM.ENOENT}`,
    'binary-file': ({ path }) => `${path}: cannot execute binary file`,
    'file-error': (problem, context) =>
      problem.action === 'cd' ? `${problem.path}: ${SYSTEM[problem.code]}` : BASH['file-error'](problem, context),
    'required-parameter': ({ label, text }) => `${label}: ${text ?? 'parameter null or not set'}`,
    'bad-descriptor': (problem, context) =>
      BASH['bad-descriptor']({ ...problem, word: `${problem.descriptor}` }, context),
    'null-byte': () => [],
    'unended-here-document': () => [],
    'outlying-here-documents': () => [],
    'bad-conditional': (problem, context) =>
      [BASH['bad-conditional'](problem, context), nearMessage(problem, context)].flat(),
  },
  omitsBuiltin: (problem) =>
    problem.kind === 'bad-subscript' || (problem.kind === 'invalid-name' && problem.of === 'array'),
  startOf: ({ kind }, file) => (kind === 'bad-interpreter' ? `${file}: ` : undefined),
  usage: {
    cd: 'cd [-L|-P] [dir]',
    compgen:
      'compgen [-abcdefgjksuv] [-o option] [-A action] [-G globpat] [-W wordlist] [-P prefix] [-S suffix] [-X filterpat] [-F function] [-C command] [word]',
    declare: 'declare [-afFirtx] [-p] [name[=value] ...]',
    export: 'export [-nf] [name[=value] ...] or export -p',
    local: 'local name[=value] ...',
    popd: 'popd [+N | -N] [-n]',
    pushd: 'pushd [dir | +N | -N] [-n]',
    read: 'read [-ers] [-u fd] [-t timeout] [-p prompt] [-a array] [-n nchars] [-d delim] [name ...]',
    readonly: 'readonly [-af] [name[=value] ...] or readonly -p',
    set: 'set [--abefhkmnptuvxBCHP] [-o option] [arg ...]',
    trap: 'trap [-lp] [arg signal_spec ...]',
    typeset: 'typeset [-afFirtx] [-p] name[=value] ...',
    unset: 'unset [-f] [-v] [name ...]',
    wait: 'wait [n]',
  },
};
