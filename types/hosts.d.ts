// All that the engine, the journal, the views, the hints and a workspace may use beyond ECMAScript. Every host has it.

declare const performance: { now(): number };
declare function setTimeout(action: (...none: never[]) => void, milliseconds?: number): unknown;
declare function clearTimeout(timer: unknown): void;
declare function setInterval(action: () => void, milliseconds: number): unknown;
declare function clearInterval(timer: unknown): void;
declare function queueMicrotask(action: () => void): void;
declare function atob(base64: string): string;
declare function btoa(bytes: string): string;

declare class MessageChannel {
  readonly port1: { addEventListener(type: 'message', listener: () => void): void; start(): void; close(): void };
  readonly port2: { postMessage(message: unknown): void };
}

interface AbortSignal {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void, options?: { once: boolean }): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

declare const AbortSignal: { timeout(milliseconds: number): AbortSignal };

declare class AbortController {
  readonly signal: AbortSignal;
  abort(): void;
}

declare class TextEncoder {
  encode(text: string): Uint8Array;
  encodeInto(text: string, bytes: Uint8Array): { read: number; written: number };
}

declare class TextDecoder {
  constructor(encoding?: string, options?: { ignoreBOM?: boolean; fatal?: boolean });
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}

declare namespace WebAssembly {
  type ModuleImports = Record<string, unknown>;
  type Imports = Record<string, ModuleImports>;
  function compile(code: Uint8Array): Promise<Module>;
  function instantiate(module: Module, imports: Imports): Promise<Instance>;
  class Module {}
  class Instance {
    constructor(module: Module, imports: Imports);
    readonly exports: Record<string, unknown>;
  }
  class Memory {
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }
  class RuntimeError extends Error {}
}
