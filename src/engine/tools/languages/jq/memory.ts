import { type Bytes, fromArray, toArray } from '../../../text/bytes.ts';

const PAGE = 65536;

/** The memory of one run of jq. */
export class Memory {
  /** Set once the instance exists. */
  raw!: WebAssembly.Memory;

  get bytes(): Uint8Array {
    return new Uint8Array(this.raw.buffer);
  }

  int(address: number): number {
    return new DataView(this.raw.buffer).getInt32(address, true);
  }

  setInts(address: number, values: number[]): void {
    new Int32Array(this.raw.buffer, address, values.length).set(values);
  }

  read(address: number, size: number): Bytes {
    return fromArray(this.bytes.subarray(address, address + size));
  }

  /** A C string. */
  string(address: number): Bytes {
    return this.read(address, this.bytes.indexOf(0, address) - address);
  }

  write(address: number, data: Bytes): void {
    this.bytes.set(toArray(data), address);
  }

  /** Writes C strings one after another, and gives their addresses. */
  writeStrings(address: number, strings: Bytes[]): number[] {
    let end = address;
    return strings.map((text) => {
      this.write(end, `${text}\0`);
      end += text.length + 1;
      return end - text.length - 1;
    });
  }

  growTo(size: number): void {
    this.raw.grow(Math.ceil((size - this.raw.buffer.byteLength) / PAGE));
  }
}
