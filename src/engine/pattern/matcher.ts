import { checkLimit, LIMITS, LimitError } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { charSize, codePointAt } from '../text/utf8.ts';
import { type CharSet, foldCase } from './char-set.ts';
import { memberSize, previousChar } from './characters.ts';
import { Compiler, type Instruction, type Program } from './program.ts';
import type { Edge, Node, Pattern } from './tree.ts';

/** Which match is wanted: the first found, the longest, the shortest, or one that reaches the end of the text. */
export type Goal = 'first' | 'longest' | 'shortest' | 'whole';

const WORK_PER_BYTE = 32;
const MAX_VISITS = 2 ** 29;
const MAX_STACK = 3 * 2 ** 24;
const SMALL_STACK = 3 * 2 ** 10;
/** In place of a first place on the stack: the entry restores a register, or is a `(*SKIP)`. */
const UNDO = -1;
const SKIP = -2;

/** Entries of three: where to go on in the code, and the first and last place in the text to try there. */
let stack = new Int32Array(SMALL_STACK);
let top = 0;

function push(target: number, first: number, last: number): void {
  if (top === stack.length) {
    if (top >= MAX_STACK) throw new LimitError('pattern work');
    const larger = new Int32Array(2 * top);
    larger.set(stack);
    stack = larger;
  }
  stack[top] = target;
  stack[top + 1] = first;
  stack[top + 2] = last;
  top += 3;
}

/** Records a visit, and tells whether it is the first. */
function visit(program: Program, slot: number, at: number): boolean {
  const index = (at - program.origin) * program.slots + slot;
  if (index >= MAX_VISITS) return true;
  const word = index >> 5;
  if (word >= program.used) {
    if (word >= program.visited.length) {
      const larger = new Int32Array(Math.min(2 * word + 16, MAX_VISITS / 32));
      larger.set(program.visited);
      program.visited = larger;
    }
    program.used = word + 1;
  }
  const bits = program.visited[word] as number;
  program.visited[word] = bits | (1 << index);
  return (bits & (1 << index)) === 0;
}

function forgetVisits(program: Program, origin: number): void {
  const { visited, used } = program;
  if (used > 4096) program.visited = new Int32Array(16);
  else for (let word = 0; word < used; word++) visited[word] = 0;
  program.used = 0;
  program.origin = origin;
}

/**
 * A backtracking matcher that never tries one place in the pattern twice at one place in the text, so its work is
 * linear in each. Back-references and nested matches escape that bound, and are held by the limit on pattern work.
 */
export class Matcher {
  /** The bounds of the groups in the last match. */
  groups: number[] = [];
  /** Where `(*SKIP)` wants the search to go on after a failure. */
  skipTo = 0;
  /** The steps taken in the last search. */
  work = 0;
  readonly #main: Program;
  readonly #registers: Int32Array;
  readonly #groupBounds: number;
  readonly #utf8: boolean;
  #text: Bytes = '';
  #depth = 0;

  constructor(pattern: Pattern) {
    const { main, registers } = new Compiler(pattern);
    this.#main = main;
    this.#registers = new Int32Array(registers).fill(-1);
    this.#groupBounds = 2 * pattern.groupCount + 2;
    this.#utf8 = pattern.utf8;
  }

  /** Starts a search of the text from `origin` on. Its attempts share one budget and what they learn by failing. */
  begin(text: Bytes, origin: number): void {
    // A search that goes on in the same text, as for `s///g`, inherits the work that its progress has not paid for.
    const progress = origin - this.#main.origin;
    this.work = progress > 0 && text === this.#text ? Math.max(0, this.work - WORK_PER_BYTE * progress) : 0;
    this.#text = text;
    this.#depth = 0;
    this.skipTo = 0;
    const registers = this.#registers;
    for (let index = 0; index < this.#groupBounds; index++) registers[index] = -1;
    top = 0;
    if (stack.length > 64 * SMALL_STACK) stack = new Int32Array(SMALL_STACK);
    forgetVisits(this.#main, origin);
  }

  /** Gives the end of a match that begins at `start`, or -1. */
  attempt(start: number, goal: Goal): number {
    this.#registers[0] = start;
    return this.#run(this.#main, start, goal, undefined);
  }

  #assign(register: number, value: number): void {
    push(register, UNDO, this.#registers[register] as number);
    this.#registers[register] = value;
  }

  #capture(end: number): void {
    const groups: number[] = [];
    for (let index = 0; index < this.#groupBounds; index++) groups.push(this.#registers[index] as number);
    groups[1] = end;
    this.groups = groups;
  }

  /** With `ends`, it collects the end of every match. After an early success its entries stay on the stack. */
  #run(program: Program, start: number, goal: Goal, ends: Set<number> | undefined): number {
    const { code } = program;
    const text = this.#text;
    const { length } = text;
    const registers = this.#registers;
    const base = top;
    const limit = LIMITS['pattern work'];
    let best = -1;
    let next = 0;
    let at = start;
    for (;;) {
      if (++this.work > limit) throw new LimitError('pattern work');
      const instruction = code[next++] as Instruction;
      const { a } = instruction;
      switch (instruction.operation) {
        case 'text': {
          const wanted = instruction.text;
          let size = 0;
          if (at + wanted.length > length) break;
          while (size < wanted.length && text.charCodeAt(at + size) === wanted.charCodeAt(size)) size++;
          this.work += size >> 2;
          if (size < wanted.length) break;
          at += size;
          continue;
        }
        case 'set': {
          const size = memberSize(instruction.set as CharSet, text, at);
          if (size === 0) break;
          at += size;
          continue;
        }
        case 'star': {
          if (a >= 0 && !visit(program, a, at)) break;
          const set = instruction.set as CharSet;
          const first = at;
          for (let size = memberSize(set, text, at); size > 0; size = memberSize(set, text, at)) {
            if (a >= 0 && !visit(program, a, at + size)) break;
            at += size;
          }
          this.work += (at - first) >> 2;
          if (at > first) push(next, first, this.#before(at, first));
          continue;
        }
        case 'span': {
          let first = at;
          let count = 0;
          while (count < instruction.b) {
            const size = memberSize(instruction.set as CharSet, text, at);
            if (size === 0) break;
            at += size;
            if (++count === a) first = at;
          }
          this.work += count >> 1;
          if (count < a) break;
          if (at > first) push(next, first, this.#before(at, first));
          continue;
        }
        case 'mark':
          this.#assign(a, at);
          continue;
        case 'close':
        case 'closeRound': {
          const first = registers[instruction.b] as number;
          if (first === at && instruction.operation === 'closeRound' && (registers[2 * a] as number) >= 0) break;
          this.#assign(2 * a, first);
          this.#assign(2 * a + 1, at);
          continue;
        }
        case 'split':
          push(instruction.b, at, at);
          next = a;
          continue;
        case 'jump':
          next = a;
          continue;
        case 'visit':
          if (visit(program, a, at)) continue;
          break;
        case 'progress':
          if (registers[a] === at) next = instruction.b;
          continue;
        case 'node':
          at = this.#decide(instruction, next, at);
          if (at >= 0) continue;
          break;
        case 'match':
          if (ends) ends.add(at);
          else if (goal === 'whole' ? at === length : goal === 'shortest' ? best < 0 || at < best : at > best) {
            best = at;
            if (program === this.#main) this.#capture(at);
            if (goal === 'first' || at === (goal === 'shortest' ? start : length)) return at;
          }
      }
      for (;;) {
        if (top === base) return best;
        top -= 3;
        next = stack[top] as number;
        const first = stack[top + 1] as number;
        at = stack[top + 2] as number;
        if (first === UNDO) registers[next] = at;
        else if (first === SKIP) {
          this.skipTo = at;
          this.#unwind(base);
        } else {
          if (at > first) push(next, first, this.#before(at, first));
          break;
        }
      }
    }
  }

  #before(at: number, lowest: number): number {
    return this.#utf8 && this.#text.charCodeAt(at - 1) >= 0x80
      ? Math.max(lowest, previousChar(this.#text, at))
      : at - 1;
  }

  #unwind(base: number): void {
    for (; top > base; top -= 3) {
      if (stack[top - 2] === UNDO) this.#registers[stack[top - 3] as number] = stack[top - 1] as number;
    }
  }

  /** Matches a part on its own. Nothing backtracks into it later, but its groups stay if `keepGroups` says so. */
  #nested(body: Program, at: number, keepGroups: boolean, ends?: Set<number>): number {
    const base = top;
    checkLimit('syntax depth', ++this.#depth);
    this.work += 4 + (body.used >> 3);
    forgetVisits(body, at);
    const end = this.#run(body, at, 'first', ends);
    this.#depth--;
    if (!keepGroups) this.#unwind(base);
    const last = top;
    top = base;
    for (let entry = base; entry < last; entry += 3) {
      if (stack[entry + 1] === UNDO) push(stack[entry] as number, UNDO, stack[entry + 2] as number);
    }
    return end;
  }

  /** Gives the place after the instruction's node, or -1. */
  #decide(instruction: Instruction, next: number, at: number): number {
    const node = instruction.node as Node;
    const body = instruction.body as Program;
    switch (node.type) {
      case 'edge':
        return this.#isEdge(node, at) ? at : -1;
      case 'reference':
        return this.#repeatGroup(node.index, node.ignoreCase, at);
      case 'captured':
        return (this.#registers[2 * node.index] as number) >= 0 ? at : -1;
      case 'origin':
        return at === this.#main.origin ? at : -1;
      case 'look': {
        let from = at;
        for (let count = 0; count < node.behind && from >= 0; count++) from = this.#before(from, -1);
        this.work += (at - from) >> 2;
        return (from >= 0 && this.#nested(body, from, !node.negated) >= 0) === node.negated ? -1 : at;
      }
      case 'except': {
        const ends = new Set<number>();
        this.#nested(body, at, false, ends);
        for (let end = at; end <= this.#text.length; end += this.#utf8 ? charSize(this.#text, end) : 1) {
          if (!ends.has(end)) push(next, end, end);
        }
        this.work += this.#text.length - at + 8 * ends.size;
        return -1;
      }
      case 'skip':
        push(0, SKIP, at);
        return at;
      default:
        return this.#nested(body, at, node.type === 'atomic');
    }
  }

  #isEdge({ set, sides }: Edge, at: number): boolean {
    const before = at > 0 && (!set || this.#isMember(set, this.#before(at, 0)));
    const after = at < this.#text.length && (!set || this.#isMember(set, at));
    return (sides & (1 << ((before ? 2 : 0) + (after ? 1 : 0)))) !== 0;
  }

  #isMember(set: CharSet, at: number): boolean {
    const byte = this.#text.charCodeAt(at);
    return byte < 0x80 || !set.wide ? set.bytes[byte] === 1 : set.has(codePointAt(this.#text, at));
  }

  #repeatGroup(index: number, ignoreCase: boolean, start: number): number {
    const text = this.#text;
    const first = this.#registers[2 * index] as number;
    const size = (this.#registers[2 * index + 1] as number) - first;
    if (first < 0 || start + size > text.length) return -1;
    const wide = ignoreCase && this.#utf8;
    for (let offset = 0; offset < size; offset += wide ? charSize(text, first + offset) : 1) {
      const left = wide ? codePointAt(text, first + offset) : text.charCodeAt(first + offset);
      const right = wide ? codePointAt(text, start + offset) : text.charCodeAt(start + offset);
      this.work++;
      if (left !== right && !(ignoreCase && (wide || left < 0x80) && foldCase(left) === foldCase(right))) return -1;
    }
    return start + size;
  }
}
