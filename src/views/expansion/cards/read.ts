import type { Bytes } from '../../../engine/text/bytes.ts';
import { characters } from '../../../engine/text/utf8.ts';
import type { ReadEnd, ReadNote } from '../../../engine/trace/reasons.ts';
import {
  capital,
  character,
  code,
  count,
  joined,
  listed,
  type Sentence,
  type Sentences,
  say,
  sentenceFor,
} from '../../sentence.ts';
import { cell, fact, LISTED, marked, remark, some, text } from '../items.ts';
import type { Explanation, Fact } from '../model.ts';
import { card, type NoteOf } from './card.ts';

const READ = code('read');

const ENDS: Sentences<ReadEnd, 'by', [ReadNote]> = {
  delimiter: ({ delimiter }) =>
    delimiter === '\n'
      ? say`${READ} takes one line, up to its newline.`
      : say`${READ} stops at the ${character(delimiter)}.`,
  count: ({ count: amount }) => say`${READ} stops after ${count(amount, 'character')}, as it was told to.`,
  timeout: ({ seconds }) =>
    say`The time ran out after ${seconds} second${seconds === 1 ? '' : 's'}, so ${READ} gives up and fails.`,
  'end-of-input': ({ delimiter }, { raw }) =>
    raw === ''
      ? say`There is no input left, so ${READ} fails and empties its variables.`
      : say`The input ended ${delimiter === undefined ? 'too soon' : say`before a ${character(delimiter)}`}, so ${READ} fails although it got text.`,
};

function charactersIn(...texts: Bytes[]): Bytes[] {
  return [...new Set(texts.flatMap((next) => characters(next.slice(0, 40), true)))];
}

/** A name that got no field has the empty range at the line's end. */
function filled({ targets, line }: ReadNote): ReadNote['targets'] {
  return targets.filter(({ range }) => range[0] < line.length);
}

function cutsReason(note: ReadNote): Sentence {
  const { line, ifs, targets, into } = note;
  const [first, last] = [targets[0], targets.at(-1)];
  const fields = filled(note);
  if (!first || !last || fields.length === 0) return ['The line has nothing but IFS whitespace, so it has no fields.'];
  if (ifs === '') return say`IFS is empty, so nothing is cut and ${code(first.name)} gets the whole line.`;
  if (into === 'names' && targets.length === 1) {
    return first.value === line
      ? say`${code(first.name)} gets the whole line.`
      : say`${code(first.name)} is the only name, so the line is not cut up.`;
  }
  const gaps = fields.slice(1, 4 * LISTED).map(({ range }, at) => line.slice(fields[at]?.range[1], range[0]));
  const cuts =
    gaps.length > 0
      ? say`IFS cuts the line into ${count(fields.length, 'field')} at the ${listed(charactersIn(...gaps), character)}`
      : ['The line is one field'];
  if (last.remainder) return say`${cuts}; ${code(last.name)} is the last name, so it gets all the rest.`;
  const spare = targets.slice(fields.length);
  return spare.length > 0
    ? say`${cuts}; nothing is left for ${listed(spare, ({ name }) => code(name))}.`
    : say`${cuts}.`;
}

function edgesReason(note: ReadNote): Sentence {
  const fields = filled(note);
  if (fields.length === 0) return [];
  const before = note.line.slice(0, fields[0]?.range[0]);
  const after = note.line.slice(fields.at(-1)?.range[1]);
  const [separator] = charactersIn(after.replace(/[ \t\n]/g, ''));
  const blank = /[ \t\n]/.test(after);
  const where = before && blank ? 'both ends' : before ? 'the start' : 'the end';
  return joined([
    before || blank ? say`Whitespace at ${where} is trimmed, since it is in IFS.` : [],
    separator ? say`The last ${character(separator)} only ends the last field, so it is dropped.` : [],
  ]);
}

const INTO: Record<ReadNote['into'], (note: ReadNote) => Sentence> = {
  names: (note) => joined([cutsReason(note), edgesReason(note)]),
  array: (note) => joined([cutsReason(note), edgesReason(note)]),
  reply: () => say`No name was given, so ${code('REPLY')} gets the text whole, with nothing trimmed.`,
  'exact-count': () => say`With ${code('-N')} the text is taken as it is: nothing is cut or trimmed.`,
};

export function readCard(note: ReadNote): Explanation {
  const { raw, line, ifs, targets, end, escaped, unread, into } = note;
  const stop = sentenceFor(ENDS, 'by', end, note);
  const usual = end.by === 'delimiter';
  const use = line !== '' ? INTO[into](note) : usual ? ['The line is empty.'] : [];
  const facts: Fact[] = [];
  if (into === 'names' || into === 'array')
    facts.push(fact('IFS', ifs === undefined ? remark('not set: space, tab and newline') : text(ifs)));
  if (escaped)
    facts.push(
      fact(
        'Input',
        text(raw),
        remark(say`without ${code('-r')}, a backslash escapes the next character and is dropped`),
      ),
    );
  if (line !== '') {
    const marks = filled(note)
      .slice(0, 4 * LISTED + 1)
      .map(({ range, name }) => ({ range, tone: 'kept' as const, caption: name }));
    facts.push(fact('Line', marked(line, marks, 'cut')));
  }
  const cells = some(targets, ({ name, value, remainder }) =>
    cell(remainder ? say`${code(name)} gets the rest` : name, value),
  );
  facts.push(fact('Result', cells));
  const folded = usual ? [fact('Stop', remark(stop))] : [];
  if (unread) folded.push(fact('Left unread', text(unread), remark('and whatever follows it')));
  return card(READ, joined([usual ? [] : capital(stop), use]), facts, { label: 'Where it stopped', facts: folded });
}

export function pollCard({ ready }: NoteOf<'poll'>): Explanation {
  return card(
    READ,
    say`With ${code('-t 0')} it reads nothing, and only asks whether reading would have to wait. It would${ready ? ' not, so it succeeds' : ', so it fails'}.`,
  );
}

export function mapfileCard({ name, delimiter, trimmed, origin, lines }: NoteOf<'mapfile'>): Explanation {
  const end = character(delimiter);
  const kept = trimmed
    ? say`${code('-t')} drops the ${end}`
    : say`without ${code('-t')}, the ${end} stays in the element`;
  if (lines.length === 0) return card(code('mapfile'), say`No line was taken, so ${code(name)} gets no elements.`);
  const why = say`${code(name)} gets ${count(lines.length, 'element')}, cut from the input after a ${end}; ${kept}.`;
  let input = '';
  const marks = lines.slice(0, LISTED).map((line, at) => {
    const range = [input.length, input.length + line.length] as const;
    input += trimmed && at < lines.length - 1 ? line + delimiter : line;
    return { range, tone: 'kept' as const, caption: `${origin + at}` };
  });
  const cells = some(lines, (line, at) => cell(`${name}[${origin + at}]`, line));
  return card(code('mapfile'), why, [fact('Input', marked(input, marks, 'cut')), fact('Result', cells)]);
}
