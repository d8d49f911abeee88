import type { Bytes } from '../text/bytes.ts';
import {
  doubleQuote,
  hasMetacharacters,
  plainDoubleQuote,
  quoteIfSpecial,
  quoteUnprintable,
  singleQuote,
} from '../text/quoting.ts';
import { AssociativeArray, type Key, type ShellArray } from './arrays.ts';
import type { VariableHost } from './store.ts';
import { attributeLetters, type Variable } from './variable.ts';

export function quoteKey(key: Key, utf8: boolean): Bytes {
  if (typeof key !== 'string') return `${key}`;
  return hasMetacharacters(key) || key === '@' ? doubleQuote(key, utf8) : quoteUnprintable(key, utf8);
}

/** `([0]="a" [1]="b")`. An associative array has a space after its last element too. */
function printArray(array: ShellArray, utf8: boolean, quote = doubleQuote): Bytes {
  const elements = array.keys().map((key) => `[${quoteKey(key, utf8)}]=${quote(array.get(key) as Bytes, utf8)}`);
  return `(${elements.join(' ')}${array instanceof AssociativeArray && array.size > 0 ? ' ' : ''})`;
}

/** `name="value"`, or the name alone for a variable that is not set. */
export function printBinding(variable: Variable, host: VariableHost): Bytes {
  const { utf8, has } = host;
  const { name, array } = variable;
  if (!variable.assigned) return variable.scope.level > 0 && !has.declaresUnset ? `${name}=""` : name;
  const quote = has.listsControlCharacters ? doubleQuote : plainDoubleQuote;
  if (!array) return `${name}=${quote(variable.text as Bytes, utf8)}`;
  const list = printArray(array, utf8, quote);
  return `${name}=${host.uses('plainArrayListing') ? list : singleQuote(list)}`;
}

/** As `declare -p` prints it. */
export function printDeclaration(variable: Variable, host: VariableHost): Bytes {
  return `declare -${attributeLetters(variable.flags) || '-'} ${printBinding(variable, host)}`;
}

/** As `set` prints it. */
export function printAssignment(variable: Variable, utf8: boolean): Bytes {
  const { name, array } = variable;
  return `${name}=${array ? printArray(array, utf8) : quoteIfSpecial(variable.text as Bytes, utf8)}`;
}
