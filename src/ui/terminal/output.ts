/** Carries bytes between the engine and the terminal, and can show the screen as it was at an earlier step. */
import { create } from 'zustand';
import { type Bytes, encode, toArray } from '../../engine/text/bytes.ts';
import { acknowledgeScreen, ask, runListeners, typeKeys } from '../run/control.ts';
import { useRun } from '../run/store.ts';
import { selectStep, useTimeline } from '../timeline/store.ts';
import { RESET } from './confine.ts';
import { terminal } from './screen.ts';

/** xterm parses a write without a break, so a flood is given to it in pieces. */
const PIECE = 512;
/** So much of a Run's latest output is kept, to draw the screen again. */
const KEPT = 256 * 1024;
const MAX_LATER_LINES = 200;
const BRACKETED_PASTE = '\x1b[?2004';
// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds escape sequences
const SEQUENCES = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*\x07?|[ -/]*.)/gs;
// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds the terminal's answers to queries, and focus reports
const REPORT = /^\x1b(?:\[[?>]?[\d;]*(?:[cnRIO]|\$y)$|P.)/;

export const BEFORE_FIRST_STEP = -1;

interface OutputState {
  /** The step whose screen is wanted. Absent: the live screen. */
  step: number | undefined;
  /** Whether what later steps wrote is left out instead of dimmed. */
  holdBack: boolean;
  /** How later output is shown now, if there is any. */
  later: 'dimmed' | 'held' | undefined;
}

export const useOutput = create<OutputState>(() => ({ step: undefined, holdBack: false, later: undefined }));

let log: Bytes = '';
/** The size of what has been dropped from the start of the log. */
let dropped = 0;
let live = true;
/** While above zero, the terminal is working through old output, and its answers to queries are not input. */
let redraws = 0;
let stale = false;
let updating = false;

function write(data: Bytes, drawn?: (size: number) => void): void {
  for (let at = 0; at < data.length; at += PIECE) {
    const piece = data.slice(at, at + PIECE);
    terminal.write(toArray(piece), () => drawn?.(piece.length));
  }
}

async function redraw(data: Bytes, later: Bytes = ''): Promise<void> {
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
}

async function showWantedStep(): Promise<void> {
  const { step, holdBack } = useOutput.getState();
  const run = useRun.getState().id;
  // Nothing may show while the answer is on its way.
  if (holdBack && step !== undefined) live = false;
  const size = step === undefined ? undefined : await ask('screenSizeAt', step);
  if (run !== useRun.getState().id) return;
  if (size === undefined) {
    useOutput.setState({ later: undefined });
    if (live) return;
    live = true;
    return redraw(log);
  }
  live = false;
  const cut = Math.max(0, size - dropped);
  const later = holdBack ? '' : log.slice(cut).replace(SEQUENCES, '').split('\n', MAX_LATER_LINES).join('\n');
  useOutput.setState({ later: holdBack ? 'held' : later === '' ? undefined : 'dimmed' });
  // A paste still goes to the live shell, and must be bracketed if that asked for it.
  const pasteMode = log.lastIndexOf(`${BRACKETED_PASTE}h`) > log.lastIndexOf(`${BRACKETED_PASTE}l`) ? 'h' : 'l';
  return redraw(log.slice(0, cut), `${BRACKETED_PASTE}${pasteMode}\x1b[?25l\x1b[0;3;90m${later}`);
}

/** One redraw at a time, so that dragging the timeline cannot queue up work. */
async function update(): Promise<void> {
  stale = true;
  if (updating) return;
  updating = true;
  while (stale) {
    stale = false;
    await showWantedStep();
  }
  updating = false;
}

/** Typing goes back to the latest step, since that is where it happens. */
export function sendKeys(keys: Bytes): void {
  if (useTimeline.getState().selected !== undefined) selectStep(undefined);
  typeKeys(keys);
}

terminal.onBinary(typeKeys);
terminal.onData((keys) => {
  if (!REPORT.test(keys)) sendKeys(encode(keys));
  else if (redraws === 0) typeKeys(keys);
});

runListeners.add((event) => {
  const { step } = useOutput.getState();
  // A step can be chosen before it has run. Later output is of no interest until the command ends.
  const outdated = event.type === 'activity' || (event.type === 'journal' && live);
  if (event.type === 'activity' && event.activity === 'reading') useOutput.setState({ step: undefined });
  else if (outdated && step !== undefined) update();
  if (event.type !== 'screen') return;
  const run = useRun.getState().id;
  log += event.data;
  if (log.length > 2 * KEPT) {
    dropped += log.length - KEPT;
    log = log.slice(-KEPT);
  }
  if (live) write(event.data, (size) => acknowledgeScreen(run, size));
  else terminal.write('', () => setTimeout(() => acknowledgeScreen(run, event.data.length), 10));
});

useOutput.subscribe((now, before) => {
  if (now.step !== before.step || now.holdBack !== before.holdBack) update();
});

useRun.subscribe((now, before) => {
  if (now.id === before.id) return;
  log = '';
  dropped = 0;
  live = true;
  // A question to a worker that was lost is never answered.
  updating = false;
  useOutput.setState({ step: undefined, later: undefined });
  redraw('');
});
