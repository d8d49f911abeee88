import type { WordPart } from '../../engine/syntax/tree.ts';
import type { Expansion, WordTrace } from '../../engine/trace/events.ts';
import { type Place, placeIn } from '../places.ts';
import type { Context } from './context.ts';
import { explainExpansion } from './insides.ts';
import type { Explanation } from './model.ts';

const MOST_INSIDES = 80;

/** Numbers the parts of the source that pieces come from, and the explanations that they open to. */
export class Registry {
  readonly origins: (Place | undefined)[] = [];
  readonly insides: Explanation[] = [];
  readonly #origins = new Map<WordPart, number>();
  readonly #insides = new Map<Expansion, number>();

  origin({ entry }: Context, part: WordPart): number {
    const known = this.#origins.get(part) ?? this.origins.push(placeIn(entry.step.source, part)) - 1;
    this.#origins.set(part, known);
    return known;
  }

  inside(context: Context, expansion: Expansion | undefined, word: WordTrace): number | undefined {
    if (expansion && !this.#insides.has(expansion) && this.insides.length < MOST_INSIDES) {
      this.#insides.set(expansion, this.insides.push(explainExpansion(context, expansion, word)) - 1);
    }
    return expansion && this.#insides.get(expansion);
  }
}
