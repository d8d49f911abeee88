import type { Parameter } from '../../syntax/tree.ts';
import type { Bytes } from '../../text/bytes.ts';
import { decodeAnsiC } from '../../text/escapes.ts';
import { doubleQuote, quoteForReuse } from '../../text/quoting.ts';
import { charSize, lowerCase, upperCase } from '../../text/utf8.ts';
import { AssociativeArray, type ShellArray } from '../../variables/arrays.ts';
import { lookUp } from '../../variables/namerefs.ts';
import { printBinding, quoteKey } from '../../variables/print.ts';
import { attributeLetters, type Variable } from '../../variables/variable.ts';
import { type Environment, fail } from '../environment.ts';
import type { Context } from '../parts.ts';
import { badSubstitution } from '../parts.ts';
import { Items, type Yield } from '../pieces.ts';
import { isVariableName, type ParameterValue } from '../value.ts';
import { checkBound, type Operator } from './parameter.ts';

const quote = (text: Bytes, env: Environment): Bytes => quoteForReuse(text, env.utf8);

const TRANSFORMS = new Map<string, (text: Bytes, env: Environment) => Bytes>([
  ['Q', quote],
  ['K', quote],
  ['k', quote],
  ['E', (text, env) => decodeAnsiC(text, env.utf8)],
  ['P', (text, env) => env.complete(env.expandPrompt(text))],
  ['U', (text, env) => upperCase(text, env.utf8)],
  ['L', (text, env) => lowerCase(text, env.utf8)],
  ['u', (text, env) => upperCase(text.slice(0, charSize(text, 0)), env.utf8) + text.slice(charSize(text, 0))],
]);

/** `${x@A}`: a command that would make the parameter again. */
function declaration(env: Environment, value: ParameterValue, variable: Variable | undefined): Yield {
  if (value instanceof Items && value.source === 'positional') {
    const quoted = value.values.map((text) => quote(text, env));
    return new Items(quoted.length > 0 ? ['set', '--', ...quoted] : [], value.star);
  }
  if (!variable) return value instanceof Items ? value : '';
  const letters = attributeLetters(variable.flags);
  if (value instanceof Items && variable.array) {
    const words = ['declare', `-${letters}`, printBinding(variable, env)];
    return value.star ? words.join(' ') : new Items(words, false);
  }
  const text = value instanceof Items ? value.values[0] : value;
  if (text === undefined) return letters && `declare -${letters} ${variable.name}`;
  return `${letters && `declare -${letters} `}${variable.name}=${quote(text, env)}`;
}

/** `${a[@]@K}` is one string of quoted keys and values, and `${a[@]@k}` a list of them as they are. */
function pairs(env: Environment, array: ShellArray, letter: string, star: boolean): Yield {
  const entries = array.keys().map((key) => ({ key, value: array.get(key) as Bytes }));
  if (letter === 'k' || array.size === 0)
    return new Items(
      entries.flatMap(({ key, value }) => [`${key}`, value]),
      star,
    );
  const text = entries.map(({ key, value }) => `${quoteKey(key, env.utf8)} ${doubleQuote(value, env.utf8)}`).join(' ');
  return array instanceof AssociativeArray ? `${text} ` : text;
}

/** `${x@Q}` and its kin. */
export function compileTransform(part: Parameter, letter: Bytes, context: Context): Operator {
  const transform = TRANSFORMS.get(letter);
  return (env, value, subject) => {
    const describes = letter === 'A' || letter === 'a';
    const variable = describes && isVariableName(subject.name) ? lookUp(env.variables, subject.name) : undefined;
    // An array has attributes to show even without an element 0.
    if (!variable?.array?.size || subject.subscript !== undefined) checkBound(env, value, subject);
    if (describes) {
      if (letter === 'A') return declaration(env, value, variable);
      const letters = attributeLetters(variable?.flags ?? 0);
      if (value instanceof Items && !value.star && variable && letters === '') return new Items([], false);
      return value instanceof Items && (value.values.length > 0 || !variable || variable.assigned)
        ? value.map(() => letters)
        : letters;
    }
    if (value === undefined) return '';
    if (value instanceof Items && value.values.length === 0) return value;
    if (!transform) return fail(env, badSubstitution(context.word, part), true);
    if (!(value instanceof Items)) return transform(value, env);
    const array = typeof value.source === 'object' ? value.source.array : undefined;
    if (array && (letter === 'K' || letter === 'k')) return pairs(env, array, letter, value.star);
    return value.map((text) => transform(text, env));
  };
}
