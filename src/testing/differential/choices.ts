/**
 * The decisions that made one generated statement. Replaying a shorter list, or one with more zeros, gives a simpler
 * statement that is still valid, because the first alternative is always the simplest.
 */
export class Choices {
  readonly made: number[] = [];
  #depth = 0;

  /** `next` gives a number below its argument. */
  constructor(private readonly next: (bound: number) => number) {}

  static replay(recorded: readonly number[]): Choices {
    let at = 0;
    return new Choices((bound) => (recorded[at++] ?? 0) % bound);
  }

  pick<T>(items: readonly T[]): T {
    const index = this.next(items.length);
    this.made.push(index);
    return items[index] as T;
  }

  /** One of the texts, where each `<rule>` is replaced in turn. Deep down, only the first is left. */
  expand(rules: Readonly<Record<string, readonly string[]>>, rule: string): string {
    const alternatives = rules[rule] as readonly string[];
    this.#depth++;
    const chosen = this.pick(this.#depth > 7 ? alternatives.slice(0, 1) : alternatives);
    const text = chosen.replace(/<([a-zA-Z]+)>/g, (whole, name: string) =>
      name in rules ? this.expand(rules, name) : whole,
    );
    this.#depth--;
    return text;
  }
}
