import { evaluateFor } from '../interpreter/arithmetic-command.ts';
import { ShellTests } from '../interpreter/conditional.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import { evaluateTest, TestError } from '../kernel/test-expression.ts';
import type { Integer } from '../text/integer.ts';
import { keepKey } from '../variables/assign.ts';

/** `test` and `[`. */
export const test: Builtin = (shell, argv) => {
  const bracket = argv[0] === '[';
  if (shell.step && argv.includes('==')) shell.uses('doubleEquals');
  if (bracket && argv[argv.length - 1] !== ']') throw new BuiltinError({ kind: 'test-bracket' }, 2);
  try {
    return evaluateTest(shell.process, argv, new ShellTests(shell, bracket, true), 1, argv.length - +bracket) ? 0 : 1;
  } catch (error) {
    throw error instanceof TestError ? new BuiltinError(error.problem, 2) : error;
  }
};

export const letBuiltin: Builtin = (shell, argv) => {
  const expressions = argv.slice(argv[1] === '--' ? 2 : 1);
  if (expressions.length === 0) throw new BuiltinError({ kind: 'missing-operand', what: 'expression' });
  let value: Integer | undefined = 0;
  for (const expression of expressions) {
    value = evaluateFor(
      shell,
      'let',
      expression.replace(/\w+\[[^\]]+\]/g, (element) => keepKey(shell.variables, element) ?? element),
    );
    if (value === undefined) return 1;
  }
  return value === 0 ? 1 : 0;
};
