import type { Bytes } from '../text/bytes.ts';
import { doubleQuote, hasMetacharacters, quoteIfSpecial, quoteUnprintable } from '../text/quoting.ts';
import { AssociativeArray, type Key, type ShellArray } from './arrays.ts';
import { attributeLetters, type Variable } from './variable.ts';

export function quoteKey(key: Key, utf8: boolean): Bytes {
  if (typeof key !== 'string') return `${key}`;
  return hasMetacharacters(key) || key === '@' ? doubleQuote(key, utf8) : quoteUnprintable(key, utf8);
}

/** `([0]="a" [1]="b")`. An associative array has a space after its last element too. */
function printArray(array: ShellArray, utf8: boolean): Bytes {
  const elements = array.keys().map((key) => `[${quoteKey(key, utf8)}]=${doubleQuote(array.get(key) as Bytes, utf8)}`);
  return `(${elements.join(' ')}${array instanceof AssociativeArray && array.size > 0 ? ' ' : ''})`;
}

/** `name="value"`, or the name alone for a variable that is not set. */
export function printBinding(variable: Variable, utf8: boolean): Bytes {
  const { name, array } = variable;
  if (!variable.assigned) return name;
  return `${name}=${array ? printArray(array, utf8) : doubleQuote(variable.text as Bytes, utf8)}`;
}

/** As `declare -p` prints it. */
export function printDeclaration(variable: Variable, utf8: boolean): Bytes {
  return `declare -${attributeLetters(variable.flags) || '-'} ${printBinding(variable, utf8)}`;
}

/** As `set` prints it. */
export function printAssignment(variable: Variable, utf8: boolean): Bytes {
  const { name, array } = variable;
  return `${name}=${array ? printArray(array, utf8) : quoteIfSpecial(variable.text as Bytes, utf8)}`;
}
