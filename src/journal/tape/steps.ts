import type { Note, Step } from '../../engine/trace/events.ts';
import { readNote, writeNote } from './notes.ts';
import type { Reader, Tape } from './tape.ts';
import { readTexts, writeTexts } from './texts.ts';
import { readWords, writeWords } from './words.ts';

export type Position = Pick<Step, 'source' | 'start'>;

export function writeStep(tape: Tape, step: Step): void {
  const { notes } = step;
  tape.pair(step.source, step.node);
  tape.pair(step.kind, step.command);
  tape.number(step.start);
  tape.number(step.end);
  tape.number(step.line);
  tape.optional(step.status);
  tape.number(+step.running);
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
    kind: reader.value(),
    command: reader.value(),
    start: reader.number(),
    end: reader.number(),
    line: reader.number(),
    status: reader.optional(),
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
