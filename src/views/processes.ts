import type { Bytes } from '../engine/text/bytes.ts';
import type { Target } from '../engine/trace/changes.ts';
import { lastWhere } from '../journal/change-log.ts';
import type { Journal } from '../journal/journal.ts';
import { type Entry, isSubshell, type ProcessRecord } from '../journal/records.ts';
import { ROLE_NAMES } from './names.ts';
import { clip } from './sentence.ts';

export interface DescriptorView {
  descriptor: number;
  direction: 'in' | 'out' | 'both';
  /** A path, `terminal`, or `pipe A`. */
  target: Bytes;
  /** A position in `pipes`. */
  pipe: number | undefined;
}

export interface ProcessView {
  pid: number;
  role: string;
  label: Bytes;
  /** It works on a copy of its parent's variables. */
  copy: boolean;
  /** The step ran in it. */
  current: boolean;
  end: { status: number; signal: number | undefined } | undefined;

  descriptors: DescriptorView[];
  /** Its first step. */
  index: number | undefined;
  children: ProcessView[];
}

export interface PipeView {
  name: string;

  written: number;
  read: number;
  /** The first bytes that went in. */
  sample: Bytes;
}

export interface ProcessesView {
  roots: ProcessView[];
  pipes: PipeView[];
  /** Processes left out for want of room. */
  more: number;
}

const PROCESSES_SHOWN = 60;
const ENDED_SHOWN = 12;
const SAMPLE_SHOWN = 80;

/** Those that have ended since their parent's step before this one, so that a pipeline is seen whole. */
function justEnded(journal: Journal, entry: Entry): ProcessRecord[] {
  const previous = new Map<ProcessRecord | undefined, number>();
  for (let at = entry.index - 1; at >= 0 && at > entry.index - 5000; at--) {
    const { process, mark, kind } = journal.entries.get(at) as Entry;
    if (kind === 'command' && !previous.has(process)) previous.set(process, mark);
  }
  const last = lastWhere(journal.processes, ({ forkedAt }) => forkedAt <= entry.mark);
  return journal.processes
    .slice(Math.max(0, last - 200), last + 1)
    .filter(({ end, parent }) => end && end.mark <= entry.mark && end.mark > (previous.get(parent) ?? 0))
    .slice(-ENDED_SHOWN);
}

/** A command's redirections are undone before its step closes, so each descriptor gets what it had before that. */
function whileRunning(
  journal: Journal,
  entry: Entry,
  descriptors: readonly (Target | undefined)[],
): (Target | undefined)[] {
  const during = descriptors.slice();
  if (entry.entered || entry.kind !== 'command' || entry.step.argv?.[0] === 'exec') return during;
  if (!entry.step.notes.some(({ type }) => type === 'redirection')) return during;
  const latest = new Map<number, Target | undefined>();
  for (const change of journal.changesOf(entry)) {
    if (change.type !== 'descriptor' || change.pid !== entry.process.pid) continue;
    const named = entry.step.notes.some((note) => note.type === 'redirection' && note.descriptor === change.descriptor);
    if (latest.has(change.descriptor) && (named || change.descriptor <= 2))
      during[change.descriptor] = latest.get(change.descriptor);
    latest.set(change.descriptor, change.target);
  }
  return during;
}

export function processesView(journal: Journal, entry: Entry): ProcessesView {
  const state = journal.stateAt(entry.mark);
  const pipes = new Map<number, PipeView>();
  const describe = (target: Target | undefined, descriptor: number): DescriptorView[] => {
    if (!target) return [];
    const direction =
      target.readable && target.writable
        ? descriptor === 0
          ? 'in'
          : descriptor <= 2
            ? 'out'
            : 'both'
        : target.readable
          ? 'in'
          : 'out';
    if (target.kind !== 'pipe') {
      const name = 'path' in target ? clip(target.path) : target.kind === 'text' ? 'here-document' : 'terminal';
      return [{ descriptor, direction, target: name, pipe: undefined }];
    }
    const name = `pipe ${pipes.size < 26 ? String.fromCharCode(65 + pipes.size) : pipes.size + 1}`;
    const pipe = pipes.get(target.pipe) ?? {
      name,
      ...state.pipe(target.pipe),
      sample: state.pipe(target.pipe).sample.slice(0, SAMPLE_SHOWN),
    };
    pipes.set(target.pipe, pipe);

    return [{ descriptor, direction, target: pipe.name, pipe: [...pipes.keys()].indexOf(target.pipe) }];
  };

  const ended = justEnded(journal, entry);
  const all = [...state.processes.keys(), ...ended.map(({ pid }) => pid)].sort((left, right) => left - right);
  const views = new Map<number, ProcessView>();
  const roots: ProcessView[] = [];
  for (const pid of all.filter((other, at) => at < PROCESSES_SHOWN || other === entry.process.pid)) {
    const record = journal.process(pid);
    const live = state.processes.get(pid);
    const process = live ?? (record as ProcessRecord);
    const end = live ? undefined : record?.end;
    const current = pid === entry.process.pid;
    const held = live?.descriptors ?? end?.descriptors ?? [];
    const label = clip((process.argv?.join(' ') ?? process.label).replace(/\s*\n\s*/g, ' '), 80);
    const view: ProcessView = {
      pid,
      role: ROLE_NAMES[
        process.argv && (process.role === 'subshell' || process.role === 'program')
          ? live?.scopes.length
            ? 'shell'
            : 'program'
          : process.role
      ],
      label,
      copy: record !== undefined && isSubshell(record, entry.mark),
      current,
      end: end && { status: end.status, signal: end.signal },

      descriptors: (current ? whileRunning(journal, entry, held) : held).flatMap(describe),
      index: record && record.first >= 0 ? record.first : undefined,
      children: [],
    };
    views.set(pid, view);
    (views.get(live?.parent ?? record?.parent?.pid ?? 0)?.children ?? roots).push(view);
  }
  return { roots, pipes: [...pipes.values()], more: all.length - views.size };
}
