import { startPlayground } from '../engine/playground.ts';
import type { PlaygroundSetup } from '../engine/playground-api.ts';
import { type Bytes, decode } from '../engine/text/bytes.ts';
import type { Observer } from '../engine/trace/events.ts';

export interface ScriptOutput {
  /** Both streams as the terminal would show them, without colours. */
  text: string;
  /** Why this is not the whole of it. */
  cut?: 'keyboard' | 'time' | 'size';
  /** Absent if it was cut. */
  status?: number;
}

const MAX_SIZE = 10_000;
const MAX_WAIT_MS = 5000;
// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds escape sequences and control codes
const UNPRINTED = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*\x07?|[ -/]*.?)|[^\P{Cc}\t\n\r]/gu;

/** After a carriage return, text is written over the start of the line. */
function overwritten(line: string): string {
  return line.split('\r').reduce((shown, part) => part + shown.slice(part.length));
}

/** The first line of the screen is Run's command, and once the script has ended, the last is its status. */
function plainText(screen: Bytes, ended: boolean): string {
  const lines = decode(screen).replace(UNPRINTED, '').split('\n').map(overwritten);
  return lines.slice(1, ended ? -2 : undefined).join('\n');
}

/** Runs a script on a machine of its own, which leaves the one in the terminal as it is. */
export function scriptOutput(setup: PlaygroundSetup, observer?: Observer, waitMs = MAX_WAIT_MS): Promise<ScriptOutput> {
  return new Promise((resolve, reject) => {
    let screen: Bytes = '';
    const finish = (cut?: ScriptOutput['cut'], status?: number): void => {
      resolve({ text: plainText(screen.slice(0, MAX_SIZE), !cut), cut, status });
      clearTimeout(timer);
      queueMicrotask(() => playground.dispose());
    };
    const timer = setTimeout(() => finish('time'), waitMs);
    const playground = startPlayground(setup, {
      observer,
      screen(data) {
        if (screen.length > MAX_SIZE) return;
        screen += data;
        if (screen.length > MAX_SIZE) finish('size');
      },
      activity: (activity) => activity !== 'running' && finish('keyboard'),
      scriptEnded: (status) => finish(undefined, status),
      historyChanged() {},
      edit() {},
      fault: reject,
    });
  });
}
