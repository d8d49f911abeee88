import type { Argument, Span, Word, WordPart } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Note, WordRole, WordTrace } from '../../engine/trace/events.ts';
import { capital, code, count, ELLIPSIS, type Sentence, say } from '../sentence.ts';
import { assignmentReason } from './cards/assignments.ts';
import type { NoteOf } from './cards/card.ts';
import { redirectionReason } from './cards/redirections.ts';
import { type Context, sourceOf } from './context.ts';

const TABLES_SHOWN = 12;

/** Words that are shown in one table, and what they came to. */
export interface Group {
  title: Sentence;
  traces: WordTrace[];
  label: string;
  why: Sentence;
  /** Where the command has its own record of the result. */
  values?: readonly Bytes[];
  labelAt?(position: number): Bytes | undefined;
}

const OTHERS: Partial<Record<WordRole, [title: string, why: string]>> = {
  'test-operand': ['Operands', 'Each operand stays one word.'],
  'case-subject': ['Subject', 'This is compared with each pattern in turn.'],
  pattern: ['Pattern', 'Special characters that were quoted get a backslash, and match only themselves.'],
  regex: ['Regex', 'Special characters that were quoted get a backslash, and match only themselves.'],
  subscript: ['Subscript', 'This picks the element.'],
  redirection: ['File', 'This file is read in place of running a command.'],
  arithmetic: ['Expression', 'This text is then evaluated.'],
};

function gotBackslashes({ pieces, fields }: WordTrace): boolean {
  return (
    pieces.some(({ quoted }) => quoted) &&
    (fields[0]?.length ?? 0) > pieces.reduce((size, { text }) => size + text.length, 0)
  );
}

/** Stands in for text that went through no stage, or whose stages are in a table of their own. */
function verbatim(span: Span, text: Bytes, role: WordRole, result = text): WordTrace {
  const { start, end } = span;
  const part: WordPart = { type: 'literal', text, start, end };
  const pieces = [{ text, quoted: false, splittable: false, breaks: false, part }];
  const word = { text, parts: [part], start, end };
  return {
    role,
    word,
    braced: undefined,
    pieces,
    expansions: [],
    split: undefined,
    globs: undefined,
    fields: [result],
  };
}

function commandReason({ entry: { step } }: Context, traces: readonly WordTrace[]): Sentence {
  const { argv, command, running, node, notes } = step;
  if (!argv?.length)
    return [
      traces.some(({ fields }) => fields.length > 0) || step.status === undefined
        ? 'An error came first, so the command does not run.'
        : 'No word is left, so nothing runs.',
    ];
  const name = code(argv[0] as Bytes);
  if (command === 'not-found') return say`The first word is the command, and there is none called ${name}.`;
  if (!running) {
    const done = notes.filter(({ type }) => type === 'redirection').length;
    const failed =
      node?.type === 'simple' && done < node.redirections.length && notes.some(({ type }) => type === 'error');
    return failed ? say`A redirection failed, so ${name} does not run.` : say`${name} does not start.`;
  }
  return capital(say`the ${command ?? 'command'} ${name} gets ${count(argv.length - 1, 'argument')}.`);
}

function commandGroup(
  context: Context,
  words: readonly Argument[],
  take: (belongs: (trace: WordTrace) => boolean) => WordTrace[],
): Group {
  const { argv } = context.entry.step;
  const expanded = new Map<Word, WordTrace[]>(words.map((word) => [word, []]));
  for (const trace of take(({ word }) => expanded.has(word))) expanded.get(trace.word)?.push(trace);
  const traces = words.flatMap((argument) => {
    const own = expanded.get(argument) ?? [];
    // The elements of `local a=(1 2)` have their own table, and the builtin only gets the name.
    const name =
      own.length === 0 &&
      argv &&
      argument.assignment?.value.parts[0]?.type === 'array-literal' &&
      argument.assignment.name;
    return name ? verbatim(argument, `${argument.text.replace(/\(.*/s, '')}(${ELLIPSIS})`, 'argument', name) : own;
  });
  const labelAt = (position: number): Bytes => `${position || 'command'}`;
  return { title: ['Command'], traces, label: 'Arguments', why: commandReason(context, traces), values: argv, labelAt };
}

function assignmentGroup(
  context: Context,
  name: Bytes,
  span: Span,
  traces: WordTrace[],
  note: NoteOf<'assignment'> | undefined,
): Group {
  const elements = note?.elements;
  const why = note ? assignmentReason(context, note) : [];
  const shown = traces.length > 0 || elements ? traces : [verbatim(span, '', 'assignment')];
  const title = say`Assignment to ${code(name)}`;
  if (!elements) return { title, traces: shown, label: 'Value', why };
  return {
    title,
    traces: shown,
    label: 'Elements',
    why,
    values: elements.values,
    labelAt: (at) => (typeof elements.keys === 'number' ? `${elements.keys + at}` : elements.keys[at]),
  };
}

/** Sorts a step's words into tables: its assignments, its command, its redirections, and the rest by their role. */
export function groupsOf(context: Context): Group[] {
  const { node, notes, words } = context.entry.step;
  let left = words;
  const take = (belongs: (trace: WordTrace) => boolean): WordTrace[] => {
    const taken = left.filter(belongs);
    if (taken.length > 0) left = left.filter((trace) => !belongs(trace));
    return taken;
  };
  const noteOn = <Type extends Note['type']>(type: Type, about: object | undefined): NoteOf<Type> | undefined =>
    notes.find((note): note is NoteOf<Type> => note.type === type && 'node' in note && note.node === about);
  const groups: Group[] = [];

  if (node?.type === 'simple') {
    const command = node.words.length > 0 ? [commandGroup(context, node.words, take)] : [];
    const assignments = (all: typeof node.assignments): Group[] =>
      all.slice(0, TABLES_SHOWN).flatMap((assignment) => {
        const note =
          noteOn('assignment', assignment) ??
          notes.find(
            (next): next is NoteOf<'assignment'> =>
              next.type === 'assignment' && !next.node && next.name === assignment.name,
          );
        const [literal] = assignment.value.parts;
        const elements = literal?.type === 'array-literal' ? literal.elements : [];
        const own = new Set([
          assignment.value,
          ...elements.flatMap(({ word, keyed }) => (keyed ? [word, keyed.value] : word)),
        ]);
        const values = take(({ word }) => own.has(word));
        return note || values.length > 0
          ? assignmentGroup(context, assignment.name, assignment.value, values, note)
          : [];
      });
    const declared = node.words.flatMap(({ assignment }) =>
      assignment?.value.parts[0]?.type === 'array-literal' ? assignment : [],
    );
    groups.push(...assignments(node.assignments), ...assignments(declared), ...command);
  }

  const redirections = node && 'redirections' in node ? node.redirections : [];
  for (const redirection of redirections.slice(0, TABLES_SHOWN)) {
    const { hereDocument, operator, target } = redirection;
    const note = noteOn('redirection', redirection);
    const traces = take(({ word, role }) =>
      hereDocument ? role === 'here-document' && word.start === hereDocument.body.start : word === target,
    );
    if (!note && traces.length === 0) continue;
    const shown =
      traces.length > 0
        ? traces
        : [
            verbatim(
              hereDocument?.body ?? target,
              hereDocument?.body.text ?? target.text,
              hereDocument ? 'here-document' : 'redirection',
            ),
          ];
    const unexpanded = hereDocument?.quoted
      ? say` ${code(target.text)} is quoted, so nothing in them is expanded.`
      : '';
    groups.push({
      title: say`${hereDocument ? 'Here-document' : 'Redirection'} ${code(hereDocument ? `${operator}${target.text}` : sourceOf(context, redirection))}`,
      traces: shown,
      label: operator.startsWith('<<') ? 'Input' : 'Target',
      why: note ? say`${redirectionReason(note)}${unexpanded}` : [],
    });
  }

  for (const role of new Set(left.map((trace) => trace.role))) {
    const traces = take((trace) => trace.role === role);
    const total = traces.reduce((sum, { fields }) => sum + fields.length, 0);
    const [title, why] = OTHERS[role] ?? ['Words', ''];
    // The explanation of a test shows its operands, so plain ones need no table.
    if (OTHERS[role] && traces.every(({ word }) => word.parts.every(({ type }) => type === 'literal'))) continue;
    if (role !== 'list')
      groups.push({
        title: [title],
        traces,
        label: title,
        why: traces.some(gotBackslashes) || (role !== 'pattern' && role !== 'regex') ? [why] : [],
      });
    else
      groups.push({
        title: ['List'],
        traces,
        label: 'Items',
        why: say`The ${node?.type === 'select' ? 'menu' : 'list of the loop'} has ${count(total, 'item')}.`,
        labelAt: (at) => `${at + 1}`,
      });
  }
  return groups.filter(({ traces, why }) => traces.length > 0 || why.length > 0).slice(0, TABLES_SHOWN);
}
