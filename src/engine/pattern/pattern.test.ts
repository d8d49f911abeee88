import { describe, expect, test } from 'vitest';
import { fuzzRuns, Mutator } from '../../testing/mutate.ts';
import { PatternGenerator } from '../../testing/patterns.ts';
import { LimitError } from '../limits.ts';
import { encode } from '../text/bytes.ts';
import { compileGlob, escapeGlob, hasGlobCharacters, unescapeGlob } from './glob.ts';
import { parsePerl } from './perl-syntax.ts';
import { compileRegex, escapeRegex, Regex, RegexError } from './regex.ts';

const glob = (pattern) => compileGlob(pattern, { extglob: true, utf8: true });
const extended = (source) => compileRegex(source, { syntax: 'extended', utf8: true });
const perl = (source) => new Regex(parsePerl(source, false, true));
const ALL_ASCII = String.fromCharCode(...Array(128).keys());

test('escaped text stands for itself', () => {
  expect(glob(escapeGlob(ALL_ASCII)).matches(ALL_ASCII)).toBe(true);
  expect(glob(`[${escapeGlob('!a-c')}]`).matches('b')).toBe(false);
  expect(hasGlobCharacters(escapeGlob(ALL_ASCII), true)).toBe(false);
  expect(unescapeGlob(escapeGlob(ALL_ASCII))).toBe(ALL_ASCII);
  expect(extended(escapeRegex(ALL_ASCII)).exec(`x${ALL_ASCII}`)).toEqual([1, 129]);
});

test('a word is a pattern only with a wildcard, a closed bracket or a list', () => {
  const words = ['a*', '?', '[a]', '[', '[a/b]', '\\*', '+(a)', 'a+'];
  expect(words.filter((word) => hasGlobCharacters(word, true))).toEqual(['a*', '?', '[a]', '+(a)']);
  expect(hasGlobCharacters('+(a)', false)).toBe(false);
});

test("awk's escapes work inside and outside brackets", () => {
  const awk = compileRegex('\\y[\\t\\]]\\/\\056{', { syntax: 'awk', utf8: true });
  expect(['a\t/.{', 'a]/.{', 'at/.{', ' \t/.{'].map((text) => awk.test(text))).toEqual([true, true, false, false]);
});

test("JavaScript's matcher and ours give the same matches", () => {
  const random = new PatternGenerator(1);
  for (let run = 0; run < 1000; run++) {
    const syntax = random.pick(['extended', 'perl']);
    const source = encode(random.regex(syntax).source);
    const regex = syntax === 'perl' ? perl(source) : extended(source);
    // An atomic group, though empty, keeps a pattern from JavaScript's matcher.
    const items = [regex.pattern.root, { type: 'atomic', body: { type: 'sequence', items: [] } }];
    const ours = new Regex({ ...regex.pattern, root: { type: 'sequence', items } });
    const text = encode(random.text(12));
    expect(regex.find(text, 0)?.slice(0, 2), `${source} on ${text}`).toEqual(ours.exec(text)?.slice(0, 2));
  }
});

describe('patterns that backtrack', { timeout: 30_000 }, () => {
  const text = 'a'.repeat(100_000);

  test('finish', () => {
    for (const source of ['(a*)*b', '(a|aa)+b', '.*.*.*.*b']) {
      expect(extended(source).test(text)).toBe(false);
      expect(perl(source).test(text)).toBe(false);
    }
    for (const pattern of ['*a*a*a*a*a*a*b', '+(a|aa)b', '*(*(a))b'])
      expect(glob(pattern).find(text, 0)).toBeUndefined();
  });

  test('or meet a limit, after which the pattern still works', () => {
    const regex = extended('(a*)*\\1b');
    expect(() => regex.test(text)).toThrow('pattern work limit');
    expect(regex.exec('aab')?.slice(0, 2)).toEqual([0, 3]);
    const everywhere = extended('a*b|a');
    expect(() => [...text].map((_, at) => everywhere.exec(text, at))).toThrow(LimitError);
    expect(() => perl('(?R)').test('a')).toThrow(LimitError);
    expect(() => extended('('.repeat(100_000))).toThrow(LimitError);
    expect(() => glob('*'.repeat(1_000_000))).toThrow(LimitError);
    expect(() => extended('((ab){1000}){1000}')).toThrow('Regular expression too big');
  });
});

describe('damaged patterns give an answer or a proper error', { timeout: 0 }, () => {
  const tokens =
    '( ) [ ] [^ [: :] [. [= { } {2,} , | * + ? \\ \\( \\) \\{ \\1 \\b ^ $ - !( @( (? (?<= (?1) \\K \\Q \\x{ \\p{ \xc3 \xa9'.split(
      ' ',
    );
  const texts = ['', 'ab', '.a-b aab', 'a\xc3\xa9\xffb\n'];

  function fuzz(samples, use) {
    const mutator = new Mutator(1, tokens);
    const escaped = [];
    for (let run = fuzzRuns(1000); run > 0; run--) {
      const source = mutator.mutate(samples);
      try {
        use(source, mutator.pick(texts), () => mutator.below(2) === 0);
      } catch (error) {
        if (!(error instanceof RegexError || error instanceof LimitError)) escaped.push(`${source}: ${error}`);
      }
    }
    expect(escaped).toEqual([]);
  }

  function checkBounds(text, [start, end] = [0, 0]) {
    if (!(start >= 0 && start <= end && end <= text.length)) throw new Error(`matched from ${start} to ${end}`);
  }

  test('globs', () => {
    fuzz(
      ['*.@(a|b)', '!(+([a-c])|?)*', '[![:alpha:][.dash.]-z]\\*', '*(a|?(\xc3\xa9))[[=a=]]'],
      (source, text, flip) => {
        const compiled = compileGlob(source, { extglob: flip(), nocase: flip(), utf8: flip() });
        compiled.matchesFileName(text, flip());
        checkBounds(text, compiled.find(text, 0));
        checkBounds(text, [Math.max(0, compiled.matchPrefix(text, flip())), text.length]);
        checkBounds(text, [Math.max(0, compiled.matchSuffix(text, flip())), text.length]);
      },
    );
  });

  test('POSIX regular expressions', () => {
    fuzz(
      ['^(a|b*)+\\1$', '\\(a\\{1,2\\}\\)*\\<.', '[^[:alpha:]a-c[.-.]]{2}\\w?', '\\x41\\101[\\]\\n]'],
      (source, text, flip) => {
        const syntax = flip() ? 'extended' : flip() ? 'basic' : 'awk';
        checkBounds(
          text,
          compileRegex(source, { syntax, ignoreCase: flip(), multiline: flip(), utf8: flip() }).exec(text),
        );
      },
    );
  });

  test('Perl regular expressions', () => {
    const samples = [
      '(?<n>a|b)+?\\k<n>(?!c)',
      '(?<=a|bc)\\K[\\d\\x{e9}-\\xff]*+',
      '(?ix) (a)? (?(1)b|\\p{L}) #c',
      '\\((?:[^()]|(?R))*\\)|a(*SKIP)(*F)',
    ];
    fuzz(samples, (source, text, flip) => checkBounds(text, new Regex(parsePerl(source, flip(), flip())).exec(text)));
  });
});
