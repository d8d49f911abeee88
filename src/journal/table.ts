import type { Decision } from '../engine/trace/decisions.ts';
import type { Step } from '../engine/trace/events.ts';
import type { ProcessRecord } from './records.ts';
import { readDecision, writeDecision } from './tape/notes.ts';
import { type Position, readPosition, readStep, writeStep } from './tape/steps.ts';
import { Tape } from './tape/tape.ts';
import { OBJECT } from './tape/weight.ts';

/** The number of an entry in the order of opening, which is not that of the timeline. */
export type Row = number;
export const NO_ROW = -1;

const KINDS = ['command', 'lost', 'return', 'skipped'] as const;
export type Kind = (typeof KINDS)[number];

/** The columns. `Entry` says what most of them mean. Each holds -1 for "none". */
export const INDEX = 0;
export const PARENT = 1;
export const PREVIOUS = 2;
export const STATUS_AFTER = 3;
export const DEPTH = 4;
export const FLAGS = 5;
const PROCESS = 6;
/** The step's address on the tape; or, while the step is an object, the complement of its seat. */
const STEP = 7;
/** The address of its last decision, which leads to the one before. */
const DECISION = 8;
/** Unlike the others, this one is by index: it holds the row that has that place on the timeline. */
export const PLACED = 9;
const WIDTH = 10;

/** The lowest two flags are the position in KINDS, and the number of decisions stands above the others. */
const KIND = 3;
export const ENTERED = 4;
/** The steps inside it are one level deeper. */
const NESTS = 8;
const ONE_DECISION = 16;
/** A loop that runs no step, or `! ! ! ...`, would pile decisions on one step. */
const DECISIONS_KEPT = 40;

const PAGE_BITS = 10;
const PAGE = 2 ** PAGE_BITS;
const ROW_WEIGHT = 2 * OBJECT;
/** A step takes about this many times as much as objects as it does on the tape. */
const UNPACKED = 4;

/** What is known of each entry, in arrays of numbers: a run makes no object for a step that it could keep. */
export class EntryTable {
  length = 0;
  readonly #cells: Int32Array[] = [];
  /** `opened` and `mark` of each row. An endless loop takes them past 32 bits. */
  readonly #marks: Float64Array[] = [];
  readonly #processes: ProcessRecord[] = [];
  readonly #seats: (Step | undefined)[] = [];
  readonly #freeSeats: number[] = [];
  readonly #tape = new Tape();

  get(row: Row, column: number): number {
    return (this.#cells[row >> PAGE_BITS] as Int32Array)[(row & (PAGE - 1)) * WIDTH + column] as number;
  }

  set(row: Row, column: number, value: number): void {
    (this.#cells[row >> PAGE_BITS] as Int32Array)[(row & (PAGE - 1)) * WIDTH + column] = value;
  }

  opened(row: Row): number {
    return (this.#marks[row >> PAGE_BITS] as Float64Array)[2 * (row & (PAGE - 1))] as number;
  }

  mark(row: Row): number {
    return (this.#marks[row >> PAGE_BITS] as Float64Array)[2 * (row & (PAGE - 1)) + 1] as number;
  }

  setMark(row: Row, mark: number): void {
    (this.#marks[row >> PAGE_BITS] as Float64Array)[2 * (row & (PAGE - 1)) + 1] = mark;
  }

  kind(row: Row): Kind {
    return KINDS[this.get(row, FLAGS) & KIND] as Kind;
  }

  process(row: Row): ProcessRecord {
    return this.#processes[this.get(row, PROCESS)] as ProcessRecord;
  }

  add(kind: Kind, step: Step, process: ProcessRecord, parent: Row, previous: Row, opened: number): Row {
    const row = this.length++;
    if ((row & (PAGE - 1)) === 0) {
      this.#cells.push(new Int32Array(PAGE * WIDTH));
      this.#marks.push(new Float64Array(PAGE * 2));
    }
    const seat = this.#freeSeats.pop() ?? this.#seats.length;
    this.#seats[seat] = step;
    if (process.number < 0) process.number = this.#processes.push(process) - 1;
    const cells = this.#cells[row >> PAGE_BITS] as Int32Array;
    const at = (row & (PAGE - 1)) * WIDTH;
    cells[at + INDEX] = cells[at + STATUS_AFTER] = cells[at + DECISION] = -1;
    cells[at + PARENT] = parent;
    cells[at + PREVIOUS] = previous;
    cells[at + DEPTH] = parent < 0 ? 0 : this.get(parent, DEPTH) + (this.get(parent, FLAGS) & NESTS ? 1 : 0);
    cells[at + FLAGS] = (kind === 'command' ? 0 : KINDS.indexOf(kind)) | (step.kind === 'redirections' ? 0 : NESTS);
    cells[at + PROCESS] = process.number;
    cells[at + STEP] = ~seat;
    (this.#marks[row >> PAGE_BITS] as Float64Array)[2 * (row & (PAGE - 1))] = opened;
    this.setMark(row, opened);
    return row;
  }

  /** The step, for as long as it is an object. */
  unpacked(row: Row): Step | undefined {
    const address = this.get(row, STEP);
    return address < 0 ? this.#seats[~address] : undefined;
  }

  /** Each call unpacks the step anew. */
  step(row: Row): Step {
    return this.unpacked(row) ?? readStep(this.#tape.read(this.get(row, STEP)), this.process(row).pid);
  }

  position(row: Row): Position {
    return this.unpacked(row) ?? readPosition(this.#tape.read(this.get(row, STEP)));
  }

  /** Gives an estimate of the step's memory. It stays an object if it is very long, or may yet change. */
  pack(row: Row, step: Step, settled: boolean): number {
    const tape = this.#tape;
    const address = tape.begin();
    writeStep(tape, step);
    if (!tape.finish() || !settled) return ROW_WEIGHT + UNPACKED * tape.weight;
    const seat = ~this.get(row, STEP);
    this.#seats[seat] = undefined;
    this.#freeSeats.push(seat);
    this.set(row, STEP, address);
    return ROW_WEIGHT + tape.weight;
  }

  decisionCount(row: Row): number {
    return Math.floor(this.get(row, FLAGS) / ONE_DECISION);
  }

  addDecision(row: Row, decision: Decision): void {
    if (this.decisionCount(row) === DECISIONS_KEPT) return;
    const address = this.#tape.begin();
    this.#tape.number(this.get(row, DECISION) + 1);
    writeDecision(this.#tape, decision);
    this.set(row, DECISION, address);
    this.set(row, FLAGS, this.get(row, FLAGS) + ONE_DECISION);
  }

  decisions(row: Row): Decision[] {
    const decisions: Decision[] = [];
    for (let address = this.get(row, DECISION); address >= 0; ) {
      const reader = this.#tape.read(address);
      address = reader.number() - 1;
      decisions.push(readDecision(reader));
    }
    return decisions.reverse();
  }
}
