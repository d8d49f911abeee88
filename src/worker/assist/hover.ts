import OUTPUTS from '../../engine/reference/outputs.json';
import { findEntry } from '../../engine/reference/topics.ts';
import { ShellSyntaxError } from '../../engine/syntax/errors.ts';
import { Grammar } from '../../engine/syntax/grammar.ts';
import { Input } from '../../engine/syntax/input.ts';
import { RESERVED_WORDS } from '../../engine/syntax/names.ts';
import type { Token } from '../../engine/syntax/tokens.ts';
import type { Command, Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { commandMarks, type Mark, mark, partMarks } from './marks.ts';
import { functionNames, readScript } from './read-script.ts';

export interface Explanation extends Span {
  summary: string;
  example: string;
  /** What Bash prints for the example. */
  output: string;
}

/** The topic of a command's reserved words and brackets, where that is not the command's type. */
const COMMAND_TOPICS: Partial<Record<Command['type'], Mark['topic']>> = {
  arithmetic: ['keyword', '(( ... ))'],
  'arithmetic-for': ['keyword', 'for (('],
  conditional: ['keyword', '[[ ... ]]'],
  group: ['keyword', '{ ... }'],
  pipeline: ['keyword', 'time'],
  subshell: ['operator', '( )'],
};

function tokenAt(source: Bytes, { start, end }: Span, offset: number): Token | undefined {
  const { lexer } = new Grammar(new Input(source.slice(start, end), {}, start));
  try {
    let token = lexer.take();
    while (token.type !== 'end' && token.end <= offset) token = lexer.take();
    return token.type !== 'end' && token.start <= offset ? token : undefined;
  } catch (error) {
    if (error instanceof ShellSyntaxError) return undefined;
    throw error;
  }
}

/** The tree has no nodes for `then` or `&&`, so the gap between the nodes around the offset is read again. */
function ownSyntax(source: Bytes, offset: number, spans: Span[], command: Command | undefined): Mark | undefined {
  const gap = { start: source.lastIndexOf('\n', offset) + 1, end: source.length };
  for (const { start, end } of spans) {
    for (const edge of [start, end]) {
      if (edge <= offset) gap.start = Math.max(gap.start, edge);
      else gap.end = Math.min(gap.end, edge);
    }
  }
  const topic = command && (COMMAND_TOPICS[command.type] ?? (['keyword', command.type] satisfies Mark['topic']));
  // Half of a `(( ))` is no token.
  if (command?.type === 'arithmetic') return { ...gap, topic };
  const token = tokenAt(source, gap, offset);
  const text = token && source.slice(token.start, token.end);
  if (!token || !text) return undefined;
  const isOwn = text === '|' ? command?.type === 'case' : text !== '!' && RESERVED_WORDS.includes(text);
  return isOwn || text === '(' || text === ')' ? { ...token, topic } : mark(token, 'operator', text);
}

/** The smallest span around the offset, and of equal ones the last. */
function innermost<Item extends Span>(items: Item[], offset: number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) {
    if (item.start <= offset && offset < item.end && (!best || item.end - item.start <= best.end - best.start))
      best = item;
  }
  return best;
}

/** Explains the operator, builtin, keyword or special parameter at an offset. */
export function explainAt(source: Bytes, offset: number): Explanation | undefined {
  const script = readScript(source);
  const functions = new Set(functionNames(script));
  const marks = (script.words as Mark[]).concat(
    script.parts.flatMap((part) => partMarks(part, source)),
    script.commands.flatMap((command) => commandMarks(command, source, functions)),
  );
  const spans = (script.commands as Span[]).concat(marks);
  const nearest = innermost(spans, offset);
  const command = script.commands.find((candidate) => candidate === nearest);
  const found: Mark | undefined = nearest && !command ? nearest : ownSyntax(source, offset, spans, command);
  const entry = found?.topic && findEntry(...found.topic);
  if (!entry) return undefined;
  const [summary, example] = entry;
  return { start: found.start, end: found.end, summary, example, output: OUTPUTS[example as keyof typeof OUTPUTS] };
}
