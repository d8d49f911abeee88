import { Random } from '../engine/kernel/random.ts';

/** Seeded generators of patterns, and of texts that they often match. */
export class PatternGenerator extends Random {
  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  /** From `least` to `most` results of `make`. */
  several<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  text(most = 8, characters = 'aaaabbbccAB 1.-_é'): string {
    return this.several(0, most, () => this.pick([...characters])).join('');
  }

  lines(): string {
    const text = this.several(0, 8, () => `${this.text()}\n`).join('');
    return this.chance(15) ? text.slice(0, -1) : text;
  }

  #groups = 0;

  /** Anchors stay outside groups, and what is repeated is never empty: glibc's answers to those follow no rule. */
  regex(syntax: 'basic' | 'extended' | 'perl'): { source: string; groups: number } {
    this.#groups = 0;
    const source = this.#alternatives(syntax, 0);
    return { source, groups: this.#groups };
  }

  #alternatives(syntax: string, depth: number): string {
    const branch = (): string => {
      const body = this.several(1, 3, () => this.#piece(syntax, depth)).join('');
      if (depth > 0) return body + (this.chance(50) ? '' : this.pick(['a', 'b', '.']));
      const edges = syntax === 'perl' ? ['\\b', '\\B'] : ['\\<', '\\>', '\\b'];
      const anchor = (usual: string): string => (this.chance(80) ? '' : this.chance(60) ? usual : this.pick(edges));
      return anchor('^') + body + anchor('$');
    };
    return this.several(1, this.chance(25) ? 3 : 1, branch).join(syntax === 'basic' ? '\\|' : '|');
  }

  #piece(syntax: string, depth: number): string {
    const operator = (text: string): string => (syntax === 'basic' ? text.replace(/[(){}+?]/g, '\\$&') : text);
    const perl = syntax === 'perl';
    if (perl && this.chance(10))
      return this.pick(['(?=a)', '(?!b)', '(?<=a)', '(?<![ab])', '(?<=a|bc)', '(?i)', depth ? 'a' : '\\K']);
    const repeat = this.chance(40) ? operator(this.pick(['*', '*', '+', '?', '{2}', '{1,2}', '{0,2}', '{2,}'])) : '';
    const suffix = repeat + (perl && repeat ? this.pick(['', '', '?', '+']) : '');
    if (depth < 2 && this.chance(20)) {
      const kind = perl ? this.pick(['', '', '?:', '?>']) : '';
      if (kind === '') this.#groups++;
      return `${operator('(')}${kind}${this.#alternatives(syntax, depth + 1)}${operator(')')}${suffix}`;
    }
    const sets = [
      '.',
      '.',
      '[ab]',
      '[^a]',
      '[a-c]',
      '[[:alpha:]]',
      '[^[:upper:] ]',
      '\\w',
      '\\W',
      '\\s',
      '\\.',
      '[]é-]',
    ];
    return (this.chance(55) ? this.pick([...'aaabbcA1 é']) : this.pick(sets)) + suffix;
  }

  glob(extglob: boolean, depth = 0): string {
    const piece = (): string => {
      if (extglob && depth < 2 && this.chance(30)) {
        return `${this.pick([...'?*+@!'])}(${this.several(1, 3, () => this.glob(true, depth + 1)).join('|')})`;
      }
      if (this.chance(45)) return this.pick([...'aaabbcA.é']);
      return this.pick([
        '*',
        '*',
        '*',
        '?',
        '?',
        '[ab]',
        '[!a]',
        '[a-c]',
        '[[:upper:]]',
        '[]é-]',
        '\\*',
        '\\a',
        '[^[:alpha:].]',
      ]);
    };
    const glob = this.several(1, 4 - depth, piece).join('');
    // Where a list follows a star inside another list, or follows a star and a list, Bash's answers follow no rule.
    const erratic = depth > 0 ? /\*[*?]*[@+!]\(/ : /\*[*?]*[*?]\(.*\)[*?]*[@+!]\(/;
    return erratic.test(glob) ? this.glob(extglob, depth) : glob;
  }
}

export function singleQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
