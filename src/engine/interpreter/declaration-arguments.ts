import { OPTION_FEATURES } from '../dialect/features.ts';
import type { Problem } from '../dialect/problems.ts';
import { compileElements, type Elements, printElements } from '../expansion/array-literal.ts';
import { expandBraces, hasBraces } from '../expansion/brace.ts';
import { fail } from '../expansion/environment.ts';
import { compileFields, type FieldExpander } from '../expansion/fields.ts';
import { compileParts } from '../expansion/parts.ts';
import { compileText } from '../expansion/word.ts';
import { after, later } from '../kernel/task.ts';
import { LOCALIZING_BUILTINS } from '../syntax/names.ts';
import { printWord } from '../syntax/print-words.ts';
import type { Argument, ArrayLiteral, Assignment } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { singleQuote } from '../text/quoting.ts';
import { arrayTarget, isAssociative, readonlyVariable, refuse } from '../variables/assign.ts';
import { follow } from '../variables/namerefs.ts';
import { READONLY } from '../variables/variable.ts';
import { arrayLiteralOf, storeElements } from './assignments.ts';
import { runBuiltin } from './builtin-call.ts';
import type { Builtin } from './control.ts';
import type { Shell } from './shell.ts';
import { xtrace } from './xtrace.ts';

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
