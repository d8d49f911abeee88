import { BriefWord, type WordForm } from '../engine/trace/brief-word.ts';
import type { ArithmeticTrace, Expansion, Note, Piece, Step, WordTrace } from '../engine/trace/events.ts';
import { DeltaTape, leadingValue, recordAt, Series } from './delta-tape.ts';

/**
 * Keeps closed steps as runs of slots in large arrays. A step is some twenty small objects, and a long run would spend
 * most of its time in the garbage collector, moving them. What is rare, shared or long is kept as it is.
 *
 * `x*` is a count and then that many of x. `itself` is the object, in the slot that otherwise says its type.
 *
 *     step        source start end kind node line running command status  argument*  word*  note*
 *     word        itself
 *                 BRIEF form text ifs #insides #results  result...  expansion...
 *                 role word braced  piece*  expansion*  globs ifs  (position of a piece, or -1 and a piece)**  field*
 *     piece       text flags part                         flags: 1 quoted, 2 splittable, 4 breaks
 *     expansion   itself
 *                 'arithmetic' part  word*  arithmetic*
 *                 'parameter'  part  word*  arithmetic*  arraySize key value keys taken result match-start match-end  hop*
 *     hop         name scope via
 *     arithmetic  expression result  (name text value assigned)*
 *     note        itself
 *                 'arithmetic' arithmetic
 *                 'assignment' node name key append temporary value  (key value)*
 *                 'turn' name value index count
 */
export class StepTape extends DeltaTape {
  /** By command. The clauses of `for (( ))` are steps of one command, and are told apart by where they start. */
  readonly #series = new Map<unknown, StepSeries>();

  #put3(a: unknown, b: unknown, c: unknown): void {
    this.put(a);
    this.put(b);
    this.put(c);
  }

  #texts(texts: readonly string[] | undefined): void {
    if (!texts || texts.length > LONG) this.put(texts);
    else {
      this.put(texts.length);
      for (const text of texts) this.put(text);
    }
  }

  #piece({ text, quoted, splittable, breaks, part }: Piece): void {
    this.#put3(text, +quoted | (+splittable << 1) | (+breaks << 2), part);
  }

  #arithmetic({ expression, names, result }: ArithmeticTrace): void {
    this.#put3(expression, result, names.length);
    for (const { name, text, value, assigned } of names) {
      this.#put3(name, text, value);
      this.put(assigned);
    }
  }

  #expansion(expansion: Expansion): void {
    if (expansion.type !== 'arithmetic' && (expansion.type !== 'parameter' || expansion.part.prefix === 'indirect')) {
      this.put(expansion);
      return;
    }
    this.#put3(expansion.type, expansion.part, expansion.operands.length);
    for (const operand of expansion.operands) this.#word(operand);
    this.put(expansion.arithmetic.length);
    for (const trace of expansion.arithmetic) this.#arithmetic(trace);
    if (expansion.type === 'arithmetic') return;
    this.#put3(expansion.arraySize, expansion.key, expansion.value);
    this.#put3(expansion.keys, expansion.taken, expansion.result);
    const { matches, hops } = expansion;
    const only = matches?.length === 1 && matches[0]?.length === 1 ? matches[0][0] : undefined;
    this.#put3(only ? only[0] : matches, only?.[1], hops.length);
    for (const { name, scope, via } of hops) this.#put3(name, scope, via);
  }

  #brief({ form, text, ifs, size, results, insides }: BriefWord): void {
    this.#put3(BRIEF, form, text);
    this.#put3(ifs, insides?.length, size);
    for (let at = 0; at < size; at++) this.put(results[at]);
    if (insides) for (const expansion of insides) this.#expansion(expansion);
  }

  #word(trace: WordTrace): void {
    if (!(trace instanceof BriefWord)) this.#spelled(trace);
    else if (trace.spelled) this.#spelled(trace.spelled);
    else this.#brief(trace);
  }

  #spelled(trace: WordTrace): void {
    const { pieces, expansions, split } = trace;
    if (expansions.length === 0 || pieces.length > LONG || (split && split.fields.length > LONG)) {
      this.put(trace);
      return;
    }
    this.#put3(trace.role, trace.word, trace.braced);
    this.put(pieces.length);
    for (const piece of pieces) this.#piece(piece);
    this.put(expansions.length);
    for (const expansion of expansions) this.#expansion(expansion);
    this.#put3(trace.globs, split?.ifs, split?.fields.length);
    for (const field of split ? split.fields : NONE) {
      this.put(field.length);
      for (const piece of field) {
        const position = pieces.indexOf(piece);
        this.put(position);
        if (position < 0) this.#piece(piece);
      }
    }
    this.#texts(trace.fields);
  }

  #note(note: Note): void {
    if (note.type === 'arithmetic') {
      this.put(note.type);
      this.#arithmetic(note.trace);
    } else if (note.type === 'assignment' && (note.elements?.length ?? 0) <= LONG) {
      this.#put3(note.type, note.node, note.name);
      this.#put3(note.key, note.append, note.temporary);
      this.put(note.value);
      this.put(note.elements?.length);
      for (const element of note.elements ?? NONE) {
        this.put(element[0]);
        this.put(element[1]);
      }
    } else if (note.type === 'turn') {
      this.#put3(note.type, note.name, note.value);
      this.put(note.index);
      this.put(note.count);
    } else this.put(note);
  }

  #seriesOf({ node, start }: Step): Series {
    const first = this.#series.get(node);
    let series = first;
    while (node && series && series.start !== start) series = series.next;
    if (!series) this.#series.set(node, (series = new StepSeries(start, first)));
    return series;
  }

  write(step: Step): void {
    this.begin(this.#seriesOf(step));
    this.#put3(step.source, step.start, step.end);
    this.#put3(step.kind, step.node, step.line);
    this.#put3(step.running, step.command, step.status);
    this.#texts(step.argv);
    this.put(step.words.length);
    for (const word of step.words) this.#word(word);
    this.put(step.notes.length);
    for (const note of step.notes) this.#note(note);
    this.finish();
  }
}

class StepSeries extends Series {
  constructor(
    readonly start: number,
    readonly next: StepSeries | undefined,
  ) {
    super();
  }
}

const LONG = 64;
/** Stands in the place of a word's role. */
const BRIEF = 0;
const NONE: readonly never[] = [];

/** Reads what StepTape wrote, slot for slot. The properties of each object are listed in the order of their slots. */
class Reader {
  private at = 0;

  constructor(private readonly slots: readonly unknown[]) {}

  #next<T>(): T {
    return this.slots[this.at++] as T;
  }

  /** A count and that many items; or, where the slot holds no number, what it holds. */
  #list<T>(read: () => T): T[] {
    const count = this.#next<number | T[]>();
    if (typeof count !== 'number') return count;
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  #piece(): Piece {
    const text = this.#next<string>();
    const flags = this.#next<number>();
    return { text, quoted: (flags & 1) > 0, splittable: (flags & 2) > 0, breaks: (flags & 4) > 0, part: this.#next() };
  }

  #arithmetic(): ArithmeticTrace {
    return {
      expression: this.#next(),
      result: this.#next(),
      names: this.#list(() => ({
        name: this.#next(),
        text: this.#next(),
        value: this.#next(),
        assigned: this.#next(),
      })),
    };
  }

  #expansion(): Expansion {
    const type = this.#next<'parameter' | 'arithmetic' | Expansion>();
    if (typeof type === 'object') return type;
    const part = this.#next<never>();
    const operands = this.#list(() => this.#word());
    const arithmetic = this.#list(() => this.#arithmetic());
    if (type === 'arithmetic') return { type, part, operands, arithmetic };
    const matches = (start: number | undefined, end: number): [number, number][][] | undefined =>
      typeof start === 'number' ? [[[start, end]]] : start;
    return {
      type,
      part,
      operands,
      arithmetic,
      arraySize: this.#next(),
      key: this.#next(),
      value: this.#next(),
      keys: this.#next(),
      taken: this.#next(),
      result: this.#next(),
      matches: matches(this.#next(), this.#next()),
      hops: this.#list(() => ({ name: this.#next(), scope: this.#next(), via: this.#next() })),
    };
  }

  #brief(): WordTrace {
    const brief = new BriefWord(this.#next<WordForm>());
    brief.text = this.#next();
    brief.ifs = this.#next();
    const insides = this.#next<number | undefined>() ?? 0;
    for (const size = this.#next<number>(); brief.size < size; ) brief.add(this.#next(), this.#next());
    brief.insides = [];
    while (brief.insides.length < insides) brief.insides.push(this.#expansion());
    return brief.spell();
  }

  #word(): WordTrace {
    const role = this.#next<WordTrace['role'] | WordTrace | typeof BRIEF>();
    if (role === BRIEF) return this.#brief();
    if (typeof role === 'object') return role;
    const word = this.#next<WordTrace['word']>();
    const braced = this.#next<WordTrace['braced']>();
    const pieces = this.#list(() => this.#piece());
    const expansions = this.#list(() => this.#expansion());
    const globs = this.#next<WordTrace['globs']>();
    const ifs = this.#next<string | undefined>();
    const fields: Piece[][] | undefined = this.#list(() =>
      this.#list(() => pieces[this.#next<number>()] ?? this.#piece()),
    );
    return {
      role,
      word,
      braced,
      pieces,
      expansions,
      globs,
      split: fields && { ifs, fields, count: fields.length },
      fields: this.#list(() => this.#next()),
    };
  }

  #note(): Note {
    const type = this.#next<'arithmetic' | 'assignment' | 'turn' | Note>();
    if (typeof type === 'object') return type;
    if (type === 'arithmetic') return { type, trace: this.#arithmetic() };
    if (type === 'turn')
      return { type, name: this.#next(), value: this.#next(), index: this.#next(), count: this.#next() };
    return {
      type,
      node: this.#next(),
      name: this.#next(),
      key: this.#next(),
      append: this.#next(),
      temporary: this.#next(),
      value: this.#next(),
      elements: this.#list(() => [this.#next(), this.#next()] as const),
    };
  }

  step(pid: number): Step {
    return {
      pid,
      parent: undefined,
      source: this.#next(),
      start: this.#next(),
      end: this.#next(),
      kind: this.#next(),
      node: this.#next(),
      line: this.#next(),
      running: this.#next(),
      command: this.#next(),
      status: this.#next(),
      argv: this.#list(() => this.#next()),
      words: this.#list(() => this.#word()),
      notes: this.#list(() => this.#note()),
    };
  }
}

export function readStep(slots: readonly unknown[], at: number, pid: number): Step {
  return new Reader(recordAt(slots, at)).step(pid);
}

/** Where a step stands, without reading the rest of it. */
export function readPosition(slots: readonly unknown[], at: number): Pick<Step, 'source' | 'start'> {
  return { source: leadingValue(slots, at, 0) as Step['source'], start: leadingValue(slots, at, 1) as number };
}
