import { settle, type Task } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { parseDecimal } from '../text/integer.ts';
import { displayWidth } from '../text/width.ts';
import { runBuiltin } from './builtin-call.ts';
import type { Builtin } from './control.ts';
import type { Shell } from './shell.ts';

const TAB = 8;

function padding(from: number, to: number): Bytes {
  const tabs = Math.floor(to / TAB) - Math.floor(from / TAB);
  return tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(to % TAB) : ' '.repeat(Math.max(0, to - from));
}

/** The numbered list of `select`, and its question. */
export class Menu {
  #shown = false;

  constructor(
    private readonly shell: Shell,
    private readonly choices: readonly Bytes[],
  ) {}

  /** In columns, read downwards, unless they would all fit in one row. */
  #layOut(): Bytes {
    const { shell, choices } = this;
    const widths = choices.map((choice) => displayWidth(choice, shell.utf8));
    const digits = `${choices.length}`.length;
    const cell = widths.reduce((widest, width) => Math.max(widest, width), 0) + digits + 4;
    const screen = Number(parseDecimal(shell.lookUp('COLUMNS') ?? '') ?? 0) || 80;
    const needed = Math.ceil(choices.length / Math.max(1, Math.floor(screen / cell)));
    const rows = needed === 1 ? choices.length : needed;
    let text = '';
    for (let row = 0; row < rows; row++) {
      for (let index = row, column = 0; index < choices.length; index += rows, column += cell) {
        const label = `${`${index + 1}`.padStart(column === 0 ? `${rows}`.length : digits)}) `;
        text += label + choices[index];
        if (index + rows < choices.length)
          text += padding(column + label.length + (widths[index] as number), column + cell);
      }
      text += '\n';
    }
    return text;
  }

  /** The choice, '' for an answer that is not on the list, or undefined at the end of input. */
  *choose(): Task<Bytes | undefined> {
    const { shell } = this;
    for (;;) {
      const list = this.#shown && shell.lookUp('REPLY') ? '' : this.#layOut();
      this.#shown = true;
      shell.process.printError(list + (shell.lookUp('PS3') ?? '#? '));
      const read = shell.invocation.builtins.get('read') as Builtin;
      if ((yield* settle(runBuiltin(shell, read, ['read']))) !== 0) {
        if (shell.process.descriptors.find(1)?.writable) yield* shell.process.write(1, '\n');
        return undefined;
      }
      const reply = shell.lookUp('REPLY');
      if (reply) return this.choices[Number(parseDecimal(reply) ?? 0) - 1] ?? '';
    }
  }
}
