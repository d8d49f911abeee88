import { type Eventually, later } from '../kernel/task.ts';
import { escapeGlob } from '../pattern/glob.ts';
import { escapeRegex } from '../pattern/regex.ts';
import type { Word, WordPart } from '../syntax/tree.ts';
import { extendBounded } from '../text/bounded.ts';
import type { Bytes } from '../text/bytes.ts';
import { intern } from '../text/intern.ts';
import { BriefWord, type WordForm } from '../trace/brief-word.ts';
import type { Expansion, Piece, WordRole, WordTrace } from '../trace/events.ts';
import type { Environment } from './environment.ts';
import { compileParts, expandPart, gather, type Part } from './parts.ts';
import type { Protect } from './pieces.ts';
import { joinPieces, piece, type Yield } from './pieces.ts';

/** Expands a word that is neither split nor globbed. Its trace is added to `traces`. */
export interface TextExpander {
  (env: Environment, traces: WordTrace[] | undefined): Eventually<Bytes>;
  /** The text of a word that has nothing to expand. */
  constant?: Bytes;
}

/** Inside brackets a backslash is no escape, so there a quoted character of a regular expression goes bare. */
const protectRegex: Protect = (text, before) =>
  before.includes('[') &&
  before.replace(/\\.|\[(?:\^\]|\^(?!\])|\]|(?![\]^]))(?:\[:\w+:\]|(?!\[:\w+:\])[^\]])*\]/gs, '').includes('[')
    ? text
    : escapeRegex(text);

const PROTECTIONS: Partial<Record<WordRole, Protect>> = {
  pattern: escapeGlob,
  regex: protectRegex,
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

/** The trace of a word that has no substitutions. */
export function constantTrace(
  role: WordRole,
  word: Word,
  pieces: readonly Piece[],
  fields: readonly Bytes[],
  braced?: readonly WordPart[],
): WordTrace {
  return { role, word, braced, pieces, expansions: NOTHING, split: undefined, globs: undefined, fields };
}

export function formOf(
  role: WordRole,
  word: Word,
  parts: WordForm['parts'],
  splits: boolean,
  braced?: WordPart[],
): WordForm {
  let substitutions = 0;
  for (const { text } of parts) if (text === undefined) substitutions++;
  return { role, word, braced, parts, splits, substitutions };
}

/** Like `openTrace`, for a word that may turn out to need no pieces. */
export function openBrief(form: WordForm, traces: WordTrace[]): BriefWord {
  const brief = new BriefWord(form);
  traces.push(brief);
  return brief;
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
    const text = intern(joinPieces(pieces, protect));
    let shared: WordTrace | undefined;
    const expand: TextExpander = (_env, traces) => {
      traces?.push((shared ??= constantTrace(role, word, pieces, [text])));
      return text;
    };
    expand.constant = text;
    return expand;
  }

  const form = formOf(role, word, parts, false);
  const finish = (gathered: Piece[], trace: WordTrace | undefined): Bytes => {
    const text = joinPieces(gathered, protect);
    if (trace) {
      trace.pieces = gathered;
      trace.fields = [text];
    }
    return text;
  };
  const finishFrom = (
    env: Environment,
    index: number,
    text: Bytes,
    value: Eventually<Yield>,
    brief: BriefWord | undefined,
  ): Eventually<Bytes> => {
    const trace = brief?.spell();
    const start = brief?.piecesOf(index) ?? [piece(text, false, false, (parts[index] as Part).node)];
    const gathered = gather(env, parts, false, brief?.insides, start, index, value);
    return Array.isArray(gathered) ? finish(gathered, trace) : later(gathered, finish, trace);
  };

  return (env, traces) => {
    const brief = traces && openBrief(form, traces);
    // For as long as each part gives plain text, there is no need for pieces.
    let text = '';
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part;
      const value = expandPart(env, part, brief);
      if (typeof value !== 'string') return finishFrom(env, index, text, value, brief);
      const more = protect && part.quoted ? protect(value, text) : value;
      text = index > 0 ? extendBounded(text, more) : more;
    }
    if (brief) brief.text = text;
    return text;
  };
}
