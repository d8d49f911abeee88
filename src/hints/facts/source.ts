import type { Command, Span, While } from '../../engine/syntax/tree.ts';
import { childrenOf, partsOf, wordsOf } from '../../engine/syntax/walk.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Rejection, Source } from '../../engine/trace/events.ts';
import { lastWhere } from '../../journal/change-log.ts';
import type { Entry } from '../../journal/records.ts';
import { parsedCommands } from '../../views/parsed-commands.ts';
import { code, type Sentence, say } from '../../views/sentence.ts';
import type { Edit, Fix } from '../rule.ts';

/** Works something out once for each node, word or source, however often a loop comes back to it. */
export function once<Key extends object, Rest extends unknown[], Result>(
  work: (key: Key, ...rest: Rest) => Result,
): (key: Key, ...rest: Rest) => Result {
  const known = new WeakMap<Key, Result>();
  return (key, ...rest) => {
    if (!known.has(key)) known.set(key, work(key, ...rest));
    return known.get(key) as Result;
  };
}

export function textOf({ step }: Entry, { start, end }: Span = step): Bytes {
  return step.source.text.slice(start, end);
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

const commandsOf = once(({ text }: Source): Command[] => parsedCommands(text));

const innerCommands = once((command: Command): Command[] => {
  const substituted = wordsOf(command)
    .flatMap((word) => partsOf(word))
    .flatMap((part) => {
      if (part.type === 'backquote-substitution') return parsedCommands(part.body.text, part.body.start);
      return 'body' in part ? part.body : [];
    });
  return childrenOf(command).concat(substituted);
});

const commandsAround = once((node: Span, source: Source): Command[] => {
  const around: Command[] = [];
  const top = commandsOf(source);
  let command = top[lastWhere(top, ({ start }) => start <= node.start)];
  while (command && contains(command, node)) {
    around.push(command);
    command = innerCommands(command).find((inner) => contains(inner, node));
  }
  return around;
});

/** The commands that a step's own is written inside, outermost first and itself last. Compare them by their spans. */
export function enclosing({ step }: Entry): readonly Command[] {
  return step.node ? commandsAround(step.node, step.source) : [];
}

/** The rest of the pipeline that a step's command writes to, as it is written, or ''. */
export function laterStages(entry: Entry): Bytes {
  const parent = enclosing(entry).at(-2);
  const next = parent?.type === 'pipeline' && parent.commands.find(({ start }) => start > entry.step.start);
  return next ? textOf(entry, { start: next.start, end: parent.end }) : '';
}

const loopEndedBy = once((_node: Command, entry: Entry): While | undefined => {
  const around = enclosing(entry);
  const loop = around.findLast((command): command is While => command.type === 'while' || command.type === 'until');
  const parent = around.at(-2);
  const breaks =
    parent?.type === 'and-or' && /^\s*\|\|\s*break$/.test(textOf(entry, { start: entry.step.end, end: parent.end }));
  return loop && (breaks || contains(loop.condition, entry.step)) ? loop : undefined;
});

/** The loop that goes on for as long as a step's command succeeds: it is in the condition, or before `|| break`. */
export function loopTestedBy(entry: Entry): While | undefined {
  return entry.step.node && loopEndedBy(entry.step.node, entry);
}

/** Every command of a source at any depth, up to its first syntax error. */
export const allCommands = once((source: Source): Command[] => {
  const all = [...commandsOf(source)];
  for (const command of all) for (const inner of innerCommands(command)) all.push(inner);
  return all.sort((left, right) => left.start - right.start);
});

/** Where to start a search for what stands just before a syntax error. */
export function nearError({ start, end }: Rejection): number {
  return Math.max(start, end - 300);
}

/** The whole lines of a command that could not be parsed, up to the one with the error. */
export function rejectedText({ source: { text }, start, end }: Rejection): Bytes {
  const lineEnd = text.indexOf('\n', Math.max(start, end - 1));
  return text.slice(start, lineEnd < 0 ? text.length : lineEnd);
}

export function spanOf(match: RegExpExecArray, base = 0): Span {
  return { start: base + match.index, end: base + match.index + match[0].length };
}

export function replace({ start, end }: Span, text: Bytes): Edit {
  return { start, end, text };
}

export function insert(at: number, text: Bytes): Edit {
  return { start: at, end: at, text };
}

export function changeTo(span: Span, text: Bytes, label: Sentence = say`Change to ${code(text)}`): Fix {
  return { label, edits: [replace(span, text)] };
}
