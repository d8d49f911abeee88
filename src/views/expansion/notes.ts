import type { Bytes } from '../../engine/text/bytes.ts';
import { characters } from '../../engine/text/utf8.ts';
import { GLOBAL_SCOPE } from '../../engine/trace/changes.ts';
import type { Note } from '../../engine/trace/events.ts';
import { isVariableChange } from '../../journal/journal.ts';
import { scopeById } from '../../journal/scopes.ts';
import { get } from '../../journal/shared-map.ts';
import { scopeName } from '../names.ts';
import { capital, character, code, count, listed, type Sentence, say, value } from '../sentence.ts';
import { arithmeticFacts, arithmeticReason } from './arithmetic.ts';
import { type Context, sourceOf } from './context.ts';
import { arrow, cell, fact, LISTED, marked, remark, some, text } from './items.ts';
import type { Explanation, Fact } from './model.ts';

export type NoteOf<Type> = Extract<Note, { type: Type }>;

const STREAMS = ['standard input', 'standard output', 'standard error'];

function explanation(title: Sentence, why: Sentence, facts: Fact[] = []): Explanation {
  return { title, why: capital(why), facts, inner: [] };
}

function readReason({ line, raw, ifs, targets }: NoteOf<'read'>, separators: Bytes[]): Sentence {
  const last = targets.at(-1);
  if (raw === '')
    return say`There is no input left, so ${code('read')} fails${last ? ' and empties its variables' : ''}.`;
  if (!last) return ['The line has no fields.'];
  if (ifs === '' || (targets.length === 1 && last.value === line)) {
    return say`${ifs === '' ? 'IFS is empty, so nothing is cut and ' : ''}${code(targets[0]?.name ?? '')} gets the whole line.`;
  }
  if (targets.length === 1)
    return say`${code(last.name)} is the only name, so it gets the whole line, without the IFS characters at its ends.`;
  const cuts =
    separators.length > 0
      ? say`IFS cuts the line at each ${listed(separators, character, 3, 'or')}`
      : ['The line has no IFS character to cut at'];
  const spare = targets.filter(({ range }) => range[0] === range[1] && range[0] >= line.length);
  if (last.remainder) return say`${cuts}; ${code(last.name)} is the last name, so it gets all the rest.`;
  return spare.length > 0
    ? say`${cuts}; nothing is left for ${listed(spare, ({ name }) => code(name))}.`
    : say`${cuts}.`;
}

function explainRead(note: NoteOf<'read'>): Explanation {
  const { raw, line, ifs, targets, delimiter, endOfInput } = note;
  const shown = targets.slice(0, 4 * LISTED + 1);
  const gaps = shown.slice(1).map(({ range }, at) => line.slice(shown[at]?.range[1], range[0]).slice(0, 40));
  const facts = [fact('IFS', ifs === undefined ? remark('not set: space, tab and newline') : text(ifs))];
  if (raw !== line && raw !== line + delimiter)
    facts.push(fact('Input', text(raw), remark(say`without ${code('-r')}, backslashes are dropped`)));
  if (raw !== '') {
    const marks = shown
      .filter(({ range }) => range[0] < line.length)
      .map(({ range, name }) => ({ range, tone: 'kept' as const, caption: name }));
    facts.push(fact('Line', marked(line, marks, 'cut')));
  }
  facts.push(
    fact(
      'Result',
      some(targets, ({ name, value, remainder }) => cell(remainder ? say`${code(name)} gets the rest` : name, value)),
    ),
  );
  if (endOfInput && raw !== '') {
    facts.push(
      fact(
        'Status',
        remark(
          say`The input ended before a ${character(delimiter)}, so ${code('read')} fails although it got text.`,
          'failed',
        ),
      ),
    );
  }
  return explanation(code('read'), readReason(note, [...new Set(characters(gaps.join(''), true))]), facts);
}

function explainMapfile({ name, delimiter, trimmed, origin, lines }: NoteOf<'mapfile'>): Explanation {
  const end = character(delimiter);
  const kept = trimmed ? say`${code('-t')} drops the ${end}` : say`without ${code('-t')}, each keeps its ${end}`;
  const why = say`The input is cut after each ${end} into ${count(lines.length, 'element')} of ${code(name)}; ${kept}.`;
  let input = '';
  const marks = lines.slice(0, LISTED).map((line, at) => {
    const range = [input.length, input.length + line.length] as const;
    input += trimmed && at < lines.length - 1 ? line + delimiter : line;
    return { range, tone: 'kept' as const, caption: `${origin + at}` };
  });
  const cells = some(lines, (line, at) => cell(`${name}[${origin + at}]`, line));
  return explanation(code('mapfile'), why, [fact('Input', marked(input, marks, 'cut')), fact('Result', cells)]);
}

function explainRegex({ entry }: Context, { subject, regex, groups }: NoteOf<'regex'>): Explanation {
  const facts = [fact('Regex', text(regex))];
  if (!groups) {
    const quoted = entry.step.words.some(
      ({ role, pieces }) => role === 'regex' && pieces.some((piece) => piece.quoted && /[*+?.^$([]/.test(piece.text)),
    );
    const why = say`The regex matches nowhere in the text${quoted ? '; its quoted characters stand only for themselves' : ''}.`;
    return explanation(code('=~'), why, [...facts, fact('Text', text(subject))]);
  }
  for (const [at, range] of groups.slice(0, LISTED).entries()) {
    const shown = range ? marked(subject, [{ range, tone: 'kept' }]) : remark('took no part, so it is empty');
    facts.push(
      fact(
        say`${code(`[${at}]`)} ${at === 0 ? 'match' : `group ${at}`}`,
        shown,
        range ? [arrow(), text(subject.slice(...range))] : [],
      ),
    );
  }
  const rest =
    groups.length > 1
      ? say`, then what ${groups.length > 2 ? `each of the ${count(groups.length - 1, 'group')}` : 'the group'} in ${code('( )')} took`
      : '';
  return explanation(code('=~'), say`The regex matches. ${code('BASH_REMATCH')} holds the whole match${rest}.`, facts);
}

function explainMatches({ entry }: Context, notes: NoteOf<'match'>[]): Explanation {
  const [{ subject }] = notes as [NoteOf<'match'>];
  const winner = notes.find(({ matched }) => matched);
  const isCase = entry.step.kind === 'case';
  const facts = notes.slice(-LISTED).map(({ word, pattern, matched }) => {
    const written = word.text === pattern ? [] : [text(word.text), arrow()];
    return fact(
      'Pattern',
      written,
      text(pattern, matched ? 'kept' : undefined),
      remark(matched ? 'matches' : 'does not match', matched ? 'kept' : undefined),
    );
  });
  const literal = notes.some(({ pattern }) => /\\[*?[]/.test(pattern))
    ? '; quoted characters stand only for themselves'
    : '';
  let why = winner
    ? say`${value(subject)} matches ${code(winner.pattern)}`
    : say`${value(subject)} does not match ${code(notes[0]?.pattern ?? '')}`;
  if (isCase)
    why = winner
      ? say`${code(winner.word.text)} is the first pattern that matches ${value(subject)}, so its commands run`
      : say`No pattern matches ${value(subject)}`;
  return explanation(code(isCase ? 'case' : '=='), say`${why}${literal}.`, [fact('Text', text(subject)), ...facts]);
}

function explainTest(context: Context, { span, operator, operands, result }: NoteOf<'test'>): Explanation {
  const [left = '', right] = operands;
  const items =
    right === undefined ? [remark(code(operator)), text(left)] : [text(left), remark(code(operator)), text(right)];
  const how = operator === '<' || operator === '>' ? say`; ${code(operator)} compares text, not numbers` : '';
  return explanation(code(sourceOf(context, span)), say`This is ${`${result}`}${how}.`, [
    fact('Test', items, arrow(), remark(`${result}`, result ? 'kept' : undefined)),
  ]);
}

function streamName(descriptor: number): string {
  return STREAMS[descriptor] ?? `descriptor ${descriptor}`;
}

export function redirectionReason({ node, descriptor, target }: NoteOf<'redirection'>): Sentence {
  const { operator } = node;
  const stream = operator.startsWith('&') ? 'standard output and error' : streamName(descriptor);
  const go = operator.startsWith('&') ? 'go' : 'goes';
  if (operator === '<<<') return say`This text and a newline become ${stream}.`;
  if (operator.startsWith('<<'))
    return say`These lines become ${stream}${operator === '<<-' ? ', without their leading tabs' : ''}.`;
  if (operator.endsWith('&') && target === '-') return capital(say`${stream} is closed.`);
  if (operator.endsWith('&') && /^\d+-?$/.test(target)) {
    return capital(say`${stream} now leads where ${streamName(Number.parseInt(target, 10))} leads at this moment.`);
  }
  if (operator.startsWith('<'))
    return capital(say`${stream} ${operator === '<>' ? 'reads and writes' : 'comes from'} ${value(target)}.`);
  if (target === '/dev/null') return capital(say`${stream} ${go} to ${value(target)}, which throws it away.`);
  if (target.startsWith('/dev/')) return capital(say`${stream} ${go} to ${value(target)}.`);
  return capital(
    say`${stream} ${go} to ${operator.endsWith('>>') ? say`the end of ${value(target)}` : say`${value(target)}, which is emptied first`}.`,
  );
}

export function assignmentReason({ journal, entry }: Context, note: NoteOf<'assignment'>): Sentence {
  const { key, append, temporary, elements } = note;
  // Through a nameref, another variable than the one that is named gets the value.
  const changes = journal.changesOf(entry, 5000).filter(isVariableChange);
  const named = note.node?.name ?? note.name;
  const nameref =
    journal.variableAfter(entry, named)?.attributes.includes('n') && !changes.some(({ name }) => name === named);
  const change = changes.findLast((next) => (nameref ? !('own' in next && next.own) : next.name === note.name));
  const scopes = journal.scopesAfter(entry);
  const scope = change && scopeById(scopes, change.scope);
  let name = code(`${change?.name ?? note.name}${key === undefined ? '' : `[${key}]`}`);
  if (scope && scopes.length > 1 && !temporary)
    name = scope.id === GLOBAL_SCOPE ? say`the global ${name}` : say`the local ${name} of ${scopeName(scope)}`;
  const through = nameref && change ? say`, through the nameref ${code(named)}` : '';
  if (temporary) return say`${name} has this value only while the command runs.`;
  const stored = change?.type === 'variable' || change?.type === 'element' ? change.value : undefined;
  const attribute = /[ilu]/.exec(get(scope?.variables, change?.name ?? '')?.attributes ?? '')?.[0];
  if (attribute && !elements && stored !== undefined && stored !== note.value) {
    return capital(say`${name} was declared with ${code(`-${attribute}`)}, so it becomes ${value(stored)}.`);
  }
  if (!elements)
    return capital(append ? say`This is added to ${name}${through}.` : say`${name} gets this value${through}.`);
  const amount = count(elements.length, 'element');
  return capital(
    append
      ? say`${amount} ${elements.length === 1 ? 'is' : 'are'} added to ${name}${through}.`
      : say`${name} now has ${amount}${through}.`,
  );
}

function explainNote(context: Context, note: Note): Explanation | Explanation[] {
  switch (note.type) {
    case 'read':
      return explainRead(note);
    case 'mapfile':
      return explainMapfile(note);
    case 'regex':
      return explainRegex(context, note);
    case 'match':
      return context.entry.step.kind === 'case' ? [] : explainMatches(context, [note]);
    case 'test':
      return explainTest(context, note);
    case 'arithmetic': {
      const { result, expression } = note.trace;
      if (`${result}` === expression && context.entry.step.kind === 'simple') return [];
      const verdict =
        result !== undefined &&
        context.entry.step.kind === 'arithmetic' &&
        !note.trace.names.some(({ assigned }) => assigned);
      const why = say`${arithmeticReason(note.trace)}${verdict ? `, which counts as ${result !== 0}` : ''}.`;
      return explanation(['Arithmetic'], why, arithmeticFacts(note.trace));
    }
    case 'turn':
      return explanation(code('for'), say`Turn ${note.index + 1} of ${note.count}.`, [
        fact('Variable', cell(note.name, note.value, 'kept')),
      ]);
    case 'eval': {
      const why = say`Its arguments are joined into one string, which is then read as code and expanded a second time.`;
      return explanation(code('eval'), why, [fact('String', text(note.source.text, 'kept'))]);
    }
    case 'history': {
      const why = say`${code('!')} was replaced from the history before anything else happened.`;
      return explanation(['History'], why, [
        fact('Typed', text(note.typed)),
        fact('Became', text(note.expanded, 'kept')),
      ]);
    }
    case 'error':
      return { ...explanation(['Error'], []), why: [{ code: note.message.slice(0, 600) }], failed: true };
    case 'errexit':
      return { ...explanation(code('set -e'), ['This command failed, so the shell ended here.']), failed: true };
    default:
      return [];
  }
}

/** What a command did with its words. Assignments and redirections are told in their tables instead. */
export function explainNotes(context: Context): Explanation[] {
  const { kind, source } = context.entry.step;
  const { typed } = source;
  const recalled: Note[] = typed ? [{ type: 'history', typed, expanded: source.text.trimEnd() }] : [];
  const notes = recalled.concat(context.entry.step.notes);
  const matches = kind === 'case' ? notes.filter((note) => note.type === 'match') : [];
  const explained = notes
    .filter(({ type }) => type !== 'match' || kind !== 'case')
    .slice(0, LISTED)
    .flatMap((note) => explainNote(context, note));
  return matches.length > 0 ? [explainMatches(context, matches), ...explained] : explained;
}
