import { checkLimit } from '../../../../limits.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { fatal, fromInput, parseNumber, toNumber, UNASSIGNED, type Value } from '../values.ts';
import type { Settings } from './settings.ts';
import { type Splitter, splitAtBlanks } from './splitting.ts';

/** `$0` and its fields. Each is worked out from the other only when it is needed. */
export class InputRecord {
  #text: Bytes | undefined = '';
  #fields: Bytes[] | undefined = [];
  /** By field number. An assigned field keeps its type. */
  #assigned: (Value | undefined)[] | undefined = [UNASSIGNED];
  /** A change of FS does not apply to the record that has been read. */
  #splitter: Splitter = splitAtBlanks;
  /** The field that was last read as a number, and that number. */
  #numberOf = -1;
  #number = 0;

  constructor(private readonly settings: Settings) {
    settings.beforeJoiningChanges = (): void => void this.text;
  }

  load(text: Bytes): void {
    this.#text = text;
    this.#fields = undefined;
    this.#assigned = undefined;
    this.#numberOf = -1;
    this.#splitter = this.settings.splitter;
  }

  get text(): Bytes {
    this.#text ??= joinBounded(this.fields, this.settings.outputFieldSeparator);
    return this.#text;
  }

  get fields(): Bytes[] {
    this.#fields ??= this.#splitter(this.#text as Bytes);
    return this.#fields;
  }

  fieldText(index: number): Bytes {
    if (index === 0) return this.text;
    const { fields } = this;
    return index <= fields.length ? (fields[index - 1] as Bytes) : '';
  }

  field(index: number): Value {
    return this.#assigned?.[index] ?? fromInput(this.fieldText(index));
  }

  fieldNumber(index: number): number {
    if (this.#assigned) return toNumber(this.field(index));
    if (index !== this.#numberOf) {
      this.#number = parseNumber(this.fieldText(index));
      this.#numberOf = index;
    }
    return this.#number;
  }

  assign(index: number, value: Value): void {
    const text = this.settings.text(value);
    if (index === 0) this.load(text);
    else {
      this.resize(Math.max(index, this.fields.length));
      this.fields[index - 1] = text;
    }
    this.#assigned ??= [];
    this.#assigned[index] = value;
  }

  /** Adds empty fields, and leaves `$0` as it is. */
  extend(count: number): void {
    checkLimit('array size', count);
    const { fields } = this;
    while (fields.length < count) fields.push('');
  }

  resize(count: number): void {
    if (count < 0) fatal('NF set to negative value');
    this.extend(count);
    const { fields } = this;
    if (fields.length > count) fields.length = count;
    this.#assigned?.fill(undefined, count + 1).fill(undefined, 0, 1);
    this.#text = undefined;
    this.#numberOf = -1;
  }
}

function joinBounded(texts: Bytes[], separator: Bytes): Bytes {
  let size = 0;
  for (const text of texts) size += text.length + separator.length;
  checkLimit('string size', size - separator.length);
  return texts.join(separator);
}
