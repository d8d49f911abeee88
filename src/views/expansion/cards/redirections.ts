import type { Target } from '../../../engine/trace/changes.ts';
import type { RedirectionAction } from '../../../engine/trace/events.ts';
import { isScreen } from '../../names.ts';
import { capital, code, joined, type Sentence, say, value } from '../../sentence.ts';
import type { Context } from '../context.ts';
import type { Explanation } from '../model.ts';
import { card, type NoteOf } from './card.ts';

type Redirected = NoteOf<'redirection'>;

const STREAMS = ['standard input', 'standard output', 'standard error'];

function streamName(descriptor: number): string {
  return STREAMS[descriptor] ?? `descriptor ${descriptor}`;
}

function targetName(target: Target): Sentence {
  if (!('path' in target)) return [{ pipe: 'a pipe', terminal: 'the terminal', text: 'a here-document' }[target.kind]];
  return isScreen(target)
    ? [`the script's own ${target.path === 'stderr' ? 'error output' : 'output'}`]
    : value(target.path);
}

function copied(stream: string, { target, leads }: Redirected): Sentence {
  const now = leads ? say`: to ${targetName(leads)}` : '';
  return say`${stream} now leads where ${streamName(Number.parseInt(target, 10))} leads at this moment${now}`;
}

const goes = ({ both }: Redirected): string => (both ? 'go' : 'goes');

const ACTIONS: Record<RedirectionAction, (stream: string, note: Redirected) => Sentence> = {
  read: (stream, { target }) => say`${stream} comes from ${value(target)}`,
  'read-write': (stream, { target }) => say`${stream} reads and writes ${value(target)}`,
  create: (stream, note) => say`${stream} ${goes(note)} to ${value(note.target)}, which is made for it`,
  empty: (stream, note) => say`${stream} ${goes(note)} to ${value(note.target)}, which is emptied first`,
  write: (stream, note) =>
    say`${stream} ${goes(note)} to ${value(note.target)}${note.leads && 'path' in note.leads && note.leads.path === '/dev/null' ? ', which throws it away' : ''}`,
  append: (stream, note) =>
    say`${stream} ${goes(note)} to ${note.leads?.kind === 'file' ? 'the end of ' : ''}${value(note.target)}`,
  copy: copied,
  move: (stream, note) => say`${copied(stream, note)}, and that one is closed`,
  close: (stream) => say`${stream} is closed`,
  text: (stream, { node: { operator } }) =>
    operator === '<<<'
      ? say`This text and a newline become ${stream}`
      : say`These lines become ${stream}${operator === '<<-' ? ', without their leading tabs' : ''}`,
};

export function redirectionReason(note: Redirected): Sentence {
  const stream = note.both ? 'standard output and standard error' : streamName(note.descriptor);
  return capital(say`${ACTIONS[note.action](stream, note)}.`);
}

/** Where each descriptor leads in the end, where the order of the redirections matters or they are there to stay. */
export function redirectionsCard(context: Context): Explanation | undefined {
  const { notes, argv, command, running, kind, status } = context.entry.step;
  const all = notes.filter((note) => note.type === 'redirection');
  const lasting = command === 'builtin' && argv?.length === 1 && argv[0] === 'exec' && status === 0;
  const worked = running || (kind === 'redirections' && status === 0);
  if (!worked || all.length === 0 || (!lasting && (all.length < 2 || !all.some(({ action }) => action === 'copy'))))
    return undefined;
  const ends = new Map<number, Target | undefined>();
  for (const { descriptor, both, leads, action, target } of all) {
    ends.set(descriptor, leads);
    if (both) ends.set(2, leads);
    if (action === 'move') ends.set(Number.parseInt(target, 10), undefined);
  }
  const each = [...ends]
    .sort(([left], [right]) => left - right)
    .map(
      ([descriptor, leads]) =>
        say`${streamName(descriptor)} ${leads ? say`leads to ${targetName(leads)}` : 'is closed'}`,
    );
  const stale = all.find(
    ({ action, target }, at) =>
      action === 'copy' && all.slice(at + 1).some(({ descriptor }) => `${descriptor}` === target),
  );
  return card(
    ['Redirections'],
    joined([
      say`${lasting ? say`${code('exec')} has no command, so this lasts` : 'They are done from left to right. In the end'}: ${joined(each, '; ')}.`,
      stale
        ? capital(
            say`${streamName(stale.descriptor)} was copied before ${streamName(Number(stale.target))} was moved, and does not follow it.`,
          )
        : [],
    ]),
  );
}
