import type { Bytes } from '../../text/bytes.ts';
import { quoteValue } from './quote-name.ts';
import { type Tool, UsageError } from './tool.ts';

/** The operands, after checking that there are from `least` to `most` of them. */
export function expectOperands(tool: Tool, least: number, most = Number.POSITIVE_INFINITY): Bytes[] {
  const { operands } = tool;
  const quote = (operand: Bytes): Bytes => quoteValue(operand, tool.process.utf8);
  const last = operands.at(-1);
  if (operands.length < least)
    throw new UsageError(`missing operand${last === undefined ? '' : ` after ${quote(last)}`}`);
  if (operands.length > most) throw new UsageError(`extra operand ${quote(operands[most] as Bytes)}`);
  return operands;
}
