import { OPTION_FEATURES } from '../dialect/features.ts';
import type { Problem } from '../dialect/problems.ts';
import { type ArithmeticExpander, type ArithmeticSink, compileArithmetic } from '../expansion/arithmetic/expansion.ts';
import {
  type Assigned,
  assignElements,
  compileElements,
  type Elements,
  printElements,
} from '../expansion/array-literal.ts';
import { expandBraces, hasBraces } from '../expansion/brace.ts';
import { fail } from '../expansion/environment.ts';
import { compileFields, type FieldExpander } from '../expansion/fields.ts';
import { compileParts } from '../expansion/parts.ts';
import { compileSubscript } from '../expansion/subscript.ts';
import { isListSubscript } from '../expansion/value.ts';
import { compileText } from '../expansion/word.ts';
import { after, type Eventually, isTask, later } from '../kernel/task.ts';
import { LOCALIZING_BUILTINS } from '../syntax/names.ts';
import { printWord } from '../syntax/print-words.ts';
import type { Argument, ArrayLiteral, Assignment, Fragment } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import { intern } from '../text/intern.ts';
import { singleQuote } from '../text/quoting.ts';
import { shortList } from '../text/short-list.ts';
import type { Key } from '../variables/arrays.ts';
import {
  arrayTarget,
  assign,
  assignElement,
  convert,
  isAssociative,
  readonlyVariable,
  refuse,
} from '../variables/assign.ts';
import { ShellError } from '../variables/errors.ts';
import { follow } from '../variables/namerefs.ts';
import {
  CASE,
  EXPORT,
  INTEGER,
  PROPAGATE,
  READONLY,
  type Scope,
  type Value,
  type Variable,
} from '../variables/variable.ts';
import { runBuiltin } from './builtin-call.ts';
import { type Builtin, ensure, type Run } from './control.ts';
import type { Shell } from './shell.ts';
import { xtrace, xtraceAssignment } from './xtrace.ts';

export type Assign = (shell: Shell) => Eventually<void>;

function note(shell: Shell, node: Assignment, key: Key | undefined, value: Bytes | Assigned, temporary = false): void {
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

function arrayLiteralOf({ value }: Assignment): ArrayLiteral | undefined {
  const [part] = value.parts;
  return value.parts.length === 1 && part?.type === 'array-literal' ? part : undefined;
}

function storeElements(shell: Shell, node: Assignment, variable: Variable, elements: Elements): void {
  const assigned: Assigned | undefined = shell.step && [];
  assignElements(shell, variable, elements, node.append, assigned);
  if (assigned) note(shell, node, undefined, assigned);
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
  const { subscript, append } = node;
  const name = intern(node.name);
  const expand = compileText(node.value, 'assignment');
  const expandKey = subscript && compileSubscript(subscript);

  const storeAt = (key: Key, shell: Shell, value: Bytes, sink: ArithmeticSink | undefined): void => {
    if (sink) for (const trace of sink.arithmetic) shell.step?.notes.push({ type: 'arithmetic', trace });
    assignElement(shell.variables, name, subscript?.text as Bytes, key, value, append);
    if (shell.step) note(shell, node, key, value);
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
    if (shell.step) note(shell, node, undefined, value);
  };
  const general: Assign = (shell) => {
    const value = expand(shell, shell.step?.words);
    return typeof value === 'string' ? store(value, shell) : later(value, store, shell);
  };
  const [only, ...others] = node.value.parts;
  if (subscript || only?.type !== 'arithmetic-expansion' || others.length > 0) return general;

  // The result of `n=$(( ))` stays a number, as after `((n = ...))`.
  let evaluate: ArithmeticExpander | undefined;
  const storeNumber = (value: Integer, shell: Shell): void =>
    void assign(shell.variables, name, typeof value === 'number' ? value : `${value}`, append);
  return (shell) => {
    if (shell.step || shell.options.xtrace) return general(shell);
    const value = (evaluate ??= compileArithmetic(only.expression, only.plain))(shell, undefined);
    return typeof value === 'object' ? later(value, storeNumber, shell) : storeNumber(value, shell);
  };
}

/** The prefix assignments of one command, expanded. */
export type Bindings = [name: Bytes, value: Bytes][];

function bind({ variables }: Shell, name: Bytes, value: Bytes): void {
  const scope = variables.scopes.at(-1) ?? variables.global;
  variables.setValue(variables.findIn(scope, name) ?? variables.create(name, scope, EXPORT), value);
}

function addBinding(shell: Shell, node: Assignment, text: Bytes, bindings: Bindings, chained: boolean): void {
  const { variables } = shell;
  const referent = follow(variables, node.name);
  // No scope can hold an element, so there the nameref's own name is bound.
  const { name, variable } = referent.subscript === undefined ? referent : { name: node.name, variable: undefined };
  const flags = variable?.flags ?? 0;
  if (flags & READONLY) {
    shell.report(readonlyVariable(name));
    if (shell.has.fatalAssignmentErrors) throw new ShellError();
    return;
  }
  const value =
    node.append && shell.has.chainedPrefixes
      ? convert(variables, flags & (INTEGER | CASE), text, variable?.text)
      : text;
  if (shell.options.xtrace) xtraceAssignment(shell, name, false, value);
  if (shell.step) note(shell, node, undefined, value, true);
  bindings.push([name, value]);
  if (chained && shell.has.chainedPrefixes) bind(shell, name, value);
}

/** Expands `a=1 b=$a` before a command. Each value sees those before it, but redirections see none of them. */
export function compilePrefix(written: readonly Assignment[]): (shell: Shell) => Eventually<Bindings> {
  const prefixes = written.map((node) => ({ node, expand: compileText(node.value, 'assignment') }));
  const chained = written.slice(1).some(({ value, append }) => append || /[$`~]/.test(value.text));
  const resume = (text: Bytes, shell: Shell, bindings: Bindings, index: number): Eventually<Bindings> => {
    addBinding(shell, written[index] as Assignment, text, bindings, chained);
    return proceed(shell, bindings, index + 1);
  };
  const proceed = (shell: Shell, bindings: Bindings, from: number): Eventually<Bindings> => {
    for (let index = from; index < prefixes.length; index++) {
      const { node, expand } = prefixes[index] as (typeof prefixes)[number];
      if (node.subscript) {
        shell.report({ kind: 'invalid-name', word: `${node.name}[${node.subscript.text}]` });
        continue;
      }
      const text = expand(shell, shell.step?.words);
      if (typeof text !== 'string') return later(text, resume, shell, bindings, index);
      addBinding(shell, node, text, bindings, chained);
    }
    return bindings;
  };
  if (!chained) return (shell) => proceed(shell, shortList(), 0);
  return (shell) => {
    shell.variables.enter('temporary', '', shell.line);
    return ensure(
      () => proceed(shell, [], 0),
      () => shell.variables.leave(),
    );
  };
}

/** What any other builtin assigns to one of its prefix variables reaches the variable outside too. */
const KEEP_PREFIX_LOCAL: ReadonlySet<Bytes> = new Set(
  '. eval fc mapfile read readarray source unset builtin command'.split(' '),
);

/** Runs a command with its prefix assignments in a scope of their own. With `persist`, they outlive it. */
export function withBindings(
  shell: Shell,
  name: Bytes,
  bindings: Bindings,
  persist: boolean,
  run: Run,
): Eventually<number> {
  const { variables } = shell;
  // Before a special builtin, dash's are ordinary assignments, which only `exec` exports.
  if (persist && !shell.has.bashStartup && name !== 'exec') {
    for (const [variable, value] of bindings) assign(variables, variable, value);
    return run(shell);
  }
  const scope = variables.enter('temporary', name, shell.line);
  for (const [variable, value] of bindings) bind(shell, variable, value);
  return ensure(
    () => run(shell),
    () => shell.traps.unwind(() => leaveBindings(shell, scope, bindings, persist)),
  );
}

function leaveBindings({ variables, functions, has }: Shell, scope: Scope, bindings: Bindings, persist: boolean): void {
  const kept: [name: Bytes, value: Value, flags: number][] = [];
  for (const name of scope.names) {
    const variable = variables.findIn(scope, name);
    if (!variable) continue;
    if (persist || variable.flags & PROPAGATE) kept.push([name, variable.value, variable.flags & ~PROPAGATE]);
    else if (has.bashStartup && !KEEP_PREFIX_LOCAL.has(scope.name) && !functions.has(scope.name)) {
      if (!bindings.some(([, value]) => value === variable.text)) kept.push([name, variable.value, 0]);
    }
  }
  variables.leave();
  for (const [name, value, flags] of kept) {
    const outer = variables.find(name) ?? variables.create(name, variables.global);
    // What outlives a special builtin also outlives the prefix of the function that called it.
    variables.setValue(
      outer,
      value,
      outer.flags | flags | (persist && outer.scope.kind === 'temporary' ? PROPAGATE : 0),
    );
  }
}

/** `declare` quotes the words and reads them again, so a `[` that starts no subscript has lost its meaning by then. */
function requoted(elements: Elements): Elements {
  const { values, keyed } = elements;
  if (!keyed?.has(0)) return { ...elements, paired: true };
  for (const [at, entry] of keyed)
    entry.written = `[${singleQuote(entry.subscript)}]=${singleQuote(values[at] as Bytes)}`;
  return { ...elements, values: values.map((value, at) => (keyed.has(at) ? value : singleQuote(value))) };
}

/**
 * `declare -A a=( ... )` is carried out while the words are expanded: first the elements, then a `declare` with the
 * options that decide what kind of array it is, then the assignment. The builtin itself only gets the name.
 */
function compileCompoundArgument(node: Assignment, literal: ArrayLiteral): FieldExpander<Shell> {
  const { name } = node;
  const expand = compileElements(literal);
  return (shell, argv) => {
    const { variables } = shell;
    const command = argv[0] as Bytes;
    const written = argv.filter((argument) => argument[0] === '-').join('');
    const given = shell.has.declareGlobal ? written : written.replaceAll('g', '');
    const local = LOCALIZING_BUILTINS.has(command) && !given.includes('g');
    const scope = local ? variables.local : given.includes('g') ? variables.global : undefined;
    const existing = !scope || variables.findIn(scope, name) ? isAssociative(variables, name) : false;
    const known = (given.match(/[aAgiluc]/g) ?? []).filter(
      (letter) => shell.has[OPTION_FEATURES.get('declare')?.get(letter) ?? 'declare'],
    );
    const options = known.join('');
    const associative = known.includes('A') || existing;
    return after(expand(shell, associative), (elements) => {
      if (shell.options.xtrace)
        xtrace(
          shell,
          `${name}${node.append ? '+' : ''}=${shell.has.tracesExpandedLists ? printElements(elements) : printWord(node.value)}`,
        );
      const target = scope ? variables.findIn(scope, name) : variables.find(name);
      if (target && target.flags & READONLY) refuse(variables, readonlyVariable(name));
      const outer = variables.find(name);
      const refused = outer && outer.flags & READONLY && outer.scope.level === 0;
      if (refused) shell.report(readonlyVariable(name));
      if (target?.array && options.includes(existing ? 'a' : 'A')) {
        const problem: Problem = { kind: 'array-kind', name, wanted: existing ? 'indexed' : 'associative' };
        if (variables.local.level === 0) fail(shell, problem);
        shell.report(problem);
        return void argv.push(name);
      }
      const declare = shell.invocation.builtins.get('declare') as Builtin;
      const flags = `-${options}${shell.has.declaresUnset ? '' : 'a'}${scope ? '' : 'g'}`;
      const removed = argv
        .filter((argument) => argument[0] === '+')
        .join('')
        .match(/[iluc]/g)
        ?.map((letter) => `+${letter}`);
      // `export` and `readonly` take the variable that is visible, and never make a local one.
      const status = refused
        ? 1
        : !scope && target?.scope.level
          ? 0
          : runBuiltin(shell, declare, [command, ...(removed ?? []), flags.padEnd(2, '-'), name]);
      argv.push(node.append && !shell.has.declaresAppendedLists ? `${name}+` : name);
      if (status !== 0) return;
      const hiddenGlobal = given.includes('g') && variables.find(name)?.scope.level;
      const variable = hiddenGlobal
        ? follow(variables, name, undefined, variables.findIn(variables.global, name)).variable
        : undefined;
      storeElements(shell, node, variable ?? arrayTarget(variables, name), associative ? requoted(elements) : elements);
    });
  };
}

function addTo(text: Bytes, argv: Bytes[]): void {
  argv.push(text);
}

/** An argument of `declare` and its kin: one that is written as an assignment is neither split nor globbed. */
export function compileDeclarationArgument(word: Argument, command: Bytes): FieldExpander<Shell> {
  const { assignment } = word;
  const literal = assignment && command !== 'alias' && arrayLiteralOf(assignment);
  if (literal) return compileCompoundArgument(assignment, literal);
  if (!assignment) return compileFields(word, 'argument');
  let expands: boolean | undefined;
  // What brace expansion makes of an assignment are ordinary words.
  const braced = hasBraces(word) ? compileFields(word, 'argument') : undefined;
  const expand = compileText(
    word,
    'assignment',
    compileParts(word.parts, { word, quoted: false, tilde: 'assignment', fields: false, declaration: true }),
  );
  return (shell, argv) => {
    if (braced && shell.options.braceexpand && (expands ??= expandBraces(word, shell.has) !== undefined))
      return braced(shell, argv);
    const text = expand(shell, shell.step?.words);
    if (typeof text !== 'string') return later(text, addTo, argv);
    argv.push(text);
  };
}
