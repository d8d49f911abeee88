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
import { joinPieces, piece } from './pieces.ts';

/** Expands a word that is neither split nor globbed. Its trace is added to `traces`. */
export type TextExpander = (env: Environment, traces: WordTrace[] | undefined) => Eventually<Bytes>;

/** Inside brackets a backslash is no escape, so there a quoted character of a regular expression goes bare. */
const protectRegex: Protect = (text, before) =>
  before.includes('[') &&
  before.replace(/\\.|\[(?:\^\]|\^(?!\])|\]|(?![\]^]))(?:\[:\w+:\]|(?!\[:\w+:\])[^\]])*\]/gs, '').includes('[')
    ? text
    : escapeRegex(text);

const protectReplacement: Protect = (text) => text.replace(/[&\\]/g, '\\$&');

function protectionFor(role: WordRole): Protect | undefined {
  if (role === 'pattern') return escapeGlob;
  return role === 'regex' ? protectRegex : role === 'replacement' ? protectReplacement : undefined;
}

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

/** A word with substitutions, compiled. */
export class Form implements WordForm {
  readonly substitutions: number = 0;
  /** Some part is quoted. */
  readonly quoted: boolean = false;

  constructor(
    readonly role: WordRole,
    readonly word: Word,
    readonly parts: readonly Part[],
    readonly splits: boolean,
    readonly braced: WordPart[] | undefined,
  ) {
    for (const { text, quoted } of parts) {
      if (text === undefined) this.substitutions++;
      if (quoted) this.quoted = true;
    }
  }
}

/** Like `openTrace`, for a word that may turn out to need no pieces. */
export function openBrief(form: WordForm, traces: WordTrace[]): BriefWord {
  const brief = new BriefWord(form);
  traces.push(brief);
  return brief;
}

/** The text of parts that have no substitution. */
export function constantText(parts: readonly Part[], protect?: Protect): Bytes | undefined {
  let whole = '';
  for (const { text, quoted } of parts) {
    if (text === undefined) return undefined;
    whole += protect && quoted ? protect(text, whole) : text;
  }
  return intern(whole);
}

export function constantPieces(parts: readonly Part[]): Piece[] {
  return parts.map((part) => piece(part.text as Bytes, part.quoted, part.splittable, part.node));
}

function partsFor(word: Word, role: WordRole): Part[] {
  const quoted = role === 'here-document';
  const tilde = role === 'assignment' || role === 'here-string' ? 'value' : role === 'subscript' ? 'none' : 'start';
  return compileParts(word.parts, { word, quoted, tilde, fields: false, hereDocument: quoted });
}

function compileConstant(role: WordRole, word: Word, parts: Part[], text: Bytes): TextExpander {
  let shared: WordTrace | undefined;
  return (_env, traces) => {
    traces?.push((shared ??= constantTrace(role, word, constantPieces(parts), [text])));
    return text;
  };
}

function joinGathered(gathered: Piece[], protect: Protect | undefined, trace: WordTrace | undefined): Bytes {
  const text = joinPieces(gathered, protect);
  if (trace) {
    trace.pieces = gathered;
    trace.fields = [text];
  }
  return text;
}

function compileVarying(form: Form, protect: Protect | undefined): TextExpander {
  const { parts } = form;
  return (env, traces) => {
    const brief = traces && openBrief(form, traces);
    // For as long as each part gives plain text, there is no need for pieces.
    let text = '';
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part;
      const value = expandPart(env, part, brief);
      if (typeof value !== 'string') {
        const trace = brief?.spell();
        const start = brief?.piecesOf(index) ?? [piece(text, false, false, part.node)];
        const gathered = gather(env, parts, false, brief?.insides, start, index, value);
        return Array.isArray(gathered)
          ? joinGathered(gathered, protect, trace)
          : later(gathered, joinGathered, protect, trace);
      }
      const more = protect && part.quoted ? protect(value, text) : value;
      text = index > 0 ? extendBounded(text, more) : more;
    }
    if (brief) brief.text = text;
    return text;
  };
}

export function compileText(
  word: Word,
  role: WordRole,
  parts = partsFor(word, role),
  protect = protectionFor(role),
): TextExpander {
  const text = constantText(parts, protect);
  if (text !== undefined) return compileConstant(role, word, parts, text);
  return compileVarying(new Form(role, word, parts, false, undefined), protect);
}
