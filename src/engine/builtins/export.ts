import { complain } from '../interpreter/builtin-call.ts';
import type { Builtin } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { xtraceAssignment } from '../interpreter/xtrace.ts';
import { after, type Eventually } from '../kernel/task.ts';
import { splitAssignment } from '../syntax/fragment.ts';
import { isName } from '../syntax/names.ts';
import type { Bytes } from '../text/bytes.ts';
import { assign } from '../variables/assign.ts';
import { tryAssignment } from '../variables/errors.ts';
import { partialTarget } from '../variables/namerefs.ts';
import { ARRAY, attributeFlags, EXPORT, READONLY } from '../variables/variable.ts';
import { Arguments, notAnIdentifier } from './arguments.ts';
import { declareEach, declareOne, noteAssignment } from './declare.ts';
import { listFunctions, markFunction } from './declare-functions.ts';
import { listVariables } from './declare-print.ts';
import type { Request } from './declare-target.ts';

function mark(shell: Shell, word: Bytes, request: Request, arrayKind: number): Eventually<number> {
  const assignment = splitAssignment(word);
  const name = assignment?.name ?? word;
  if (assignment?.subscript !== undefined) return complain(shell, notAnIdentifier(`${name}[${assignment.subscript}]`));
  if (!isName(name)) return complain(shell, notAnIdentifier(word));
  const markName = (): Eventually<number> => {
    // An element has no attributes of its own. Bash complains, and succeeds all the same.
    const target = partialTarget(shell.variables, name);
    if (target === undefined) return declareOne(shell, name, request);
    if (request.on) complain(shell, notAnIdentifier(target));
    return 0;
  };
  if (!assignment) return request.off && !shell.variables.find(name) ? 0 : markName();
  if (arrayKind) return declareOne(shell, word, { ...request, on: request.on | arrayKind });
  const { value, append } = assignment;
  if (shell.options.xtrace) xtraceAssignment(shell, name, append, value);
  const assigned = tryAssignment(() => assign(shell.variables, name, value, append));
  noteAssignment(shell, name, value, append);
  return after(markName(), (status) => (assigned ? status : 1));
}

/** `export` and `readonly`. */
export const exportOrReadonly: Builtin = (shell, argv) => {
  const command = argv[0] === 'export' ? 'export' : 'readonly';
  const [attribute, letter] = command === 'export' ? [EXPORT, 'x'] : [READONLY, 'r'];
  const options = new Arguments(argv, 'aAfnp', shell);
  const { operands } = options;
  const removes = options.has('n');
  const arrayKind = attributeFlags(options.letters) & ARRAY;
  if (operands.length === 0)
    return options.has('f') ? listFunctions(shell, letter, true) : listVariables(shell, attribute | arrayKind, command);
  const request: Request = {
    on: removes ? 0 : attribute,
    off: removes ? attribute & EXPORT : 0,
    scope: 'visible',
    inherit: false,
  };
  return declareEach(operands, (word) => {
    if (!options.has('f')) return mark(shell, word, request, arrayKind);
    if (command === 'export' && !removes && /[=/]/.test(word) && shell.functions.has(word))
      return complain(shell, { kind: 'bad-function', name: word, by: 'export' });
    return markFunction(shell, word, removes ? '' : letter, removes ? 'x' : '')
      ? 0
      : complain(shell, { kind: 'not-found', what: 'function-to-mark', name: word });
  });
};
