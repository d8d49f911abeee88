/** The address of the fuel counter. The linker leaves the first kilobyte of memory unused. */
export const FUEL_ADDRESS = 32;

const CODE_SECTION = 10;
const LOOP = 0x03;
const ZERO = [0x41, 0];
const LOAD = [...ZERO, 0x28, 2, FUEL_ADDRESS];
/** `fuel -= 1; if (fuel == 0) trap` */
const BURN = [...ZERO, ...LOAD, 0x41, 1, 0x6b, 0x36, 2, FUEL_ADDRESS, ...LOAD, 0x45, 0x04, 0x40, 0x00, 0x0b];
/** After the prefix 0xfc, how many integers follow each opcode from 8 on. */
const BULK_OPERANDS = [2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

class Reader {
  at = 0;
  constructor(readonly bytes: Uint8Array) {}

  /** LEB128. Where it is only skipped, it may be signed or long. */
  integer(): number {
    for (let value = 0, weight = 1; ; weight *= 128) {
      const byte = this.bytes[this.at++] as number;
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
  }

  skip(integers: number): void {
    for (let left = integers; left > 0; left--) this.integer();
  }

  /** Passes over one instruction, and gives its opcode. */
  instruction(): number {
    const code = this.bytes[this.at++] as number;
    if (code === 0x0e) this.skip(this.integer() + 1);
    else if (code === 0x43 || code === 0x44) this.at += code === 0x43 ? 4 : 8;
    else if (code === 0xfc) this.skip(BULK_OPERANDS[this.integer() - 8] ?? 0);
    else if (code === 0x11 || (code >= 0x28 && code <= 0x3e)) this.skip(2);
    else if ((code >= 2 && code <= 4) || code === 0x0c || code === 0x0d || code === 0x10) this.skip(1);
    else if ((code >= 0x20 && code <= 0x26) || (code >= 0x3f && code <= 0x42)) this.skip(1);
    return code;
  }
}

/** Sizes take five bytes, so that they can be filled in afterwards. */
function writeSize(target: Uint8Array, at: number, end: number): void {
  const size = end - at - 5;
  for (let index = 0; index < 5; index++) target[at + index] = ((size >>> (7 * index)) & 0x7f) | (index < 4 ? 0x80 : 0);
}

/** WebAssembly cannot be interrupted. So each round of each loop is made to burn fuel, and to trap when none is left. */
export function meter(module: Uint8Array): Uint8Array<ArrayBuffer> {
  const reader = new Reader(module);
  const result = new Uint8Array(2 * module.length);
  let length = 0;
  let copied = 0;
  const append = (bytes: ArrayLike<number>): void => {
    result.set(bytes, length);
    length += bytes.length;
  };
  const copy = (): void => append(module.subarray(copied, (copied = reader.at)));
  const resized = (rewrite: (end: number) => void): void => {
    copy();
    const start = length;
    const size = reader.integer();
    copied = reader.at;
    length += 5;
    rewrite(reader.at + size);
    copy();
    writeSize(result, start, length);
  };
  const meterFunction = (end: number): void => {
    reader.skip(2 * reader.integer());
    while (reader.at < end) {
      if (reader.instruction() !== LOOP) continue;
      copy();
      append(BURN);
    }
  };
  for (reader.at = 8; reader.at < module.length; ) {
    const section = reader.integer();
    resized((end) => {
      if (section === CODE_SECTION) for (let left = reader.integer(); left > 0; left--) resized(meterFunction);
      reader.at = end;
    });
  }
  return result.slice(0, length);
}
