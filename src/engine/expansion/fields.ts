import { after, type Eventually, isTask, PAUSE, type Task } from '../kernel/task.ts';
import { checkLimit } from '../limits.ts';
import { escapeGlob, hasGlobCharacters } from '../pattern/glob.ts';
import type { Argument, WordPart } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { type BriefWord, TRACED_FIELDS } from '../trace/brief-word.ts';
import type { Piece, WordRole, WordTrace } from '../trace/events.ts';
import type { GlobNote, NearMiss } from '../trace/reasons.ts';
import { bracedParts, expandBraces, hasBraces, isPlainResult } from './brace.ts';
import { type Environment, fail } from './environment.ts';
import { matchFiles } from './filename.ts';
import { compileParts, expandPart, gather, type Part } from './parts.ts';
import { Items, joinPieces, piece, type Yield } from './pieces.ts';
import { constantPieces, constantText, constantTrace, Form, openBrief } from './word.ts';
import { splitFields, splitText } from './word-splitting.ts';

/** Takes a word through every stage, and adds the fields that it becomes to `out`. */
export type FieldExpander<Env extends Environment = Environment> = (env: Env, out: Bytes[]) => Eventually<void>;

const MAY_GLOB = /[*?[(]/;
/** Brace expansions up to this size are compiled once. */
const KEPT_RESULTS = 256;
/** Past this, the plain results of one brace expansion share a trace. */
const TRACED_RESULTS = 64;

/** The patterns of one word whose outcome is reported. */
const GLOBS_TRACED = 10;

function mayGlob(field: readonly Piece[]): boolean {
  for (const { quoted, text } of field) if (!quoted && MAY_GLOB.test(text)) return true;
  return false;
}

/** Reports a field that looks like a pattern and was not looked up. */
function noteUnglobbed({ options, step }: Environment, { word }: WordTrace, field: readonly Piece[]): void {
  const pattern = joinPieces(field, escapeGlob);
  const bare = joinPieces(
    field.map((next) => (next.quoted ? next : { ...next, text: next.text.replaceAll('\\', '') })),
    escapeGlob,
  );
  let outcome: GlobNote['outcome'] | undefined;
  if (hasGlobCharacters(pattern, options.extglob)) outcome = 'noglob';
  else if (hasGlobCharacters(bare, options.extglob)) outcome = 'escaped';
  if (outcome) step?.notes.push({ type: 'glob', word, pattern, outcome, misses: [] });
}

/** Once a word has an unquoted expansion, Bash 3.2 splits its literal text too, and overlooks an empty `""`. */
function splittingAll(pieces: Piece[]): Piece[] {
  if (!pieces.some(({ splittable, text }) => splittable && text !== '')) return pieces;
  return pieces
    .filter(({ text, part }) => text !== '' || part.type === 'parameter')
    .map((next) => (next.quoted ? next : { ...next, splittable: true }));
}

/** Word splitting, file name expansion and quote removal. */
function finish(env: Environment, pieces: Piece[], out: Bytes[], trace: WordTrace | undefined): void {
  const { options, separators } = env;
  const start = out.length;
  const fields: Piece[][] = [];
  const split = trace && { ifs: separators.ifs, fields, count: 0 };
  if (trace) {
    trace.pieces = pieces;
    trace.split = split;
  }
  let globs: NonNullable<WordTrace['globs']>[number][] | undefined;
  const take = (field: Piece[]): void => {
    checkLimit('array size', out.length + 1);
    const traced = split && ++split.count <= TRACED_FIELDS && fields.push(field);
    const pattern = !options.noglob && mayGlob(field) ? joinPieces(field, escapeGlob) : '';
    if (pattern === '' || !hasGlobCharacters(pattern, options.extglob)) {
      if (trace && (split?.count as number) <= GLOBS_TRACED && mayGlob(field)) noteUnglobbed(env, trace, field);
      out.push(joinPieces(field));
      return;
    }
    const misses: NearMiss[] | undefined = trace && (globs?.length ?? 0) < GLOBS_TRACED ? [] : undefined;
    const matches = matchFiles(env, pattern, misses);
    if (trace && misses) {
      const failure = options.failglob ? 'failglob' : options.nullglob ? 'nullglob' : 'kept';
      env.step?.notes.push({
        type: 'glob',
        word: trace.word,
        pattern,
        outcome: matches.length > 0 ? 'matched' : failure,
        misses,
      });
    }
    if (trace && traced) {
      trace.globs = globs ??= [];
      globs.push({ field: fields.length - 1, pattern, matches });
    }
    for (const match of matches) out.push(match);
    if (matches.length > 0) return;
    if (options.failglob) fail(env, { kind: 'no-match', pattern: joinPieces(field) });
    if (!options.nullglob) out.push(joinPieces(field));
  };
  splitFields(env.has.splitsOnlyExpansions ? pieces : splittingAll(pieces), separators, take, env.has.ashParameters);
  if (trace) trace.fields = out.slice(start);
}

/** A part that is a whole word needs no pieces if it is a quoted list, or text in which no field can be a pattern. */
function addAlone(
  env: Environment,
  part: Part,
  value: Eventually<Yield>,
  out: Bytes[],
  brief: BriefWord | undefined,
): boolean {
  const start = out.length;
  if (typeof value === 'string' && !MAY_GLOB.test(value)) splitText(value, env.separators, out);
  else if (value instanceof Items && part.quoted && !value.star) {
    const { values } = value;
    checkLimit('array size', start + values.length);
    for (let at = 0; at < values.length; at++) out.push(values[at] as Bytes);
  } else return false;
  if (brief) {
    brief.text = out.slice(start);
    brief.ifs = env.separators.ifs;
  }
  return true;
}

/** Goes on with pieces from the part at `index`, which gave `value`. The parts before it came to `text`. */
function finishFrom(
  env: Environment,
  parts: readonly Part[],
  index: number,
  text: Bytes,
  value: Eventually<Yield>,
  out: Bytes[],
  brief: BriefWord | undefined,
): Eventually<void> {
  const trace = brief?.spell();
  const counts = text !== '' || parts.some((earlier, at) => at < index && earlier.quoted);
  const start = brief?.piecesOf(index) ?? (counts ? [piece(text, true, false, (parts[index] as Part).node)] : []);
  return after(gather(env, parts, true, brief?.insides, start, index, value), (all) => finish(env, all, out, trace));
}

function partsOf(word: Argument, braced: WordPart[] | undefined): Part[] {
  const tilde = word.assignment && !braced ? 'assignment' : 'start';
  return compileParts(braced ?? word.parts, { word, quoted: false, tilde, fields: true });
}

function compileConstant(word: Argument, role: WordRole, text: Bytes, braced: WordPart[] | undefined): FieldExpander {
  let shared: WordTrace | undefined;
  return (env, out) => {
    env.step?.words.push((shared ??= constantTrace(role, word, constantPieces(partsOf(word, braced)), [text], braced)));
    out.push(text);
  };
}

function compileUnbraced(word: Argument, role: WordRole, braced?: WordPart[]): FieldExpander {
  const parts = partsOf(word, braced);
  let literalGlob = false;
  for (const { quoted, text } of parts) literalGlob ||= !quoted && text !== undefined && MAY_GLOB.test(text);
  const text = parts.length > 0 ? constantText(parts) : undefined;
  if (text !== undefined && !(literalGlob && hasGlobCharacters(constantText(parts, escapeGlob) as Bytes, true)))
    return compileConstant(word, role, text, braced);
  return compileVarying(new Form(role, word, parts, true, braced), literalGlob);
}

function compileVarying(form: Form, literalGlob: boolean): FieldExpander {
  const { parts } = form;
  return (env, out) => {
    const brief = env.step && openBrief(form, env.step.words);
    // For as long as each part gives text that no later stage would change, there is no need for pieces.
    let text = '';
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part;
      const value = expandPart(env, part, brief);
      if (
        typeof value === 'string' &&
        !literalGlob &&
        (part.quoted || (!part.splittable && env.has.splitsOnlyExpansions) || env.separators.isInert(value))
      ) {
        text = index > 0 ? text + value : value;
        if (index > 0) checkLimit('string size', text.length);
      } else if (literalGlob || parts.length > 1 || !addAlone(env, part, value, out, brief)) {
        return finishFrom(env, parts, index, text, value, out, brief);
      } else return;
    }
    if (text !== '' || form.quoted) out.push(text);
    if (!brief) return;
    brief.text = text;
    brief.ifs = env.separators.ifs;
  };
}

function plainResults(word: Argument, role: WordRole, results: string[]): FieldExpander {
  const fields = results.filter((result) => result !== '');
  return (env, out) => {
    checkLimit('array size', out.length + fields.length);
    for (const field of fields) out.push(field);
    if (!env.step) return;
    const braced = bracedParts(word, `${fields.slice(0, TRACED_RESULTS).join(' ')} ...`);
    const pieces = fields
      .slice(0, TRACED_RESULTS)
      .map((field, at) => piece(field, false, false, braced[0] as WordPart, at > 0));
    env.step.words.push(constantTrace(role, word, pieces, fields, braced));
  };
}

export function compileFields(word: Argument, role: WordRole): FieldExpander {
  const unbraced = compileUnbraced(word, role);
  return hasBraces(word) ? compileBraces(word, role, unbraced) : unbraced;
}

function compileBraces(word: Argument, role: WordRole, unbraced: FieldExpander): FieldExpander {
  let kept: FieldExpander | undefined;
  return (env, out) => {
    if (!env.options.braceexpand) return unbraced(env, out);
    if (kept) return kept(env, out);
    const results = expandBraces(word, env.has);
    let expander = unbraced;
    if (results && results.length > TRACED_RESULTS && results.every(isPlainResult)) {
      expander = plainResults(word, role, results);
    } else if (results && results.length <= KEPT_RESULTS) {
      expander = inSequence(results.map((result) => compileUnbraced(word, role, bracedParts(word, result))));
    } else if (results) return expandEach(env, word, role, results, out);
    if (!results || results.length <= KEPT_RESULTS) kept = expander;
    return expander(env, out);
  };
}

function* expandEach(env: Environment, word: Argument, role: WordRole, results: string[], out: Bytes[]): Task<void> {
  for (const result of results) {
    const pending = compileUnbraced(word, role, bracedParts(word, result))(env, out);
    if (isTask(pending)) yield* pending;
    if (env.process.tick()) yield PAUSE;
  }
}

export function inSequence<Env extends Environment>(expanders: readonly FieldExpander<Env>[]): FieldExpander<Env> {
  if (expanders.length === 1) return expanders[0] as FieldExpander<Env>;
  return (env, out) => {
    for (let index = 0; index < expanders.length; index++) {
      const pending = (expanders[index] as FieldExpander<Env>)(env, out);
      if (pending) return finishSequence(pending, expanders, env, out, index + 1);
    }
  };
}

function* finishSequence<Env extends Environment>(
  pending: Task<void>,
  expanders: readonly FieldExpander<Env>[],
  env: Env,
  out: Bytes[],
  from: number,
): Task<void> {
  yield* pending;
  for (let index = from; index < expanders.length; index++) {
    const next = (expanders[index] as FieldExpander<Env>)(env, out);
    if (next) yield* next;
  }
}
