import type { WordPart } from '../../engine/syntax/tree.ts';
import type { Expansion, Piece, WordTrace } from '../../engine/trace/events.ts';
import { clip, ELLIPSIS } from '../sentence.ts';
import { align } from './alignment.ts';
import { type Context, sourceOf } from './context.ts';
import type { PieceView, Stage, WordView } from './model.ts';
import type { Registry } from './registry.ts';

/** The first words that a stage left, and the number of all of them. */
export interface Words {
  words: WordView[];
  total: number;
}

export const WORDS_SHOWN = 60;
const PIECES_SHOWN = 60;

/** A part that holds no others, and the double quotes around it. */
interface Leaf {
  part: WordPart;
  quotes: object | undefined;
}

/** A piece before the quotation marks are put around it. */
interface Segment extends PieceView {
  quotes: object | undefined;
  changed: boolean;
}

const STAGE_OF: Partial<Record<WordPart['type'], Stage>> = {
  parameter: 'parameters',
  'bad-substitution': 'parameters',
  'command-substitution': 'substitution',
  'backquote-substitution': 'substitution',
  'arithmetic-expansion': 'substitution',
  'process-substitution': 'substitution',
};

export function leavesOf(parts: readonly WordPart[], quotes?: object): Leaf[] {
  return parts.flatMap((part) => {
    if (part.type !== 'double-quoted') return { part, quotes };
    return part.parts.length > 0 ? leavesOf(part.parts, part) : { part, quotes: part };
  });
}

/** Whether its expansion came to an end, rather than to an error. */
export function isComplete(trace: WordTrace): boolean {
  return trace.split !== undefined || trace.fields.length > 0;
}

function toWord(segments: readonly Segment[], changed = segments.some((segment) => segment.changed)): WordView {
  const pieces: PieceView[] = [];
  const shown = segments.slice(0, PIECES_SHOWN);
  shown.forEach(({ quotes, changed: _, ...piece }, at) => {
    const mark: PieceView = { text: '"', kind: 'mark', quoted: true, origins: piece.origins };
    if (quotes && quotes !== shown[at - 1]?.quotes) pieces.push(mark);
    pieces.push({ ...piece, text: clip(piece.text, 400) });
    if (quotes && quotes !== shown[at + 1]?.quotes) pieces.push(mark);
  });
  if (segments.length > shown.length) pieces.push({ text: ELLIPSIS, kind: 'mark', quoted: false, origins: [] });
  return { pieces, changed };
}

/** One word as each stage left it, put together from what the engine reported. */
export class WordStages {
  readonly #written: Leaf[];
  readonly #leaves: Leaf[];
  /** The leaf that each of the pieces' parts is, or was cut from. */
  readonly #leafOf = new Map<WordPart, Leaf>();
  readonly #piecesOf = new Map<Leaf, Piece[]>();
  readonly #writtenParts: ReadonlySet<WordPart>;
  readonly #expansionOf = new Map<WordPart, Expansion>();

  constructor(
    private readonly context: Context,
    private readonly registry: Registry,
    readonly trace: WordTrace,
  ) {
    this.#written = leavesOf(trace.word.parts);
    this.#leaves = trace.braced ? leavesOf(trace.braced) : this.#written;
    this.#writtenParts = new Set(this.#written.map(({ part }) => part));
    for (const expansion of trace.expansions.toReversed()) this.#expansionOf.set(expansion.part, expansion);
    for (const leaf of this.#leaves) this.#leafOf.set(leaf.part, leaf);
    let at = 0;
    let covered = 0;
    for (const piece of trace.pieces.slice(0, 100 * WORDS_SHOWN)) {
      let leaf = this.#leafOf.get(piece.part);
      if (leaf && leaf.part === piece.part) at = this.#leaves.indexOf(leaf, Math.max(0, at - 1)) + 1;
      else if (!leaf) {
        // A tilde prefix is cut out of its literal, so several pieces may share one.
        leaf = this.#leaves[at] ?? (this.#leaves.at(-1) as Leaf);
        this.#leafOf.set(piece.part, leaf);
        covered += 'text' in piece.part ? piece.part.text.length : 0;
        if (leaf.part.type === 'literal' && covered >= leaf.part.text.length) [at, covered] = [at + 1, 0];
      }
      if (!this.#piecesOf.get(leaf)?.push(piece)) this.#piecesOf.set(leaf, [piece]);
    }
  }

  #origins({ part }: Leaf): number[] {
    const from = this.#writtenParts.has(part)
      ? [part]
      : this.#written.slice(0, PIECES_SHOWN).flatMap((leaf) => (leaf.part.type === part.type ? leaf.part : []));
    return from.map((next) => this.registry.origin(this.context, next));
  }

  #inside(part: WordPart): number | undefined {
    const expansion = this.#expansionOf.get(part);
    return this.registry.inside(this.context, expansion?.type === 'tilde' ? undefined : expansion, this.trace);
  }

  /** A leaf as it was written. */
  #unexpanded(leaf: Leaf): Segment {
    const { part, quotes } = leaf;
    const own = part.type === 'literal' || part.type === 'parameter' || part.type === 'bad-substitution';
    const text = own ? part.text : part.type === 'double-quoted' ? '' : sourceOf(this.context, part);
    const kind = STAGE_OF[part.type] ? 'pending' : 'literal';
    const quoted = quotes !== undefined || part.type === 'quoted';
    return { text, kind, quoted, origins: this.#origins(leaf), inside: this.#inside(part), quotes, changed: false };
  }

  #segment(piece: Piece, stage?: Stage): Segment {
    const leaf = this.#leafOf.get(piece.part) ?? { part: piece.part, quotes: undefined };
    if (leaf.part.type === 'quoted') return this.#unexpanded(leaf);
    const tilde = this.#expansionOf.get(piece.part)?.type === 'tilde';
    const madeBy = tilde ? 'tilde' : STAGE_OF[leaf.part.type];
    // The word of `${x:-"a b"}` brings its own quotes.
    const inner =
      piece.quoted &&
      leaf.part.type === 'parameter' &&
      this.trace.role !== 'here-document' &&
      this.trace.role !== 'arithmetic';
    const quotes = leaf.quotes ?? (inner ? leaf : undefined);
    const changed = madeBy !== undefined && madeBy === stage;
    const inside = changed ? this.#inside(leaf.part) : undefined;
    return {
      text: piece.text,
      kind: madeBy ? 'made' : 'literal',
      quoted: quotes !== undefined,
      origins: this.#origins(leaf),
      inside,
      quotes,
      changed,
    };
  }

  written(): Words {
    return {
      words: [toWord(this.#written.slice(0, PIECES_SHOWN + 1).map((leaf) => this.#unexpanded(leaf)))],
      total: 1,
    };
  }

  /** After brace expansion, or after one of the stages that substitute. */
  substituted(stage: Stage): Words {
    const done: Stage[] = ['tilde', 'parameters', 'substitution'];
    done.length = done.indexOf(stage) + 1;
    const words: Segment[][] = [[]];
    let changed = stage === 'brace' && this.trace.braced !== undefined;
    for (const [at, leaf] of this.#leaves.entries()) {
      const by = leaf.part.type === 'literal' ? 'tilde' : STAGE_OF[leaf.part.type];
      const pieces = this.#piecesOf.get(leaf) ?? [];
      if (!by || !done.includes(by) || !isComplete(this.trace)) words.at(-1)?.push(this.#unexpanded(leaf));
      else if (pieces.length === 0) {
        // Quotes around an empty list and nothing else make no word, so they go with it.
        const shared = leaf.quotes && [at - 1, at + 1].some((beside) => this.#leaves[beside]?.quotes === leaf.quotes);
        words
          .at(-1)
          ?.push({ ...this.#unexpanded(leaf), text: '', kind: 'made', quotes: shared ? leaf.quotes : undefined });
        changed ||= by === stage;
      } else {
        for (const piece of pieces) {
          if (piece.breaks) words.push([]);
          if (words.length <= WORDS_SHOWN) words.at(-1)?.push(this.#segment(piece, stage));
        }
      }
    }
    const unseen = done.includes('parameters')
      ? this.trace.pieces.slice(100 * WORDS_SHOWN).filter(({ breaks }) => breaks).length
      : 0;
    return {
      words: words.slice(0, WORDS_SHOWN).map((segments) => toWord(segments, changed || undefined)),
      total: words.length + unseen,
    };
  }

  #fields(): readonly (readonly Piece[])[] {
    return this.trace.split?.fields ?? [this.trace.pieces];
  }

  #field(field: readonly Piece[], changed: boolean): WordView {
    return toWord(
      field.slice(0, PIECES_SHOWN + 1).map((piece) => this.#segment(piece)),
      changed,
    );
  }

  split(): Words {
    const { pieces, split } = this.trace;
    const fields = this.#fields();
    const { sources, cut } = align(this.trace);
    const wasCut = sources.map((from) => from.some((at) => cut.includes(pieces[at] as Piece)));
    // A piece of nothing but separators is in no field, yet it parts its neighbours.
    const parted = cut.length > 0 && !wasCut.includes(true);
    const words = fields.slice(0, WORDS_SHOWN).map((field, at) => this.#field(field, parted || wasCut[at] === true));
    const vanished = (): WordView => {
      const origins = this.#leaves.flatMap((leaf) => this.#origins(leaf));
      return { pieces: [{ text: '', kind: 'made', quoted: false, origins }], changed: true, vanished: true };
    };
    if (fields.length === 0) return { words: [vanished()], total: 0 };
    if (!split || fields.length > WORDS_SHOWN || fields.some((field) => field.length === 0))
      return { words, total: split?.count ?? 1 };
    // An element of an unquoted list that went into no field.
    const used = new Set(sources.flat());
    for (let at = Math.min(pieces.length, WORDS_SHOWN) - 1; at >= 0; at--) {
      const alone = (at === 0 || pieces[at]?.breaks) && (pieces[at + 1]?.breaks ?? true);
      if (alone && !used.has(at)) words.splice(sources.filter(([from = 0]) => from < at).length, 0, vanished());
    }
    return { words, total: fields.length };
  }

  /** Whether a pattern that matched nothing was dropped. */
  get dropsPatterns(): boolean {
    const { notes } = this.context.entry.step;
    return notes.some((note) => note.type === 'glob' && note.word === this.trace.word && note.outcome === 'nullglob');
  }

  globbed(): Words {
    const words = this.#fields()
      .slice(0, WORDS_SHOWN)
      .flatMap((field, at): WordView | WordView[] => {
        const word = this.#field(field, false);
        const glob = this.trace.globs?.find((next) => next.field === at);
        if (!glob) return word;
        if (glob.matches.length === 0) return this.dropsPatterns ? { ...word, changed: true, vanished: true } : word;
        const origins = word.pieces.flatMap((piece) => piece.origins);
        return glob.matches
          .slice(0, WORDS_SHOWN)
          .map((text) => ({ pieces: [{ text, kind: 'file', quoted: false, origins }], changed: true }));
      });
    return { words, total: this.trace.fields.length };
  }

  /** What the engine says that the word became. */
  unquoted(): Words {
    const before = this.globbed().words.filter(({ vanished }) => !vanished);
    const { role, pieces, fields } = this.trace;
    // In a pattern, the backslashes that stand for quotes only come in the last row.
    const texts = role === 'pattern' || role === 'regex' ? [pieces.map(({ text }) => text).join('')] : fields;
    const words = texts.slice(0, WORDS_SHOWN).map((text, at) => {
      const from = before[at]?.pieces ?? [];
      const origins = [...new Set(from.flatMap((piece) => piece.origins))];
      const whole = clip(text, 400);
      return {
        pieces: [{ text: whole, kind: 'literal' as const, quoted: false, origins }],
        changed: from.some(({ quoted }) => quoted),
      };
    });
    return { words, total: texts.length };
  }
}
