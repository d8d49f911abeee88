import type { Bytes } from '../../../text/bytes.ts';

/** The size of each operation in GNU bc's byte code, without any text that follows it. */
const SIZES = {
  number: 2,
  small: 1,
  load: 2,
  store: 2,
  increment: 2,
  decrement: 2,
  array: 3,
  duplicate: 1,
  exchange: 1,
  pop: 1,
  negate: 1,
  not: 1,
  arithmetic: 1,
  compare: 1,
  jump: 3,
  jumpIfZero: 3,
  jumpUnlessZero: 3,
  call: 3,
  builtin: 2,
  return: 1,
  printLine: 1,
  printNumber: 1,
  printText: 2,
  halt: 1,
} as const;

export type Operation = keyof typeof SIZES;

/** An instruction for a stack machine. */
export interface Instruction {
  operation: Operation;
  /** A name, a number as written, an operator or a string. An element's name ends in `[]`. */
  text: Bytes;
  /** The target of a jump, or the number of arguments. */
  operand: number;
  /** Where the instruction ends in GNU bc's byte code, which its messages show as `adr`. */
  address: number;
}

export class Code {
  readonly instructions: Instruction[] = [];

  /** Where the next instruction goes. */
  get here(): number {
    return this.instructions.length;
  }

  emit(operation: Operation, text: Bytes = '', operand = 0, extra = 0): Instruction {
    const address = (this.instructions.at(-1)?.address ?? 0) + SIZES[operation] + extra;
    const instruction = { operation, text, operand, address };
    this.instructions.push(instruction);
    return instruction;
  }

  /** Points jumps at the next instruction. */
  land(jumps: Instruction[]): void {
    for (const jump of jumps) jump.operand = this.here;
  }
}

export interface Definition {
  name: string;
  /** `x`, `x[]`, or `*x[]` for an array that is passed by reference. */
  parameters: string[];
  autos: string[];
  isVoid: boolean;
  code: Code;
}
