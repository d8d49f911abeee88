import { after, type Eventually } from '../kernel/task.ts';
import { escapeGlob } from '../pattern/glob.ts';
import { escapeRegex } from '../pattern/regex.ts';
import type { Word } from '../syntax/tree.ts';
import { extendBounded } from '../text/bounded.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Expansion, Piece, WordRole, WordTrace } from '../trace/events.ts';
import type { Environment } from './environment.ts';
import { compileParts, gather, type Part } from './parts.ts';
import { joinPieces, piece } from './pieces.ts';

/** Expands a word that is neither split nor globbed. Its trace is added to `traces`. */
export type TextExpander = (env: Environment, traces: WordTrace[] | undefined) => Eventually<Bytes>;

const PROTECTIONS: Partial<Record<WordRole, (text: Bytes) => Bytes>> = {
  pattern: escapeGlob,
  regex: escapeRegex,
  replacement: (text) => text.replace(/[&\\]/g, '\\$&'),
};

const NOTHING: readonly never[] = [];

/** Starts a word's trace. It is listed at once, so that a word whose expansion fails still shows. */
export function openTrace(role: WordRole, word: Word, expansions: readonly Expansion[] = NOTHING): WordTrace {
  return {
    role,
    word,
    braced: undefined,
    pieces: NOTHING,
    expansions,
    split: undefined,
    globs: undefined,
    fields: NOTHING,
  };
}

export function constantPieces(parts: readonly Part[]): Piece[] | undefined {
  if (parts.some((part) => part.text === undefined)) return undefined;
  return parts.map((part) => piece(part.text as Bytes, part.quoted, part.splittable, part.node));
}

function partsFor(word: Word, role: WordRole): Part[] {
  const quoted = role === 'here-document';
  const tilde = role === 'assignment' || role === 'here-string' ? 'value' : role === 'subscript' ? 'none' : 'start';
  return compileParts(word.parts, { word, quoted, tilde, fields: false, hereDocument: quoted });
}

export function compileText(
  word: Word,
  role: WordRole,
  parts = partsFor(word, role),
  protect = PROTECTIONS[role],
): TextExpander {
  const pieces = constantPieces(parts);
  if (pieces) {
    const text = joinPieces(pieces, protect);
    let shared: WordTrace | undefined;
    return (_env, traces) => {
      traces?.push((shared ??= { ...openTrace(role, word), pieces, fields: [text] }));
      return text;
    };
  }

  const traced = (env: Environment, traces: WordTrace[]): Eventually<Bytes> => {
    const expansions: Expansion[] = [];
    const trace = openTrace(role, word, expansions);
    traces.push(trace);
    return after(gather(env, parts, false, expansions), (gathered) => {
      const text = joinPieces(gathered, protect);
      trace.pieces = gathered;
      trace.fields = [text];
      return text;
    });
  };

  return (env, traces) => {
    if (traces) return traced(env, traces);
    // For as long as each part gives plain text, there is no need for pieces.
    let text = '';
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part;
      const value = part.expand(env, undefined);
      if (typeof value !== 'string') {
        const start = piece(text, false, false, part.node);
        return after(gather(env, parts, false, undefined, [start], index, value), (rest) => joinPieces(rest, protect));
      }
      const more = protect && part.quoted ? protect(value) : value;
      text = index > 0 ? extendBounded(text, more) : more;
    }
    return text;
  };
}
