import type { Bytes } from '../../text/bytes.ts';
import type { History } from '../history/history.ts';
import { LineBuffer } from './line-buffer.ts';
import type { LineEditor } from './line-editor.ts';

/** Which history entry the editor shows. Edits to an entry last until a line is accepted. */
export class HistoryCursor {
  /** The new line comes after the last entry. */
  index: number;
  readonly end: number;
  readonly #visited = new Map<number, LineBuffer>();

  constructor(
    private readonly editor: LineEditor,
    private readonly history: History,
  ) {
    this.index = this.end = history.entries.length;
  }

  textAt(index: number): Bytes | undefined {
    if (index === this.index) return this.editor.line.text;
    return this.#visited.get(index)?.text ?? this.history.entries[index]?.line;
  }

  /** Gives false if there is no such entry. */
  go(index: number): boolean {
    const text = this.textAt(index);
    if (text === undefined) return false;
    this.#visited.set(this.index, this.editor.line);
    this.editor.line = this.#visited.get(index) ?? new LineBuffer(text);
    this.editor.line.point = text.length;
    this.index = index;
    return true;
  }

  /** Makes the next line start with the entry after this one. */
  continueNextTime(): void {
    this.editor.readline.nextEntry = this.index < this.end ? this.history.base + this.index + 1 : undefined;
  }

  resume(): void {
    const { readline } = this.editor;
    if (readline.nextEntry !== undefined) this.go(readline.nextEntry - this.history.base);
    readline.nextEntry = undefined;
  }
}
