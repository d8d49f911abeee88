import type { Note, Step } from '../../engine/trace/events.ts';
import { readNote, writeNote } from './notes.ts';
import type { Reader, Tape } from './tape.ts';
import { readTexts, writeTexts } from './texts.ts';
import { readWords, writeWords } from './words.ts';

export type Position = Pick<Step, 'source' | 'start'>;

const KINDS: readonly Step['kind'][] = [
  'simple',
  'arithmetic',
  'conditional',
  'for',
  'case',
  'redirections',
  'definition',
  'history',
];
const COMMANDS: readonly Step['command'][] = [undefined, 'builtin', 'function', 'program', 'not-found'];

export function writeStep(tape: Tape, step: Step): void {
  const { notes } = step;
  tape.pair(step.source, step.node);
  tape.number(step.start);
  tape.number(step.end);
  tape.number(step.line);
  tape.optional(step.status);
  tape.byte(KINDS.indexOf(step.kind));
  tape.byte(step.command ? COMMANDS.indexOf(step.command) : 0);
  tape.byte(+step.running);
  writeTexts(tape, step.argv);
  writeWords(tape, step.words);
  tape.number(notes.length);
  for (let at = 0; at < notes.length; at++) writeNote(tape, notes[at] as Note);
}

export function readStep(reader: Reader, pid: number): Step {
  return {
    pid,
    parent: undefined,
    source: reader.value(),
    node: reader.value(),
    start: reader.number(),
    end: reader.number(),
    line: reader.number(),
    status: reader.optional(),
    kind: KINDS[reader.number()] as Step['kind'],
    command: COMMANDS[reader.number()],
    running: reader.flag(),
    argv: readTexts(reader),
    words: readWords(reader),
    notes: reader.list(readNote),
  };
}

/** Where a step stands, without reading the rest of it. */
export function readPosition(reader: Reader): Position {
  return { source: reader.value(), start: reader.number() };
}
