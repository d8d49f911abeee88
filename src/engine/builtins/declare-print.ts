import { complain, print } from '../interpreter/builtin-call.ts';
import type { Shell } from '../interpreter/shell.ts';
import type { Eventually } from '../kernel/task.ts';
import { printFunction } from '../syntax/printer.ts';
import { type Bytes, compareBytes } from '../text/bytes.ts';
import { IndexedArray } from '../variables/arrays.ts';
import { printAssignment, printBinding, printDeclaration } from '../variables/print.ts';
import { ARRAY, attributeLetters, DYNAMIC, READONLY, type Variable } from '../variables/variable.ts';

/** A listing shows these as they were when they were last read. */
const LISTED_AS_LAST_READ = new Set(['BASH_ARGC', 'BASH_ARGV', 'DIRSTACK', 'GROUPS']);

/** A listing does not compute scalars such as RANDOM, so that it does not disturb them. */
function forListing(shell: Shell, variable: Variable): Variable {
  if (!(variable.flags & DYNAMIC && variable.flags & (ARRAY | READONLY))) return variable;
  if (!LISTED_AS_LAST_READ.has(variable.name)) return shell.variables.refresh(variable);
  variable.value ??= new IndexedArray();
  return variable;
}

export function sortedFunctionNames(shell: Shell): Bytes[] {
  return [...shell.functions.keys()].sort(compareBytes);
}

/** Lists the variables that have any of the attributes, in the style of the builtin that is named. */
export function listVariables(
  shell: Shell,
  flags: number,
  style: 'declare' | 'local' | 'set' | 'export' | 'readonly',
): Eventually<number> {
  const { variables, utf8 } = shell;
  const kind = flags & ARRAY;
  const others = flags & ~ARRAY;
  const chosen = variables
    .all()
    .filter((variable) =>
      style === 'local'
        ? variable.scope === variables.local
        : (!kind || variable.flags & kind) && (!others || variable.flags & others),
    )
    .map((variable) => forListing(shell, variable))
    .sort((left, right) => compareBytes(left.name, right.name));
  if (style === 'local' && !shell.has.listsDeclarations) {
    return print(
      shell,
      chosen.map((local) => `${local.assigned ? printAssignment(local, utf8) : `${local.name}=`}\n`).join(''),
    );
  }
  if (style !== 'set') {
    const posix = shell.has.posixListings && (style === 'export' || style === 'readonly');
    const savesOptions = style === 'local' || style === 'declare' ? shell.frame?.savedOptions && flags === 0 : false;
    return print(
      shell,
      (savesOptions ? 'local -\n' : '') +
        chosen
          .map(
            (variable) =>
              `${posix ? `${style} ${variable.flags & ARRAY ? `-${attributeLetters(variable.flags & ARRAY)} ` : ''}${printBinding(variable, shell)}` : printDeclaration(variable, shell)}\n`,
          )
          .join(''),
    );
  }
  const assignments = chosen.flatMap((variable) => (variable.assigned ? [printAssignment(variable, utf8)] : []));
  const functions = shell.has.posixListings
    ? []
    : [...shell.functions].sort(([left], [right]) => compareBytes(left, right));
  return print(
    shell,
    [...assignments, ...functions.map(([name, { node }]) => printFunction(name, node.body))]
      .map((line) => `${line}\n`)
      .join(''),
  );
}

/** Prints the answers for several names in order with the complaints about those that have none. */
export function printEach(
  shell: Shell,
  names: readonly Bytes[],
  answer: (name: Bytes) => Bytes | undefined,
): Eventually<number> {
  let status = 0;
  let waiting: Eventually<number> = 0;
  for (const name of names) {
    const text = answer(name);
    if (text === undefined) status = 1;
    else waiting = print(shell, text, status);
  }
  return typeof waiting === 'number' || status !== 0 ? status : waiting;
}

/** `declare -p name...` */
export function showVariables(shell: Shell, names: readonly Bytes[], onlyLocal: boolean): Eventually<number> {
  const { variables } = shell;
  return printEach(shell, names, (name) => {
    const variable = onlyLocal ? variables.findIn(variables.local, name) : variables.find(name);
    if (variable) return `${printDeclaration(variables.refresh(variable), shell)}\n`;
    complain(shell, { kind: 'not-found', what: 'variable', name });
    return undefined;
  });
}
