import { evaluate } from '../expansion/arithmetic/evaluate.ts';
import { type ArithmeticSink, compileArithmetic, compileArithmeticText } from '../expansion/arithmetic/expansion.ts';
import { after } from '../kernel/task.ts';
import type { ArithmeticCommand, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import { shortList } from '../text/short-list.ts';
import type { ArithmeticTrace } from '../trace/events.ts';
import { ArithmeticError } from '../variables/errors.ts';
import type { Run } from './control.ts';
import type { Shell } from './shell.ts';
import { asCommand } from './steps.ts';
import { xtrace } from './xtrace.ts';

/** No command has this status. */
export const ARITHMETIC_FAILED = -1;

/** Evaluates for `(( ))`, `let` or `[[ ]]`, which an error only makes fail: it gives undefined. */
export function evaluateFor(shell: Shell, command: Bytes, expression: Bytes): Integer | undefined {
  const traces: ArithmeticTrace[] | undefined = shell.step && shortList();
  shell.commandName = command;
  try {
    return evaluate(shell, expression, traces);
  } catch (error) {
    if (error instanceof ArithmeticError) return undefined;
    throw error;
  } finally {
    shell.commandName = undefined;
    if (traces) for (const trace of traces) shell.step?.notes.push({ type: 'arithmetic', trace });
  }
}

/** Gives 0 for a value other than 0, else 1, and `failure` after an error. */
export function compileArithmeticTest(word: Word, failure: number): Run {
  const expandText = compileArithmeticText(word);
  const statusOf = (value: Integer | undefined): number => (value === undefined ? failure : value === 0 ? 1 : 0);
  const inStages: Run = (shell) =>
    after(expandText(shell, shell.step?.words), (text) => {
      if (shell.options.xtrace) xtrace(shell, `(( ${text} ))`);
      return statusOf(evaluateFor(shell, '((', text));
    });
  // An error in a nested expression is not this command's to catch, so there the text is made first.
  if (/\$\(|\$\[|`|\$\{[^}]*:[^-=+?]/.test(word.text)) return inStages;
  const direct = compileArithmetic(word);
  return (shell) => {
    if (shell.options.xtrace) return inStages(shell);
    const { step } = shell;
    const sink: ArithmeticSink | undefined = step && { operands: step.words, arithmetic: shortList() };
    shell.commandName = '((';
    try {
      const value = direct(shell, sink);
      return typeof value === 'object' ? after(value, statusOf) : statusOf(value);
    } catch (error) {
      if (error instanceof ArithmeticError) return failure;
      throw error;
    } finally {
      shell.commandName = undefined;
      if (sink) for (const trace of sink.arithmetic) step?.notes.push({ type: 'arithmetic', trace });
    }
  };
}

export function compileArithmeticCommand(node: ArithmeticCommand): Run {
  return asCommand(node, 'arithmetic', compileArithmeticTest(node.expression, 1));
}
