import { LimitError } from '../../../engine/limits.ts';
import type { Bytes } from '../../../engine/text/bytes.ts';
import type { Range, RegexSource, SearchNote } from '../../../engine/trace/reasons.ts';
import { capital, code, count, joined, type Sentence, say, value } from '../../sentence.ts';
import type { Context } from '../context.ts';
import { arrow, fact, LISTED, marked, remark, text } from '../items.ts';
import type { Explanation } from '../model.ts';
import { card, type NoteOf } from './card.ts';
import { DIALECTS, partsOfRegex } from './regex-parts.ts';

/** What the dialect makes of a part that looks like an operator, and the meaning of every part. */
function takeApart(sources: readonly RegexSource[]): { surprise: Sentence; parts: Explanation['folded'] } {
  const parts = sources.flatMap(partsOfRegex);
  const traps = new Map(parts.flatMap(({ written, trap }) => (trap ? [[written, say`${trap}.`]] : [])));
  return {
    surprise: joined([...traps.values()].slice(0, 2)),
    parts: {
      label: 'The pattern, part by part',
      facts: parts
        .slice(0, 2 * LISTED)
        .map(({ written, meaning, trap }) =>
          fact(written.trim() === written ? code(written) : value(written), remark(trap ?? meaning)),
        ),
    },
  };
}

export function regexCard({ subject, regex, groups, invalid }: NoteOf<'regex'>, { entry }: Context): Explanation {
  const title = code('=~');
  const facts = [fact('Regex', text(regex.source))];
  if (invalid)
    return { ...card(title, say`This is no valid regex (${code(invalid)}), so its status is 2.`, facts), failed: true };
  const { surprise, parts } = takeApart([regex]);
  if (!groups) {
    const quoted = entry.step.words.some(
      ({ role, pieces, fields }) =>
        role === 'regex' &&
        fields[0] === regex.source &&
        pieces.some((piece) => piece.quoted && /[*+?.^$([{|]/.test(piece.text)),
    );
    const why = say`The regex matches nowhere in the text${quoted ? '; its quoted characters stand only for themselves' : ''}.`;
    return card(title, joined([why, surprise]), [...facts, fact('Text', text(subject))], parts);
  }
  for (const [at, range] of groups.slice(0, LISTED).entries()) {
    const shown = range
      ? [marked(subject, [{ range, tone: 'kept' }]), arrow(), text(subject.slice(...range))]
      : [remark('took no part, so it is empty')];
    facts.push(fact(say`${code(`[${at}]`)} ${at === 0 ? 'match' : `group ${at}`}`, shown));
  }
  const takers = groups.length > 2 ? `each of the ${count(groups.length - 1, 'group')}` : 'the group';
  const rest = groups.length > 1 ? say`, then what ${takers} in ${code('( )')} took` : '';
  return card(
    title,
    joined([say`The regex matches. ${code('BASH_REMATCH')} holds the whole match${rest}.`, surprise]),
    facts,
    parts,
  );
}

function matchesIn({ regex, occurrence }: SearchNote, line: Bytes): Range[] {
  const ranges: Range[] = [];
  try {
    for (let from = 0; from <= line.length && ranges.length < LISTED; ) {
      const [start, end] = regex.find(line, from) ?? [];
      if (start === undefined || end === undefined) break;
      if (end > start || ranges.at(-1)?.[1] !== end) ranges.push([start, end]);
      from = Math.max(end, start + 1);
    }
  } catch (error) {
    // The tool needed only the first match, and the search for more may pass a limit.
    if (!(error instanceof LimitError)) throw error;
  }
  return occurrence === undefined ? ranges : ranges.slice(occurrence - 1, occurrence);
}

function outcomeOf({ hits, tried, partial, invert, occurrence = 1 }: SearchNote, finished: boolean): Sentence {
  if (hits.length > 0) return invert ? say`With ${code('-v')}, the lines that do not match are chosen.` : [];
  if (partial || !finished) return [];
  if (tried.length === 0) return ['There was no line to try it on.'];
  if (occurrence > 1) return [`No line that it was tried on has ${count(occurrence, 'match', 'matches')}.`];
  return invert
    ? say`Every line matches, so ${code('-v')} chooses none.`
    : ['It matches no line that it was tried on.'];
}

export function searchCard(note: SearchNote, { entry }: Context): Explanation[] {
  const { tool, sources, extent, hits, tried, invert } = note;
  const [first] = sources;
  if (!first) return [];
  const { surprise, parts } = takeApart(sources);
  const what = sources.length > 1 ? ['each pattern'] : first.source === '' ? ['the empty pattern'] : code(first.source);
  const how = joined(
    [
      say`${what} is read as ${DIALECTS[first.syntax]}`,
      first.options.ignoreCase ? ['in which case does not count'] : [],
      extent ? [`and must match a whole ${extent}`] : [],
    ],
    ', ',
  );
  const lines =
    hits.length > 0
      ? hits.map((line) => marked(line, invert ? [] : matchesIn(note, line).map((range) => ({ range, tone: 'kept' }))))
      : tried.map((line) => text(line));
  const label = hits.length === 0 ? 'First lines' : invert ? 'First chosen' : 'First matches';
  const why = joined([capital(say`${how}.`), surprise, outcomeOf(note, (entry.step.status ?? 2) < 2)]);
  return [card(code(tool), why, lines.length > 0 ? [fact(label, lines)] : [], parts)];
}
