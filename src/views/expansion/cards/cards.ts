import type { Note } from '../../../engine/trace/events.ts';
import type { PipelineEnd } from '../../../journal/records.ts';
import { code, type Sentence, say } from '../../sentence.ts';
import { arithmeticFacts, arithmeticReason } from '../arithmetic.ts';
import { type Context, sourceOf } from '../context.ts';
import { fact, LISTED, text } from '../items.ts';
import type { Explanation } from '../model.ts';
import { getoptsCard, printfCard, shiftCard, unsetCard } from './builtins.ts';
import { card, minor, type NoteOf } from './card.ts';
import { aliasCard, hidingCard, inheritanceCard, programCard } from './commands.ts';
import { flowCards, leaveCard, turnCard } from './flow.ts';
import { caseCard } from './matches.ts';
import { pipelineCard } from './pipeline.ts';
import { mapfileCard, pollCard, readCard } from './read.ts';
import { redirectionsCard } from './redirections.ts';
import { regexCard, searchCard } from './regex.ts';
import { testCard } from './tests.ts';
import { trapCard } from './traps.ts';

function arithmeticVerdict({ trace }: NoteOf<'arithmetic'>, { entry: { step } }: Context): Sentence {
  const { node, notes, start, status, kind, command, argv } = step;
  const decides =
    node?.type === 'arithmetic-for'
      ? start === node.test?.start
      : kind === 'arithmetic' || (command === 'builtin' && argv?.[0] === 'let');
  const last = notes.findLast((note) => note.type === 'arithmetic');
  if (!decides || trace.result === undefined || status === undefined || last?.trace !== trace) return [];
  if (!trace.names.some(({ assigned }) => assigned)) return [`, which counts as ${status === 0}`];
  return status === 0 ? [] : [', and 0 counts as false, so the status is 1 although nothing went wrong'];
}

function arithmeticCard(note: NoteOf<'arithmetic'>, context: Context): Explanation[] {
  const { trace } = note;
  if (`${trace.result}` === trace.expression && context.entry.step.kind !== 'arithmetic') return [];
  return [
    card(['Arithmetic'], say`${arithmeticReason(trace)}${arithmeticVerdict(note, context)}.`, arithmeticFacts(trace)),
  ];
}

/** Told elsewhere: in the table of its words, or in one card for the whole step. */
const elsewhere = (): [] => [];

const NOTES: { [Type in Note['type']]: (note: NoteOf<Type>, context: Context) => Explanation | Explanation[] } = {
  assignment: elsewhere,
  redirection: elsewhere,
  glob: elsewhere,
  match: elsewhere,
  test: elsewhere,
  logic: elsewhere,
  feature: elsewhere,
  failure: elsewhere,
  'hidden-builtin': elsewhere,
  arithmetic: arithmeticCard,
  read: readCard,
  poll: pollCard,
  mapfile: mapfileCard,
  regex: regexCard,
  search: searchCard,
  printf: printfCard,
  getopts: getoptsCard,
  shift: shiftCard,
  unset: unsetCard,
  leave: leaveCard,
  program: programCard,
  turn: turnCard,
  trap: trapCard,
  'last-status': ({ status }, { entry }) =>
    card(
      ['Status'],
      say`${code(entry.step.argv?.[0] ?? '')} reaches its end without ${code('return')}, so its status is that of its last command: ${status}.`,
    ),
  eval: ({ source }) =>
    card(
      code('eval'),
      ['Its arguments are joined into one string, which is then read as code and expanded a second time.'],
      [fact('String', text(source.text, 'kept'))],
    ),
  history: ({ typed, expanded }) =>
    card(
      ['History'],
      ['The line was filled in from the history before anything else happened.'],
      [fact('Typed', text(typed)), fact('Became', text(expanded, 'kept'))],
    ),
  error: ({ message }) => ({ ...card(['Error'], []), why: [{ code: message.slice(0, 600) }], failed: true }),
};

/** What became of the status of a `$( )` that failed. */
function substitutionStatusCard(context: Context): Explanation | undefined {
  const { words, argv, status, kind, running } = context.entry.step;
  const all = words.slice(0, 100).flatMap(({ expansions }) => expansions.filter((next) => next.type === 'command'));
  const failed = all.findLast((next) => 'status' in next && next.status);
  if (kind !== 'simple' || status === undefined || !failed || !('status' in failed)) return undefined;
  const written = code(sourceOf(context, failed.part));
  if (argv?.length)
    return running
      ? card(
          ['Status'],
          say`${written} failed with status ${failed.status ?? ''}, but that is lost: the status of this command is that of ${code(argv[0] ?? '')} itself.`,
        )
      : undefined;
  if (failed !== all.at(-1) || failed.status !== status) return undefined;
  return card(
    ['Status'],
    say`There is no command here, so the status is that of the last substitution, ${written}: ${status}.`,
  );
}

/** The pipeline that the step is a whole stage of. */
function ownPipeline({ entry: { process, step } }: Context): PipelineEnd | undefined {
  return step.node && process.pipeline?.node.commands.includes(step.node) && step.kind === 'simple'
    ? process.pipeline
    : undefined;
}

/** What a command did with its words, and what the shell made of its status. */
export function cardsOf(context: Context): Explanation[] {
  const { step, decisions } = context.entry;
  const { typed, text: line } = step.source;
  const recalled: Note[] = typed ? [{ type: 'history', typed, expanded: line.trimEnd() }] : [];
  const noted = [...recalled, ...step.notes.filter(({ type }) => NOTES[type] !== elsewhere)]
    .slice(0, LISTED)
    .flatMap((note) => NOTES[note.type](note as never, context));
  const own = ownPipeline(context);
  const flow = (own && !decisions.includes(own) ? [...decisions, own] : decisions).flatMap((decision) =>
    decision.type === 'pipeline' ? pipelineCard(context, decision) : flowCards(context, decision),
  );
  const test = testCard(context);
  const before = [aliasCard(context), hidingCard(context), caseCard(context), test];
  const after = [redirectionsCard(context), inheritanceCard(context), substitutionStatusCard(context)];
  // The card of a test has the numbers that its operands came to.
  const rest = test ? noted.map((next) => minor(next, next.title[0] === 'Arithmetic' || next.minor === true)) : noted;
  return [...before, ...rest, ...after, ...flow].filter((next) => next !== undefined);
}
