import type { Word, WordPart } from '../../engine/syntax/tree.ts';
import type { WordTrace } from '../../engine/trace/events.ts';
import { capital, clip, count, say } from '../sentence.ts';
import type { Context } from './context.ts';
import type { Group } from './groups.ts';
import type { Stage, StageRow, WordTable, WordView } from './model.ts';
import { braceReason, filesReason, quotesReason, type Reason, splittingReason, substitutionReason } from './reasons.ts';
import type { Registry } from './registry.ts';
import { isComplete, WORDS_SHOWN, WordStages, type Words } from './stages.ts';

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
function isBatch(trace: WordTrace): boolean {
  return trace.braced !== undefined && !trace.split && trace.fields.length > 1;
}

function unbatched(trace: WordTrace): WordTrace[] {
  if (!isBatch(trace)) return [trace];
  return trace.fields.slice(0, WORDS_SHOWN).map((text) => {
    const part: WordPart = { type: 'literal', text, start: trace.word.start, end: trace.word.end };
    const pieces = [{ text, quoted: false, splittable: false, breaks: false, part }];
    return { ...trace, braced: [part], pieces, fields: [text] };
  });
}

export function tableOf(context: Context, registry: Registry, group: Group): WordTable {
  const traces = group.traces.slice(0, WORDS_SHOWN).flatMap(unbatched).slice(0, WORDS_SHOWN);
  const stages = traces.map((trace) => new WordStages(context, registry, trace));
  const braced = new Map<Word, number>();
  const written = new Set<Word>();
  let afterBraces = 0;
  let fields = 0;
  for (const trace of group.traces) {
    const made = isBatch(trace) ? trace.fields.length : 1;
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

  const firsts = group.traces.filter((trace, at) => trace.word !== group.traces[at - 1]?.word).slice(0, WORDS_SHOWN);
  const asWritten = firsts.map((trace) => new WordStages(context, registry, trace).written());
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
  const values = group.values ?? traces.flatMap((trace) => trace.fields.slice(0, WORDS_SHOWN));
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
