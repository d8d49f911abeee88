import { type ArithmeticSink, compileArithmetic } from '../expansion/arithmetic/expansion.ts';
import { assignElements, compileElements, type Elements } from '../expansion/array-literal.ts';
import { fail } from '../expansion/environment.ts';
import { openArithmetic, substitution } from '../expansion/parts.ts';
import { compileSubscript, type SubscriptExpander } from '../expansion/subscript.ts';
import { isListSubscript } from '../expansion/value.ts';
import { compileText, Form, openBrief } from '../expansion/word.ts';
import { type Eventually, isTask, later } from '../kernel/task.ts';
import type { ArithmeticExpansion, ArrayLiteral, Assignment, Fragment, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import { intern } from '../text/intern.ts';
import { shortList } from '../text/short-list.ts';
import type { BriefWord } from '../trace/brief-word.ts';
import type { Assigned } from '../trace/events.ts';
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
  const part = value.parts.length === 1 ? value.parts[0] : undefined;
  return part?.type === 'array-literal' ? part : undefined;
}

export function storeElements(shell: Shell, node: Assignment, variable: Variable, elements: Elements): void {
  const assigned = assignElements(shell, variable, elements, node.append);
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

/** `name=value` or `name[subscript]=value`, compiled. */
interface Plan {
  readonly node: Assignment;
  readonly name: Bytes;
  readonly expandKey: SubscriptExpander | undefined;
}

function storeAt(key: Key, shell: Shell, { node, name }: Plan, value: Bytes, sink: ArithmeticSink | undefined): void {
  if (sink) for (const trace of sink.arithmetic) shell.step?.notes.push({ type: 'arithmetic', trace });
  assignElement(shell.variables, name, node.subscript?.text as Bytes, key, value, node.append);
  if (shell.step) noteAssigned(shell, node, key, value);
}

function storeElement(shell: Shell, plan: Plan, value: Bytes, { text }: Fragment): Eventually<void> {
  const { variables, step } = shell;
  const { name } = plan;
  const associative = isAssociative(variables, name);
  if (text === '' || (!associative && isListSubscript(text)))
    refuse(variables, { kind: 'bad-subscript', name, subscript: text, in: 'assignment' });
  const sink: ArithmeticSink | undefined = step && { operands: step.words, arithmetic: shortList() };
  const key = plan.expandKey?.(shell, associative, sink) as Eventually<Key>;
  return typeof key === 'object'
    ? later(key, storeAt, shell, plan, value, sink)
    : storeAt(key, shell, plan, value, sink);
}

function storeText(value: Bytes, shell: Shell, plan: Plan): Eventually<void> {
  const { node, name } = plan;
  const { subscript, append } = node;
  if (shell.options.xtrace) xtraceAssignment(shell, subscript ? `${name}[${subscript.text}]` : name, append, value);
  if (subscript) return storeElement(shell, plan, value, subscript);
  assign(shell.variables, name, value, append);
  if (shell.step) noteAssigned(shell, node, undefined, value);
}

function compileScalar(node: Assignment): Assign {
  const plan: Plan = { node, name: intern(node.name), expandKey: node.subscript && compileSubscript(node.subscript) };
  const expand = compileText(node.value, 'assignment');
  return (shell) => {
    const value = expand(shell, shell.step?.words);
    return typeof value === 'string' ? storeText(value, shell, plan) : later(value, storeText, shell, plan);
  };
}

function storeNumber(value: Integer, shell: Shell, node: Assignment, name: Bytes, brief: BriefWord | undefined): void {
  const text = brief?.end(`${value}`);
  assign(shell.variables, name, value, node.append);
  if (text !== undefined) noteAssigned(shell, node, undefined, text);
}

/** The result of `n=$(( ))` stays a number, as after `((n = ...))`. */
function compileNumber(node: Assignment, sum: ArithmeticExpansion): Assign {
  const name = intern(node.name);
  const evaluate = compileArithmetic(sum.expression, sum.plain);
  let asText: Assign | undefined;
  let form: Form | undefined;
  return (shell) => {
    const { step } = shell;
    if (shell.options.xtrace) return (asText ??= compileScalar(node))(shell);
    const brief = step && openBrief((form ??= formOfSum(node.value)), step.words);
    const value = evaluate(shell, brief && openArithmetic(sum, (brief.insides = shortList())));
    return typeof value === 'object'
      ? later(value, storeNumber, shell, node, name, brief)
      : storeNumber(value, shell, node, name, brief);
  };
}

function formOfSum(word: Word): Form {
  const parts = word.parts.map((part) => substitution(part, false, undefined));
  return new Form('assignment', word, parts, false, undefined);
}
