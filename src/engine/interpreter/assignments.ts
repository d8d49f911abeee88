import { type ArithmeticSink, compileArithmetic } from '../expansion/arithmetic/expansion.ts';
import { type Assigned, assignElements, compileElements, type Elements } from '../expansion/array-literal.ts';
import { fail } from '../expansion/environment.ts';
import { openArithmetic } from '../expansion/parts.ts';
import { compileSubscript } from '../expansion/subscript.ts';
import { isListSubscript } from '../expansion/value.ts';
import { compileText, formOf, openBrief } from '../expansion/word.ts';
import { type Eventually, isTask, later } from '../kernel/task.ts';
import type { ArithmeticExpansion, ArrayLiteral, Assignment, Fragment } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import { intern } from '../text/intern.ts';
import { shortList } from '../text/short-list.ts';
import type { BriefWord, WordForm } from '../trace/brief-word.ts';
import type { Key } from '../variables/arrays.ts';
import { arrayTarget, assign, assignElement, isAssociative, refuse } from '../variables/assign.ts';
import type { Variable } from '../variables/variable.ts';
import type { Shell } from './shell.ts';
import { xtrace, xtraceAssignment } from './xtrace.ts';

export type Assign = (shell: Shell) => Eventually<void>;

export function noteAssigned(
  shell: Shell,
  node: Assignment,
  key: Key | undefined,
  value: Bytes | Assigned,
  temporary = false,
): void {
  const { name, append } = node;
  const scalar = typeof value === 'string';
  shell.step?.notes.push({
    type: 'assignment',
    node,
    name,
    key: key?.toString(),
    append,
    temporary,
    value: scalar ? value : undefined,
    elements: scalar ? undefined : value,
  });
}

export function arrayLiteralOf({ value }: Assignment): ArrayLiteral | undefined {
  const [part] = value.parts;
  return value.parts.length === 1 && part?.type === 'array-literal' ? part : undefined;
}

export function storeElements(shell: Shell, node: Assignment, variable: Variable, elements: Elements): void {
  const assigned: Assigned | undefined = shell.step && [];
  assignElements(shell, variable, elements, node.append, assigned);
  if (assigned) noteAssigned(shell, node, undefined, assigned);
}

function compileCompound(node: Assignment, literal: ArrayLiteral): Assign {
  const { name, subscript } = node;
  const expand = compileElements(literal);
  const store = (elements: Elements, shell: Shell): void =>
    storeElements(shell, node, arrayTarget(shell.variables, name), elements);
  return (shell) => {
    if (subscript) fail(shell, { kind: 'list-in-element', name, subscript: subscript.text });
    if (shell.options.xtrace)
      xtrace(shell, `${name}${node.append ? '+' : ''}=(${literal.elements.map(({ word }) => word.text).join(' ')})`);
    const elements = expand(shell, isAssociative(shell.variables, name));
    return isTask(elements) ? later(elements, store, shell) : store(elements, shell);
  };
}

/** An assignment that stands without a command. */
export function compileAssignment(node: Assignment): Assign {
  const literal = arrayLiteralOf(node);
  if (literal) return compileCompound(node, literal);
  const { parts } = node.value;
  const sum = !node.subscript && parts.length === 1 ? parts[0] : undefined;
  return sum?.type === 'arithmetic-expansion' ? compileNumber(node, sum) : compileScalar(node);
}

function compileScalar(node: Assignment): Assign {
  const { subscript, append } = node;
  const name = intern(node.name);
  const expand = compileText(node.value, 'assignment');
  const expandKey = subscript && compileSubscript(subscript);

  const storeAt = (key: Key, shell: Shell, value: Bytes, sink: ArithmeticSink | undefined): void => {
    if (sink) for (const trace of sink.arithmetic) shell.step?.notes.push({ type: 'arithmetic', trace });
    assignElement(shell.variables, name, subscript?.text as Bytes, key, value, append);
    if (shell.step) noteAssigned(shell, node, key, value);
  };
  const storeElement = (shell: Shell, value: Bytes, { text }: Fragment): Eventually<void> => {
    const { variables, step } = shell;
    const associative = isAssociative(variables, name);
    if (text === '' || (!associative && isListSubscript(text)))
      refuse(variables, { kind: 'bad-subscript', name, subscript: text, in: 'assignment' });
    const sink: ArithmeticSink | undefined = step && { operands: step.words, arithmetic: shortList() };
    const key = expandKey?.(shell, associative, sink) as Eventually<Key>;
    return typeof key === 'object' ? later(key, storeAt, shell, value, sink) : storeAt(key, shell, value, sink);
  };
  const store = (value: Bytes, shell: Shell): Eventually<void> => {
    if (shell.options.xtrace) xtraceAssignment(shell, subscript ? `${name}[${subscript.text}]` : name, append, value);
    if (subscript) return storeElement(shell, value, subscript);
    assign(shell.variables, name, value, append);
    if (shell.step) noteAssigned(shell, node, undefined, value);
  };
  return (shell) => {
    const value = expand(shell, shell.step?.words);
    return typeof value === 'string' ? store(value, shell) : later(value, store, shell);
  };
}

/** The result of `n=$(( ))` stays a number, as after `((n = ...))`. */
function compileNumber(node: Assignment, sum: ArithmeticExpansion): Assign {
  const name = intern(node.name);
  const evaluate = compileArithmetic(sum.expression, sum.plain);
  let asText: Assign | undefined;
  let form: WordForm | undefined;
  const store = (value: Integer, shell: Shell, brief: BriefWord | undefined): void => {
    const text = brief?.end(`${value}`);
    assign(shell.variables, name, value, node.append);
    if (text !== undefined) noteAssigned(shell, node, undefined, text);
  };
  return (shell) => {
    const { step } = shell;
    if (shell.options.xtrace) return (asText ??= compileScalar(node))(shell);
    const brief =
      step &&
      openBrief(
        (form ??= formOf(
          'assignment',
          node.value,
          [{ node: sum, quoted: false, splittable: true, text: undefined }],
          false,
        )),
        step.words,
      );
    const value = evaluate(shell, brief && openArithmetic(sum, (brief.insides = shortList())));
    return typeof value === 'object' ? later(value, store, shell, brief) : store(value, shell, brief);
  };
}
