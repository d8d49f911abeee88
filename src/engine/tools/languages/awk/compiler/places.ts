import type { Bytes } from '../../../../text/bytes.ts';
import { type Expression, isAssignable, type Node } from '../grammar/tree.ts';
import { type Assignable, AwkArray, arrayIn, type Cell, type Content, Reference } from '../runtime/array.ts';
import type { InputRecord } from '../runtime/record.ts';
import { fatal, UNASSIGNED, UNTYPED, type Value } from '../values.ts';
import type { Expressions } from './expressions.ts';

export class Field implements Assignable {
  constructor(
    private readonly record: InputRecord,
    private readonly index: number,
  ) {}

  create(): void {
    if (this.index > 0) this.record.extend(this.index);
  }

  get content(): Value {
    return this.record.field(this.index);
  }

  set content(value: Content) {
    this.record.assign(this.index, value as Value);
  }
}

/** Compiles what names a place: variables, elements and fields, used as scalars or as arrays. */
export class Places {
  constructor(private readonly compile: Expressions) {}

  /** The slot in the frame, or -1. */
  slotOf(node: Expression): number {
    if (node.kind === 'temporary') return node.slot;
    return node.kind === 'variable' ? this.compile.flow.parameters.indexOf(node.name) : -1;
  }

  /** The place of a global variable, which is known before the program runs. */
  fixed(node: Expression): Assignable | undefined {
    const isGlobal = node.kind === 'variable' && this.slotOf(node) < 0;
    return isGlobal ? this.compile.runtime.globals.place(node.name) : undefined;
  }

  fieldIndex({ operands: [operand] }: Node<'field'>): () => number {
    const fixed = operand.kind === 'constant' ? operand.value : undefined;
    if (typeof fixed === 'number' && Number.isInteger(fixed) && fixed >= 0) return () => fixed;
    const index = this.compile.number(operand);
    return () => {
      const number = Math.trunc(index());
      return number >= 0 ? number : fatal(`attempt to access field ${number}`);
    };
  }

  /** A value that is no place, such as the constant in `sub(/a/, "b", "abc")`, gets one that is thrown away. */
  locate(node: Expression): () => Assignable {
    const { machine, record } = this.compile.runtime;
    const fixed = this.fixed(node);
    if (fixed) return () => fixed;
    const slot = this.slotOf(node);
    if (slot >= 0) return () => machine.frame[slot] as Cell;
    if (node.kind === 'field') {
      const index = this.fieldIndex(node as Node<'field'>);
      return () => new Field(record, index());
    }
    if (node.kind !== 'element') {
      const value = this.compile.value(node);
      return () => ({ content: value() });
    }
    const array = this.array(node.operands[0]);
    const key = this.compile.key(node.operands[1]);
    return () => array().cell(key());
  }

  /** Gives what reads the node's place as a scalar. That settles the type of an untyped variable. */
  reader(node: Expression): (place: Assignable) => Value {
    return (place) => {
      const { content } = place;
      if (content instanceof AwkArray) {
        const alias = node.kind === 'variable' && node.name !== content.name;
        const name = alias ? `${node.name} (from ${content.name})` : content.name;
        fatal(`attempt to use array \`${name}' in a scalar context`);
      }
      if (content !== UNTYPED && !(content instanceof Reference)) return content;
      if (content instanceof Reference && content.target.content === UNTYPED) content.target.content = UNASSIGNED;
      if (node.kind !== 'element') place.content = UNASSIGNED;
      return UNASSIGNED;
    };
  }

  /** Gives what assigns a scalar to the node's place. */
  writer(node: Expression): (place: Assignable, value: Value) => void {
    const { machine } = this.compile.runtime;
    const read = this.reader(node);
    if (node.kind === 'field' || (node.kind === 'variable' && node.name === 'NF')) {
      return (place, value) => {
        place.content = value;
      };
    }
    return (place, value) => {
      const old = place.content;
      if (typeof old === 'object' && (old instanceof AwkArray || old instanceof Reference)) read(place);
      if (typeof value === 'string') machine.charge(value.length - (typeof old === 'string' ? old.length : 0));
      place.content = value;
    };
  }

  /** Gives the node's place, and a way to name it in a message. */
  #named(node: Expression): { locate: () => Assignable; name: () => Bytes } {
    if (node.kind !== 'element') {
      return { locate: this.locate(node), name: () => (node.kind === 'variable' ? node.name : '') };
    }
    const outer = this.array(node.operands[0]);
    const subscript = this.compile.key(node.operands[1]);
    let array: AwkArray;
    let key: number | Bytes;
    return { locate: () => (array = outer()).cell((key = subscript())), name: () => `${array.name}["${key}"]` };
  }

  /** `complaint` replaces the usual message for a scalar. */
  array(node: Expression, complaint?: Bytes): () => AwkArray {
    const { locate, name } = this.#named(node);
    const what = this.slotOf(node) >= 0 ? 'scalar parameter' : 'scalar';
    const convert = (place: Assignable): AwkArray =>
      arrayIn(place, name) ?? fatal(complaint ?? `attempt to use ${what} \`${name()}' as an array`);
    const fixed = this.fixed(node);
    if (fixed) {
      // A global that is an array stays that array.
      let known: AwkArray | undefined;
      return () => (known ??= convert(fixed));
    }
    return () => {
      const place = locate();
      return place.content instanceof AwkArray ? place.content : convert(place);
    };
  }

  /** An argument, which may be a scalar, an array, or untyped so far. */
  argument(node: Expression): () => Content {
    if (node.kind === 'field' || !(isAssignable(node) || node.kind === 'temporary')) return this.compile.value(node);
    const { locate, name } = this.#named(node);
    return () => {
      const place = locate();
      const { content } = place;
      if (content === UNTYPED) return new Reference(place, name());
      return content instanceof Reference && content.target.content instanceof AwkArray
        ? content.target.content
        : content;
    };
  }
}
