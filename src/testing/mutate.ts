/** Seeded damage to valid input, for the fuzz tests of the parsers. */
export class Mutator {
  private state: number;

  /** `tokens` are pieces of the language's syntax, which get inserted. */
  constructor(
    seed: number,
    private readonly tokens: readonly string[],
  ) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** An integer from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** One of the samples after one to three changes: a cut, a loss, a repeat, a token, a byte, or part of another. */
  mutate(samples: readonly string[]): string {
    let text = this.pick(samples);
    for (let changes = 1 + this.below(3); changes > 0; changes--) text = this.change(text, samples);
    return text;
  }

  private change(text: string, samples: readonly string[]): string {
    const from = this.below(text.length + 1);
    const to = from + 1 + this.below(6);
    const head = text.slice(0, from);
    switch (this.below(8)) {
      case 0:
        return head;
      case 1:
        return head + text.slice(to);
      case 2:
        return text.slice(0, to) + text.slice(from);
      case 3:
        return head + String.fromCharCode(this.below(256)) + text.slice(from);
      case 4: {
        const other = this.pick(samples);
        return head + other.slice(this.below(other.length));
      }
      case 5:
        return head + this.pick(this.tokens) + text.slice(to);
      default:
        return head + this.pick(this.tokens) + text.slice(from);
    }
  }
}

/** How many inputs a fuzz test tries: `FUZZ_RUNS`, or the test's own quick count. */
export function fuzzRuns(quick: number): number {
  return Number(process.env.FUZZ_RUNS ?? quick);
}
