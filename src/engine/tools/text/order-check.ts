import type { Bytes } from '../../text/bytes.ts';
import { type Tool, ToolError } from '../support/tool.ts';

export const ORDER_OPTIONS = {
  checkOrder: ['--check-order', 'stop at the first line that is out of order'],
  ignoreOrder: ['--nocheck-order', 'never complain of the order'],
} as const;

/** How `comm` and `join` treat unsorted input: once for each file, and only after a line has lacked a partner. */
export class OrderCheck {
  sawUnpaired = false;
  readonly mode: keyof typeof ORDER_OPTIONS | undefined;
  readonly #reported = new Set<number>();

  constructor(private readonly tool: Tool) {
    this.mode = tool.options.last('checkOrder', 'ignoreOrder');
  }

  report(file: number, message: Bytes): void {
    if (this.mode === 'checkOrder') throw new ToolError(message);
    if (this.mode || !this.sawUnpaired || this.#reported.has(file)) return;
    this.#reported.add(file);
    this.tool.warn(message);
  }

  finish(): void {
    if (this.#reported.size > 0) throw new ToolError('input is not in sorted order');
  }
}
