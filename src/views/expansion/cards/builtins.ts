import type { Bytes } from '../../../engine/text/bytes.ts';
import type { Conversion } from '../../../engine/text/printf-format.ts';
import type { GetoptsOutcome } from '../../../engine/trace/reasons.ts';
import { lookUp } from '../../../journal/scopes.ts';
import { scopeName, summary } from '../../names.ts';
import { code, count, joined, listed, type Sentence, say, value } from '../../sentence.ts';
import type { Context } from '../context.ts';
import { cell, fact, LISTED, some } from '../items.ts';
import type { Explanation, Item } from '../model.ts';
import { card, minor, type NoteOf } from './card.ts';

/** What takes an argument in one pass over a format: each conversion, after any `*` in it. */
function takersOf({ directives }: NoteOf<'printf'>): { name: Bytes; conversion?: Conversion }[] {
  return directives.flatMap((next) => {
    if (next.kind === 'garbled') return { name: next.text };
    if (next.kind !== 'conversion') return [];
    const stars = Array.from({ length: +next.widthFromArgument + +next.precisionFromArgument }, () => ({ name: '*' }));
    return [...stars, { name: next.written, conversion: next }];
  });
}

export function printfCard(note: NoteOf<'printf'>): Explanation[] {
  const { args, used, passes, stopped } = note;
  const takers = takersOf(note);
  const title = code('printf');
  if (takers.length === 0) {
    const why = say`The format has no conversion such as ${code('%s')}, so the ${args.length > 1 ? `${count(args.length, 'argument')} after it are` : 'argument after it is'} not used.`;
    return args.length > 0 && !stopped ? [card(title, why)] : [];
  }
  const slots = stopped ? used : passes * takers.length;
  const starved = stopped ? [] : takers.slice(takers.length - (slots - used));
  const facts = Array.from({ length: Math.min(passes, LISTED / 4) }, (_, pass) => {
    const cells = some(takers.slice(0, slots - pass * takers.length), ({ name }, at): Item => {
      const argument = args[pass * takers.length + at];
      return argument === undefined ? cell(say`${code(name)} has no argument`, '') : cell(name, argument, 'kept');
    });
    return fact(passes > 1 ? `Round ${pass + 1}` : 'Arguments', cells);
  });
  const why = joined([
    passes > 1
      ? say`The format takes ${count(takers.length, 'argument')} at a time, so it is used again: ${count(passes, 'round')} for ${count(args.length, 'argument')}.`
      : used > 0
        ? say`The arguments go into the conversions of the format, in order.`
        : [],
    starved.length > 0
      ? say`No argument is left for ${listed(starved, ({ name }) => code(name))}, which is no error: text is then empty, and a number 0.`
      : [],
    stopped ? ['It stopped before the end of its work.'] : [],
  ]);
  return [minor(card(title, why, facts), passes === 1 && starved.length === 0)];
}

type Getopts = NoteOf<'getopts'>;

const OPTIONS_END = say`so the options are over and ${code('getopts')} fails`;
const OPTION_OUTCOMES: Record<GetoptsOutcome['found'], (outcome: GetoptsOutcome, note: Getopts) => Sentence> = {
  option: ({ letter }, { name }) => say`The next option is ${code(`-${letter}`)}, so ${code(name)} is ${value(letter)}`,
  'option-with-argument': ({ letter, argument = '' }, { name }) =>
    say`The next option is ${code(`-${letter}`)}, so ${code(name)} is ${value(letter)}. A ${code(':')} follows it in the list, so it takes an argument: ${code('OPTARG')} is ${value(argument)}`,
  unknown: ({ letter, silent }, { name }) =>
    say`${code(`-${letter}`)} is not in the list of options, so ${code(name)} is ${value('?')}${silent ? say` and ${code('OPTARG')} is ${value(letter)}` : ''}`,
  'no-argument': ({ letter, silent }, { name }) =>
    say`${code(`-${letter}`)} needs an argument and none is left, so ${code(name)} is ${value(silent ? ':' : '?')}${silent ? say` and ${code('OPTARG')} is ${value(letter)}` : ''}`,
  operand: (_, { word = '', position }) => say`Argument ${position}, ${value(word)}, is no option, ${OPTIONS_END}`,
  dashes: (_, { position }) => say`Argument ${position} is ${code('--')}, ${OPTIONS_END}`,
  nothing: (_, { position }) => say`There is no argument ${position}, ${OPTIONS_END}`,
};

export function getoptsCard(note: Getopts): Explanation {
  const { outcome, position, next } = note;
  const index = say`${code('OPTIND')}, the number of the next argument to look at, ${next === position ? 'stays' : 'is now'} ${next}.`;
  return card(code('getopts'), say`${OPTION_OUTCOMES[outcome.found](outcome, note)}. ${index}`);
}

export function shiftCard({ amount, before, offset, done }: NoteOf<'shift'>): Explanation[] {
  const title = code('shift');
  const had = before.length - offset;
  if (amount < 0) return [];
  if (!done)
    return [
      card(
        title,
        say`There ${had === 1 ? 'is' : 'are'} ${had > 0 ? 'only ' : ''}${count(had, 'argument')}, too few to drop ${`${amount}`}, so nothing moves and it fails.`,
      ),
    ];
  const moved = Number(amount);
  if (moved === 0) return [card(title, ['It is told to drop no arguments, so nothing moves.'])];
  const next = before[offset + moved];
  const rest =
    next === undefined
      ? ['None is left.']
      : say`The rest move down, so ${code('$1')} is now ${value(next)} and ${code('$#')} is ${had - moved}.`;
  return [card(title, say`It drops ${listed(before.slice(offset, offset + moved), value)}. ${rest}`)];
}

type Unset = NoteOf<'unset'>;

function uncovered({ journal, entry }: Context, name: Bytes): Sentence {
  const found = lookUp(journal.scopesAfter(entry), name);
  const shown = summary(found?.variable, 40);
  if (!found || shown === undefined) return [];
  const owner =
    found.scope.kind === 'global' ? say`the global ${code(name)}` : say`the ${code(name)} of ${scopeName(found.scope)}`;
  return say` That uncovers ${owner}, which it was hiding: ${value(shown)}.`;
}

const UNSET: Record<Unset['what'], (name: Sentence, note: Unset, context: Context) => Sentence> = {
  variable: (name, note, context) => say`The variable ${name} is removed.${uncovered(context, note.name)}`,
  element: (name) => say`The element ${name} is removed. The other elements keep their subscripts: nothing moves up.`,
  elements: (name) => say`All the elements of ${name} are removed, and it stays an array.`,
  function: (name) => say`The function ${name} is removed.`,
  nothing: (name) => say`There is no ${name} to remove, which is not an error.`,
};

export function unsetCard(note: Unset, context: Context): Explanation {
  const { word, what, name, key } = note;
  const named = word.replace(/\[.*/s, '');
  const through = named !== name.replace(/\[.*/s, '') ? say`${code(named)} is a nameref, and it stays. ` : '';
  return card(
    code('unset'),
    say`${through}${UNSET[what](code(key === undefined ? name : `${name}[${key}]`), note, context)}`,
  );
}
