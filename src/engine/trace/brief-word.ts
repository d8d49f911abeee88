import type { Parameter, Word, WordPart } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { shortList } from '../text/short-list.ts';
import type { Expansion, ParameterTrace, Piece, WordRole, WordTrace } from './events.ts';

/** The trace of word splitting keeps the pieces of this many fields. */
export const TRACED_FIELDS = 20_000;

/** What is known of a word before it is expanded. */
export interface WordForm {
  readonly role: WordRole;
  readonly word: Word;
  readonly braced: readonly WordPart[] | undefined;
  /** A part without `text` is a substitution. */
  readonly parts: readonly { node: WordPart; quoted: boolean; splittable: boolean; text: Bytes | undefined }[];
  readonly substitutions: number;
  /** It is subject to word splitting. */
  readonly splits: boolean;
}

/** Stands for the lists that a parameter has nothing to add to. */
const NOTHING: never[] = [];

export function openParameterTrace(part: Parameter): ParameterTrace {
  const { operator, subscript } = part;
  return {
    type: 'parameter',
    part,
    hops: shortList(),
    arraySize: undefined,
    key: undefined,
    value: undefined,
    keys: undefined,
    operands: operator || subscript ? shortList() : NOTHING,
    arithmetic: subscript || operator?.type === 'substring' ? shortList() : NOTHING,
    matches: undefined,
    taken: undefined,
    result: undefined,
  };
}

/**
 * The trace of a word for as long as each of its parts gives text that no later stage changes, as most do. It holds
 * just those texts, and spells out the rest when that is asked for.
 */
export class BriefWord implements WordTrace {
  /** For each substitution so far, its text; and then, if it only read a scalar, the id of that variable's scope. */
  readonly results: (Bytes | number | undefined)[];
  /** The number of `results` that are filled in. */
  size = 0;
  /** The insides of the other substitutions. */
  insides: Expansion[] | undefined = undefined;
  /** What the word became: a list for `"$@"` and its kin, and for a lone `$x` that was split. Absent after an error, and where the later stages had work to do. */
  text: Bytes | readonly Bytes[] | undefined = undefined;
  ifs: Bytes | undefined = undefined;
  /** Once there is one, it is the trace, and the later stages fill it in. */
  spelled: WordTrace | undefined = undefined;

  constructor(readonly form: WordForm) {
    this.results = new Array(2 * form.substitutions);
  }

  add(text: Bytes, scope: number | undefined): void {
    this.results[this.size++] = text;
    this.results[this.size++] = scope;
  }

  /** For a word that is one substitution. It may have been spelled out while that had to wait. */
  end(text: Bytes): Bytes {
    this.add(text, undefined);
    this.spelled = undefined;
    return (this.text = text);
  }

  /** The pieces of the first `count` parts. */
  piecesOf(count: number): Piece[] {
    let next = 0;
    return this.form.parts.slice(0, count).map(({ node, quoted, splittable, text }) => ({
      text: text ?? (this.results[2 * next++] as Bytes),
      quoted,
      splittable,
      breaks: false,
      part: node,
    }));
  }

  /** A substitution that is under way may still add to `insides`, so that list is the one that is kept. */
  #expansions(): Expansion[] {
    const expansions = (this.insides ??= []);
    const substitutions = this.form.parts.filter(({ text }) => text === undefined);
    for (let at = 0; at < this.size; at += 2) {
      const scope = this.results[at + 1] as number | undefined;
      if (scope === undefined) continue;
      const part = substitutions[at / 2]?.node as Parameter;
      const trace = openParameterTrace(part);
      trace.hops.push({ name: part.name, scope, via: 'value' });
      trace.value = trace.result = this.results[at] as Bytes;
      expansions.push(trace);
    }
    return expansions.sort((left, right) => left.part.start - right.part.start);
  }

  /** The pieces of a word that became a list, and those of its first fields. */
  #spellList(list: readonly Bytes[]): [pieces: Piece[], fields: Piece[][]] {
    const { node: part, quoted } = this.form.parts[0] as WordForm['parts'][number];
    const pieceOf = (text: Bytes, breaks: boolean): Piece => ({ text, quoted, splittable: !quoted, breaks, part });
    if (!quoted)
      return [
        this.piecesOf(1),
        list.slice(0, TRACED_FIELDS).map((text) => (text === '' ? [] : [pieceOf(text, false)])),
      ];
    const items = list.map((text, at) => pieceOf(text, at > 0));
    return [items, items.slice(0, TRACED_FIELDS).map((item) => [item])];
  }

  #spellText(): [pieces: Piece[], fields: Piece[][]] {
    const pieces = this.text === undefined ? [] : this.piecesOf(this.form.parts.length);
    const field = pieces.filter((piece) => piece.quoted || piece.text !== '');
    return [pieces, field.length > 0 ? [field] : []];
  }

  spell(): WordTrace {
    if (this.spelled) return this.spelled;
    const { text, form } = this;
    const list = typeof text === 'object';
    const [pieces, fields] = list ? this.#spellList(text) : this.#spellText();
    const count = list ? text.length : fields.length;
    this.spelled = {
      role: form.role,
      word: form.word,
      braced: form.braced,
      pieces,
      expansions: this.#expansions(),
      split: form.splits && text !== undefined ? { ifs: this.ifs, fields, count } : undefined,
      globs: undefined,
      fields: text === undefined || (form.splits && fields.length === 0) ? [] : list ? text : [text],
    };
    return this.spelled;
  }

  get role(): WordRole {
    return this.form.role;
  }

  get word(): Word {
    return this.form.word;
  }

  get braced(): WordTrace['braced'] {
    return this.form.braced;
  }

  get pieces(): WordTrace['pieces'] {
    return this.spell().pieces;
  }

  get expansions(): WordTrace['expansions'] {
    return this.spell().expansions;
  }

  get split(): WordTrace['split'] {
    return this.spell().split;
  }

  get globs(): WordTrace['globs'] {
    return this.spell().globs;
  }

  get fields(): WordTrace['fields'] {
    return this.spell().fields;
  }
}
