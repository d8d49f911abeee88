import type { Command } from '../engine/syntax/tree.ts';
import { childrenOf } from '../engine/syntax/walk.ts';
import type { Source } from '../engine/trace/events.ts';
import { lastWhere } from '../journal/change-log.ts';
import { parsedCommands } from './parsed-commands.ts';
import { lineOf, type Place, placeIn } from './places.ts';

const LINES_SHOWN = 2000;

/** The lines that belong to commands in which no step began, and on which none began either. */
export function unrunLines(source: Source, stepStarts: number[]): Place[] {
  const starts = stepStarts.sort((left, right) => left - right);
  const ranOn = new Set(starts.map((start) => lineOf(source, start)));
  const lines = new Map<number, Place>();
  const visit = (command: Command): void => {
    const latest = starts[lastWhere(starts, (start) => start < command.end)] ?? -1;
    if (latest >= command.start) {
      for (const child of childrenOf(command)) visit(child);
      return;
    }
    for (let start = command.start; start < command.end && lines.size < LINES_SHOWN; ) {
      const newline = source.text.indexOf('\n', start);
      const end = newline < 0 ? command.end : Math.min(newline, command.end);
      const place = placeIn(source, { start, end }) as Place;
      if (!ranOn.has(place.line)) lines.set(place.line, { ...place, start: lines.get(place.line)?.start ?? start });
      start = end + 1;
    }
  };
  for (const command of parsedCommands(source.text)) visit(command);
  return [...lines.values()];
}
