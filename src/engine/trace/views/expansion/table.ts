import type { Word, WordPart } from '../../../syntax/tree.ts';
import { capital, clip, count, say } from '../sentence.ts';
import type { Context } from './context.ts';
import type { Group } from './groups.ts';
import type { Stage, StageRow, WordTable, WordView } from './model.ts';
import { braceReason, filesReason, quotesReason, type Reason, splittingReason, substitutionReason } from './reasons.ts';
import type { Registry } from './registry.ts';
import { isComplete, type Subject, WORDS_SHOWN, WordStages, type Words } from './stages.ts';

const LABELS: Record<Exclude<Stage, 'result'>, string> = {
  written: 'As written',
  brace: 'Braces',
  tilde: 'Tilde',
  parameters: 'Parameters',
  substitution: 'Substitution',
  splitting: 'Word splitting',
  files: 'File names',
  quotes: 'Quote removal',
};

/** The plain results of a long brace expansion share one trace. */
function isBatch({ trace }: Subject): boolean {
  return trace.braced !== undefined && !trace.split && trace.fields.length > 1;
}

function unbatched(subject: Subject): Subject[] {
  const { trace } = subject;
  if (!isBatch(subject)) return [subject];
  return trace.fields.slice(0, WORDS_SHOWN).map((text) => {
    const part: WordPart = { type: 'literal', text, start: trace.word.start, end: trace.word.end };
    const pieces = [{ text, quoted: false, splittable: false, breaks: false, part }];
    return { trace: { ...trace, braced: [part], pieces, fields: [text] }, prefix: '' };
  });
}

export function tableOf(context: Context, registry: Registry, group: Group): WordTable {
  const subjects = group.subjects.slice(0, WORDS_SHOWN).flatMap(unbatched).slice(0, WORDS_SHOWN);
  const stages = subjects.map((subject) => new WordStages(context, registry, subject));
  const traces = subjects.map(({ trace }) => trace);
  const braced = new Map<Word, number>();
  const written = new Set<Word>();
  let afterBraces = 0;
  let fields = 0;
  for (const subject of group.subjects) {
    const { trace } = subject;
    const made = isBatch(subject) ? trace.fields.length : 1;
    if (trace.braced) braced.set(trace.word, (braced.get(trace.word) ?? 0) + made);
    written.add(trace.word);
    afterBraces += made;
    fields += trace.fields.length;
  }
  const unshownFields = fields - traces.reduce((sum, trace) => sum + trace.fields.length, 0);

  const row = (
    stage: keyof typeof LABELS,
    all: Words[],
    unshown: number,
    reason: (changed: boolean) => Reason,
  ): StageRow => {
    const words = all.flatMap((next) => next.words).slice(0, WORDS_SHOWN);
    const total = all.reduce((sum, next) => sum + next.total, unshown);
    const changed = words.some((word) => word.changed);
    const { why, surprising = false } = reason(changed);
    const more = Math.max(0, total - words.filter(({ vanished }) => !vanished).length);
    return { stage, label: LABELS[stage], notable: changed || surprising, changed, words, more, why };
  };
  const substituted = (stage: keyof typeof LABELS, reason: Reason): StageRow =>
    row(
      stage,
      stages.map((word) => word.substituted(stage)),
      afterBraces - stages.length,
      () => reason,
    );

  const firsts = group.subjects
    .filter(({ trace }, at) => trace.word !== group.subjects[at - 1]?.trace.word)
    .slice(0, WORDS_SHOWN);
  const asWritten = firsts.map((subject) => new WordStages(context, registry, subject).written());
  const rows = [
    row('written', asWritten, written.size - firsts.length, () => ({
      why: capital(say`${count(written.size, 'word')}.`),
      surprising: true,
    })),
    substituted('brace', braceReason(traces, braced)),
    substituted('tilde', substitutionReason(context, traces, ['tilde'])),
    substituted('parameters', substitutionReason(context, traces, ['parameter'])),
    substituted('substitution', substitutionReason(context, traces, ['command', 'process', 'arithmetic'])),
  ];
  if (!traces.every(isComplete)) return { title: group.title, rows };

  const unquoted = row(
    'quotes',
    stages.map((word) => word.unquoted()),
    unshownFields,
    (changed) => quotesReason(traces, changed),
  );
  const values = group.values ?? subjects.flatMap(({ trace }) => trace.fields.slice(0, WORDS_SHOWN));
  const words = values.slice(0, WORDS_SHOWN).map((text, at): WordView => {
    const origins = unquoted.words[at]?.pieces[0]?.origins ?? [];
    return {
      pieces: [{ text: clip(text, 400), kind: 'literal', quoted: false, origins }],
      changed: false,
      label: group.labelAt?.(at),
    };
  });
  const more = (group.values?.length ?? fields) - words.length;
  rows.push(
    row(
      'splitting',
      stages.map((word) => word.split()),
      unshownFields,
      () => splittingReason(context, traces),
    ),
    row(
      'files',
      stages.map((word) => word.globbed()),
      unshownFields,
      () => filesReason(context, stages),
    ),
    unquoted,
    { stage: 'result', label: group.label, notable: true, changed: false, words, more, why: group.why },
  );
  return { title: group.title, rows };
}
