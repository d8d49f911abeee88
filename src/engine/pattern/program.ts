import type { Bytes } from '../text/bytes.ts';
import { type CharSet, sharedSet } from './char-set.ts';
import { canBeEmpty, contains, type Node, type Pattern, RegexError } from './tree.ts';

export type Operation =
  /** Consume `text`, or one member of `set`. */
  | 'text'
  | 'set'
  /** Consumes from `a` to `b` members of `set`, the most first. */
  | 'span'
  /** The same without bounds. It visits each place for the slot `a`. */
  | 'star'
  /** Goes on at `a`, and at `b` if that fails. */
  | 'split'
  | 'jump'
  /** Fails if the slot `a` was reached at this place before: what follows has been tried. */
  | 'visit'
  /** Notes the place in register `a`. */
  | 'mark'
  /** Ends the group `a`, which began at the place in register `b`. */
  | 'close'
  /** The same in an optional round of a loop, where glibc lets no empty match replace an earlier one. */
  | 'closeRound'
  /** Leaves a loop for `b` if its round, which began at the place in register `a`, was empty. */
  | 'progress'
  /** Leaves the decision to `node`, with the program of its body in `body`. */
  | 'node'
  | 'match';

/** All instructions have one shape, which keeps the matcher's loop fast. */
export interface Instruction {
  operation: Operation;
  a: number;
  b: number;
  text: Bytes;
  set: CharSet | undefined;
  node: Node | undefined;
  body: Program | undefined;
}

export interface Program {
  code: Instruction[];
  /** How many places in the code record their visits. None do where what follows depends on the groups. */
  slots: number;
  /** A bit for each slot at each place from `origin` on, of which the first `used` words may be set. */
  visited: Int32Array;
  origin: number;
  used: number;
}

const MAX_INSTRUCTIONS = 500_000;
const NO_VISITS = new Int32Array(0);

/** Turns a tree into instructions for the matcher. */
export class Compiler {
  /** The first two for each group hold its bounds. */
  registers: number;
  readonly main: Program;
  readonly #remembers: boolean;
  readonly #called = new Map<number, Program>();
  #size = 0;

  constructor(private readonly pattern: Pattern) {
    this.registers = 2 * pattern.groupCount + 2;
    this.#remembers = !contains(pattern.root, (node) => /^(reference|captured|call|skip)$/.test(node.type));
    this.main = this.#program(pattern.root);
  }

  #program(root: Node, calledAs?: number): Program {
    const program: Program = { code: [], slots: 0, visited: NO_VISITS, origin: 0, used: 0 };
    if (calledAs !== undefined) this.#called.set(calledAs, program);
    this.#compile(program, root);
    this.#emit(program, 'match');
    return program;
  }

  #emit(program: Program, operation: Operation, a = 0, b = 0): Instruction {
    if (++this.#size > MAX_INSTRUCTIONS) throw new RegexError('Regular expression too big');
    const instruction = { operation, a, b, text: '', set: undefined, node: undefined, body: undefined };
    program.code.push(instruction);
    return instruction;
  }

  /** Marks a place where paths meet. */
  #join(program: Program): void {
    if (this.#remembers) this.#emit(program, 'visit', program.slots++);
  }

  #compile(program: Program, node: Node, optionalRound = false): void {
    if (node.type === 'text') this.#emit(program, 'text').text = node.text;
    else if (node.type === 'set') this.#emit(program, 'set').set = node.set;
    else if (node.type === 'sequence') for (const item of node.items) this.#compile(program, item);
    else if (node.type === 'choice') this.#choice(program, node.options);
    else if (node.type === 'repeat') this.#repeat(program, node);
    else if (node.type === 'keep') this.#emit(program, 'mark', 0);
    else if (node.type === 'group') {
      const start = this.registers++;
      this.#emit(program, 'mark', start);
      this.#compile(program, node.body);
      this.#emit(program, optionalRound && this.pattern.longest ? 'closeRound' : 'close', node.index, start);
    } else {
      const instruction = this.#emit(program, 'node');
      instruction.node = node;
      if (node.type === 'call') instruction.body = this.#callee(node.index);
      else if ('body' in node) instruction.body = this.#program(node.body);
      if (node.type === 'except') this.#join(program);
    }
  }

  #callee(index: number): Program {
    let body = this.pattern.root;
    contains(body, (node) => {
      if (node.type !== 'group' || node.index !== index) return false;
      body = node.body;
      return true;
    });
    return this.#called.get(index) ?? this.#program(body, index);
  }

  #choice(program: Program, options: Node[]): void {
    const { code } = program;
    const exits = options.slice(0, -1).map((option) => {
      const split = this.#emit(program, 'split', code.length + 1);
      this.#compile(program, option);
      const exit = this.#emit(program, 'jump');
      split.b = code.length;
      return exit;
    });
    this.#compile(program, options.at(-1) as Node);
    for (const exit of exits) exit.a = code.length;
    this.#join(program);
  }

  #singleCharacter(node: Node): CharSet | undefined {
    if (node.type === 'set') return node.set;
    if (node.type !== 'text' || node.text.length !== 1) return undefined;
    const byte = node.text.charCodeAt(0);
    return sharedSet(`byte ${byte}`, false, () => ({ ranges: [byte, byte] }));
  }

  #repeat(program: Program, { body, min, max, lazy }: Node & { type: 'repeat' }): void {
    const { code } = program;
    const set = lazy ? undefined : this.#singleCharacter(body);
    if (set) {
      if (max > 0 && (min > 0 || max < Infinity))
        this.#emit(program, 'span', min, max < Infinity ? max : min).set = set;
      if (max === Infinity) this.#emit(program, 'star', this.#remembers ? program.slots++ : -1).set = set;
      else if (max > min) this.#join(program);
      return;
    }
    for (let round = 0; round < min; round++) {
      const size = code.length;
      this.#compile(program, body);
      if (code.length === size) return;
    }
    if (max === Infinity) this.#loop(program, body, lazy);
    else if (max > min) this.#optionalRounds(program, body, max - min, lazy);
  }

  /** Points a split that enters a round at the way around it. */
  #bypass(split: Instruction, target: number, lazy = false): void {
    [split.a, split.b] = lazy ? [target, split.a] : [split.a, target];
  }

  #loop(program: Program, body: Node, lazy?: boolean): void {
    const { code } = program;
    const head = code.length;
    this.#join(program);
    const split = this.#emit(program, 'split', code.length + 1);
    const start = canBeEmpty(body) ? this.registers++ : -1;
    if (start >= 0) this.#emit(program, 'mark', start);
    this.#compile(program, body, true);
    if (start >= 0) this.#emit(program, 'progress', start, code.length + 2);
    this.#emit(program, 'jump', head);
    this.#bypass(split, code.length, lazy);
    this.#join(program);
  }

  /** Perl decides round by round, `(x(x)?)?`. glibc first decides how many there are, `((x)?x)?`. */
  #optionalRounds(program: Program, body: Node, count: number, lazy?: boolean): void {
    const { code } = program;
    const { longest } = this.pattern;
    const split = (): Instruction => this.#emit(program, 'split', code.length + 1);
    const splits = longest ? Array.from({ length: count }, split) : [];
    for (let round = 0; round < count; round++) {
      if (!longest) splits.push(split());
      this.#compile(program, body, round === 0);
      if (longest) this.#bypass(splits.pop() as Instruction, code.length);
      if (longest || round < count - 1) this.#join(program);
    }
    for (const rest of splits) this.#bypass(rest, code.length, lazy);
    if (!longest) this.#join(program);
  }
}
