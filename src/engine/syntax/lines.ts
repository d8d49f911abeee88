import { Layout } from './layout.ts';
import type { Command, Word, WordPart } from './tree.ts';
import { childrenOf, partsOf, wordsOf } from './walk.ts';

/**
 * Bash runs a `$( )` by parsing its printed form again, counting lines from that of the command around it. So in
 * `$(if a; then b; fi)`, `b` is one line further down. This gives the commands in words those lines.
 */
export function numberSubstitutions(command: Command): void {
  const { line } = command;
  for (const word of wordsOf(command)) numberWord(word, line);
  if (command.type === 'simple') {
    for (const { subscript } of command.assignments) if (subscript) subscript.line = line;
    for (const { assignment } of command.words) if (assignment) numberFragments(partsOf(assignment.value), line);
  }
  if ('redirections' in command) {
    for (const { hereDocument } of command.redirections) if (hereDocument) hereDocument.body.line = line;
  }
  for (const child of childrenOf(command)) numberSubstitutions(child);
}

export function numberWord(word: Word, line: number): void {
  const parts = partsOf(word);
  numberFragments(parts, line);
  for (const part of parts) {
    if (part.type === 'command-substitution' || part.type === 'process-substitution') {
      new Layout(0, true, (command, newlines) => {
        command.line = line + newlines;
      }).command(part.body);
      numberSubstitutions(part.body);
    }
  }
}

function numberFragments(parts: WordPart[], line: number): void {
  for (const part of parts) {
    if (part.type === 'backquote-substitution') part.body.line = line;
    else if (part.type === 'parameter' && part.subscript) part.subscript.line = line;
  }
}
