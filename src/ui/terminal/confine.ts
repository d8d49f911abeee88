import type { Terminal } from '@xterm/xterm';

/** Cancels a half-written sequence, resets the terminal, and undoes the modes that a reset leaves as they are. */
const FULL_RESET = '\x18\x1bc\x1b[?25h\x1b[?12l\x1b[20l\x1b[0 q';
/** xterm draws no cursor until it has had the focus or has left the alternate screen. */
export const RESET = `${FULL_RESET}\x1b[?47l`;

/** The palette, hyperlinks, the default colours and the clipboard. */
const BARRED_COMMANDS = [4, 8, 10, 11, 12, 52];
/** xterm repeats these as often as their parameter says, which could hold the page for minutes. */
const REPEATED = 'bILMSTZ';
const MAX_REPEATS = 1000;

/** Keeps what a script writes from reaching past the terminal's cells. */
export function confine(terminal: Terminal): void {
  for (const command of BARRED_COMMANDS) terminal.parser.registerOscHandler(command, () => true);
  for (const final of REPEATED) terminal.parser.registerCsiHandler({ final }, ([count]) => Number(count) > MAX_REPEATS);
}
