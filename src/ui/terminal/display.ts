import type { Terminal } from '@xterm/xterm';
import { type Bytes, encode, toArray } from '../../engine/text/bytes.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { RESET } from './confine.ts';

/** xterm parses a write without a break, so a flood is given to it in pieces. */
const PIECE = 512;
// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds the terminal's answers to queries, and focus reports
const REPORT = /^\x1b(?:\[[?>]?[\d;]*(?:[cnRIO]|\$y)$|P.)/;

/** Makes xterm a workspace's display and keyboard. */
export function connect(terminal: Terminal, { run, screen }: Workspace): void {
  /** While above zero, the terminal is working through old output, and its answers to queries are not input. */
  let redraws = 0;
  const write = (data: Bytes, done?: (size: number) => void): void => {
    for (let at = 0; at < data.length; at += PIECE) {
      const piece = data.slice(at, at + PIECE);
      terminal.write(toArray(piece), () => done?.(piece.length));
    }
  };
  screen.attach({
    write,
    skip: (size, done) => terminal.write('', () => setTimeout(() => done(size), 10)),
    async redraw(data, later = '') {
      redraws++;
      let boundary = 0;
      write(RESET + data);
      terminal.write('', () => {
        boundary = terminal.buffer.active.baseY + terminal.buffer.active.cursorY;
      });
      write(later);
      await new Promise<void>((resolve) => terminal.write('', resolve));
      if (later) terminal.scrollToLine(Math.max(0, boundary - Math.floor((terminal.rows * 2) / 3)));
      redraws--;
    },
  });
  terminal.onResize(({ cols, rows }) => run.resize(cols, rows));
  terminal.onBinary((keys) => run.type(keys));
  terminal.onData((keys) => {
    if (!REPORT.test(keys)) screen.type(encode(keys));
    else if (redraws === 0) run.type(keys);
  });
}
