import { Layout } from './layout.ts';
import { countBelow } from './search.ts';
import type { Command, Span, Word, WordPart } from './tree.ts';
import { childrenOf, partsOf, wordsOf } from './walk.ts';

type Offsets = readonly number[] | undefined;

function holdsAny({ start, end }: Span, offsets: Offsets): boolean {
  return !offsets || (offsets[countBelow(offsets, start)] ?? Infinity) <= end;
}

/**
 * Bash runs a `$( )` by parsing its printed form again, counting lines from that of the command around it. So in
 * `$(if a; then b; fi)`, `b` is one line further down. This gives the commands in words those lines.
 * Where the ascending `offsets` of all substitutions are known, what holds none is passed over.
 */
export function numberSubstitutions(command: Command, offsets: Offsets): void {
  if (!holdsAny(command, offsets)) return;
  const { line } = command;
  for (const word of wordsOf(command)) if (holdsAny(word, offsets)) numberWord(word, line, offsets);
  if (command.type === 'simple') {
    for (const { subscript } of command.assignments) if (subscript) subscript.line = line;
    for (const { assignment } of command.words) if (assignment) numberFragments(partsOf(assignment.value), line);
  }
  if ('redirections' in command) {
    for (const { hereDocument } of command.redirections) if (hereDocument) hereDocument.body.line = line;
  }
  for (const child of childrenOf(command)) numberSubstitutions(child, offsets);
}

export function numberWord(word: Word, line: number, offsets?: Offsets): void {
  const parts = partsOf(word);
  numberFragments(parts, line);
  for (const part of parts) {
    if (part.type === 'command-substitution' || part.type === 'process-substitution') {
      new Layout(0, true, (command, newlines) => {
        command.line = line + newlines;
      }).command(part.body);
      numberSubstitutions(part.body, offsets);
    }
  }
}

function numberFragments(parts: WordPart[], line: number): void {
  for (const part of parts) {
    if (part.type === 'backquote-substitution') part.body.line = line;
    else if (part.type === 'parameter' && part.subscript) part.subscript.line = line;
  }
}
