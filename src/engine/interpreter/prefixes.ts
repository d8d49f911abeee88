import { compileText } from '../expansion/word.ts';
import { type Eventually, later } from '../kernel/task.ts';
import type { Assignment } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { shortList } from '../text/short-list.ts';
import { assign, convert, readonlyVariable } from '../variables/assign.ts';
import { ShellError } from '../variables/errors.ts';
import { follow } from '../variables/namerefs.ts';
import { CASE, EXPORT, INTEGER, PROPAGATE, READONLY, type Scope, type Value } from '../variables/variable.ts';
import { noteAssigned } from './assignments.ts';
import { ensure, type Run } from './control.ts';
import type { Shell } from './shell.ts';
import { xtraceAssignment } from './xtrace.ts';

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
  if (shell.step) noteAssigned(shell, node, undefined, value, true);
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
  if (persist && shell.has.ashPrefixes && name !== 'exec') {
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
    else if (!has.ashPrefixes && !KEEP_PREFIX_LOCAL.has(scope.name) && !functions.has(scope.name)) {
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
