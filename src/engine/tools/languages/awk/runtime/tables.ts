import { SIGNATURES } from '../grammar/tree.ts';
import { fatal } from '../values.ts';
import { type Assignable, AwkArray, type Cell } from './array.ts';
import type { Key } from './array-order.ts';
import type { Runtime } from './runtime.ts';

/** An array whose keys are the program's names, which the program can neither add to nor remove. */
class NameTable extends AwkArray {
  constructor(name: string, entries: Iterable<[string, Assignable]>) {
    super(name);
    for (const [key, storage] of entries) {
      const { origin } = super.cell(key);
      this.elements.set(key, {
        origin,
        get content() {
          return storage.content;
        },
        set content(content) {
          storage.content = content;
        },
      });
    }
  }

  override cell(key: Key): Cell {
    return (
      this.elements.get(key) ?? fatal(`reference to uninitialized element \`${this.name}["${key}"] is not allowed'`)
    );
  }

  override delete(): void {
    this.clear();
  }

  override clear(): void {
    fatal(`\`delete' is not allowed with ${this.name}`);
  }
}

function functionName(name: string): [string, Assignable] {
  const storage: Assignable = {
    get content() {
      return name;
    },
    set content(_) {
      fatal('cannot assign to elements of FUNCTAB');
    },
  };
  return [name, storage];
}

/** Fills SYMTAB and FUNCTAB if the program, which has been compiled, names them. */
export function installTables({ globals, functions }: Runtime): void {
  if (globals.places.has('SYMTAB')) {
    const variables = [...globals.places].filter(([name]) => name !== 'SYMTAB' && name !== 'FUNCTAB');
    globals.set('SYMTAB', new NameTable('SYMTAB', variables));
  }
  if (globals.places.has('FUNCTAB')) {
    globals.set(
      'FUNCTAB',
      new NameTable('FUNCTAB', [...Object.keys(SIGNATURES), ...functions.keys()].map(functionName)),
    );
  }
}
