import { assignElements, compileElements } from '../expansion/array-literal.ts';
import { parseLate } from '../expansion/subscript.ts';
import { complain } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { after, type Eventually, later } from '../kernel/task.ts';
import { parseArrayLiteral } from '../syntax/fragment.ts';
import type { Bytes } from '../text/bytes.ts';
import { assignElementOf, assignSubscripted, assignTo, toArray } from '../variables/assign.ts';
import { AssignmentError } from '../variables/errors.ts';
import {
  ARRAY,
  ASSOCIATIVE,
  attributeFlags,
  CASE,
  EXPORT,
  INTEGER,
  NAMEREF,
  PROPAGATE,
  READONLY,
  type Variable,
} from '../variables/variable.ts';
import { Arguments, notAnIdentifier } from './arguments.ts';
import { declareFunctions } from './declare-functions.ts';
import { listVariables, showVariables } from './declare-print.ts';
import type { Request } from './declare-target.ts';
import { checkChange, checkNameref, locate, operandOf } from './declare-target.ts';

/** An associative array that was another variable first has a smaller table, which shows in the order of its keys. */
const CONVERTED_BUCKETS = 128;

/** A variable becomes read-only last, once it has its value. */
function protect({ variables }: Shell, { scope, name }: Variable, on: number): 0 {
  const settled = on & READONLY ? variables.findIn(scope, name) : undefined;
  if (settled) variables.setFlags(settled, settled.flags | READONLY);
  return 0;
}

/** `declare -a a='(1 2)'`. The words of a string have no place in the source, so they are not traced. */
function assignText(shell: Shell, variable: Variable, text: Bytes, append: boolean, on: number): Eventually<number> {
  const literal = parseLate(shell, () => parseArrayLiteral(text, shell.parserOptions));
  const { step, commandName } = shell;
  shell.step = shell.commandName = undefined;
  return after(compileElements(literal)(shell, (variable.flags & ASSOCIATIVE) !== 0), (elements) => {
    shell.step = step;
    assignElements(shell, shell.variables.findIn(variable.scope, variable.name) ?? variable, elements, append);
    shell.commandName = commandName;
    return protect(shell, variable, on);
  });
}

/** Tells the trace of an assignment that a builtin made. */
export function noteAssignment(shell: Shell, name: Bytes, value: Bytes, append = false, key?: Bytes): void {
  shell.step?.notes.push({
    type: 'assignment',
    node: undefined,
    name,
    key,
    append,
    temporary: false,
    value,
    elements: undefined,
  });
}

/** Outside a function, `declare +n ref=value` assigns through the nameref, and only then makes a plain variable of it. */
function assignAndDetach(shell: Shell, word: Bytes, name: Bytes, request: Request): Eventually<number> {
  return after(
    declareOne(shell, word, { ...request, off: request.off & ~NAMEREF }),
    (status) => status || declareOne(shell, name, { ...request, on: 0, off: NAMEREF }),
  );
}

/** Carries out one operand of `declare`, and gives its status. */
export function declareOne(shell: Shell, word: Bytes, request: Request): Eventually<number> {
  const { variables } = shell;
  let { on, off } = request;
  const operand = operandOf(word);
  if (!operand) return complain(shell, notAnIdentifier(word));
  const known = on & (ASSOCIATIVE | NAMEREF) || off & NAMEREF ? variables.find(operand.name) : undefined;
  if (
    off & NAMEREF &&
    operand.value !== undefined &&
    known?.text &&
    known.flags & NAMEREF &&
    variables.local.level === 0
  )
    return assignAndDetach(shell, word, operand.name, request);
  let variable: Variable;
  try {
    if (on & NAMEREF) checkNameref(shell, operand);
    variable = locate(shell, operand, request);
    checkChange(variable, request, operand.value !== undefined);
  } catch (error) {
    if (!(error instanceof BuiltinError)) throw error;
    return error.problem ? complain(shell, error.problem) : 1;
  }
  const { name, subscript, value, append } = operand;
  const { scope } = variable;

  if (on & ARRAY || subscript !== undefined) {
    if (variable.flags & NAMEREF && subscript !== undefined) shell.report({ kind: 'nameref-dropped', name });
    const converted = known?.scope === scope && (scope.level === 0 || request.scope !== 'local');
    variable = toArray(variables, variable, (on & ASSOCIATIVE) !== 0, converted ? CONVERTED_BUCKETS : undefined);
  }
  if (on & NAMEREF) {
    if (on & ARRAY && value !== undefined && scope.level > 0)
      return complain(shell, { kind: 'bad-nameref', name, target: '', why: 'array' });
    // The value would become a number, which is no name.
    if (on & INTEGER && value !== undefined) {
      if (known || scope.level > 0) variables.setFlags(variable, variable.flags | INTEGER);
      else variables.remove(variable);
      return 1;
    }
    if (on & ARRAY) on &= ~NAMEREF;
    else off |= (INTEGER | CASE) & ~on;
  }
  const propagates = scope.kind === 'temporary' && on & (EXPORT | READONLY) ? PROPAGATE : 0;
  const flags = (variable.flags | (on & ~ARRAY & ~READONLY) | propagates) & ~off;
  if (flags !== variable.flags || value === undefined) variable = variables.setFlags(variable, flags);
  if (
    value === undefined &&
    !variable.assigned &&
    request.scope !== 'visible' &&
    (scope.level === 0 || variable.array) &&
    !shell.has.declaresUnset
  )
    variable = variables.setValue(variable, variable.array ?? '');
  if (value === undefined) return protect(shell, variable, on);

  const compound = variable.array && value[0] === '(' && value.endsWith(')') && (subscript === undefined || on & ARRAY);
  if (compound) return assignText(shell, variable, value, append, on);

  try {
    if (subscript !== undefined) assignSubscripted(variables, name, subscript, value, append);
    else if (variable.array) assignElementOf(variables, variable, variable.firstKey, value, append);
    else assignTo(variables, variable, value, append);
  } catch (error) {
    if (!(error instanceof AssignmentError)) throw error;
    // A nameref that was given no name to start with is dropped.
    if (flags & NAMEREF && !variable.text && !(on & NAMEREF)) variables.remove(variable);
    return 1;
  }
  noteAssignment(shell, name, value, append, subscript);
  return protect(shell, variable, on);
}

/** Fails if any of the words does. */
export function declareEach(
  words: readonly Bytes[],
  declareWord: (word: Bytes) => Eventually<number>,
  earlier = 0,
): Eventually<number> {
  let status = earlier;
  for (let index = 0; index < words.length; index++) {
    const result = declareWord(words[index] as Bytes);
    if (typeof result !== 'number') return later(result, declareRest, words.slice(index + 1), declareWord, status);
    status ||= result;
  }
  return status;
}

function declareRest(
  result: number,
  words: readonly Bytes[],
  declareWord: (word: Bytes) => Eventually<number>,
  earlier: number,
): Eventually<number> {
  return declareEach(words, declareWord, earlier || result);
}

/** `declare`, `typeset` and `local`. */
export const declare: Builtin = (shell, argv) => {
  const local = argv[0] === 'local';
  if (local && shell.variables.local.level === 0) throw new BuiltinError({ kind: 'misplaced', needs: 'function' });
  const options = new Arguments(argv, '+aAcfFgGiIlnprtux', shell);
  const { operands, letters } = options;
  if (options.has('f') || options.has('F')) return declareFunctions(shell, options);
  const given = letters === '' ? 0 : attributeFlags(letters);
  if (operands.length === 0)
    return listVariables(
      shell,
      given,
      local ? 'local' : given !== 0 || (options.has('p') && shell.has.listsDeclarations) ? 'declare' : 'set',
    );
  if (
    (options.has('p') && (!local || shell.has.listsDeclarations)) ||
    (options.removed !== '' && options.removed.includes('p'))
  )
    return showVariables(shell, operands, local);

  // Each case attribute takes away the others, so two of them together leave none.
  const cases = given & CASE;
  const off =
    (options.removed === '' ? 0 : attributeFlags(options.removed)) |
    (cases && (cases & (cases - 1) ? CASE : CASE & ~cases));
  const inherit = options.has('I') || shell.options.localvar_inherit;
  const request: Request = { on: given & ~off, off, scope: options.has('g') ? 'global' : 'local', inherit };
  return declareEach(operands, (word) => {
    if (word !== '-' || !local || !shell.uses('localOptions')) return declareOne(shell, word, request);
    if (shell.frame) shell.frame.savedOptions ??= { ...shell.options };
    return 0;
  });
};
