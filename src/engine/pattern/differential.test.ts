import { expect, test } from 'vitest';
import { PatternGenerator, singleQuote } from '../../testing/patterns.ts';
import { hasBash52, runRealBash } from '../../testing/real-bash.ts';
import { encode } from '../text/bytes.ts';
import { compileGlob } from './glob.ts';
import { compileRegex } from './regex.ts';

const RUNS = Number(process.env.DIFFERENTIAL_RUNS ?? 1000);
const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1);

/** Each case has a line of Bash that prints one line, and our answer. */
function differences(makeCase) {
  const random = new PatternGenerator(SEED);
  const cases = Array.from({ length: RUNS }, () => makeCase(random));
  const lines = runRealBash(`shopt -s extglob\n${cases.map(({ script }) => script).join('\n')}`, 120_000).stdout.split(
    '\n',
  );
  return cases.flatMap(({ given, ours }, index) => {
    const theirs = encode(lines[index]);
    return ours === theirs ? [] : [JSON.stringify({ given, ours, theirs })];
  });
}

test.skipIf(!hasBash52())('globs agree with Bash 5.2', { timeout: 0 }, () => {
  const found = differences((random) => {
    const pattern = random.glob(random.chance(60));
    const given = random.text(6, 'aaabbcA.é*');
    const nocase = random.chance(20);
    const text = encode(given);
    const glob = compileGlob(encode(pattern), { extglob: true, nocase, utf8: true });
    const prefixes = [false, true].map((longest) => text.slice(Math.max(0, glob.matchPrefix(text, longest))));
    const suffixes = [false, true]
      .map((longest) => glob.matchSuffix(text, longest))
      .map((at) => (at < 0 ? text : text.slice(0, at)));
    const match = glob.find(text, 0);
    const replaced = match && match[1] > match[0] ? `${text.slice(0, match[0])}X${text.slice(match[1])}` : text;
    // Bash replaces an empty match only for some patterns.
    const finds = text !== '' && !glob.matches('') && !pattern.includes('!(');
    const removals = nocase ? '' : ` \${t#$p} \${t##$p} \${t%$p} \${t%%$p}`;
    return {
      given: [pattern, given, nocase],
      script: `shopt -${nocase ? 's' : 'u'} nocasematch; p=${singleQuote(pattern)} t='${given}'; [[ $t == $p ]]; echo "$?${removals}${finds ? ` \${t/$p/X}` : ''}"`,
      ours: [
        Number(!glob.matches(text)),
        ...(nocase ? [] : [...prefixes, ...suffixes]),
        ...(finds ? [replaced] : []),
      ].join(' '),
    };
  });
  expect(found).toEqual([]);
});

test.skipIf(!hasBash52())('groups agree with BASH_REMATCH', { timeout: 0 }, () => {
  const found = differences((random) => {
    const { source } = random.regex('extended');
    const given = random.text(10, 'aaaabbbcA é');
    const text = encode(given);
    const match = compileRegex(encode(source), { syntax: 'extended', utf8: true }).exec(text) ?? [];
    return {
      given: [source, given],
      script: `p=${singleQuote(source)}; [[ '${given}' =~ $p ]]; IFS=,; echo "\${BASH_REMATCH[*]}"`,
      ours: match
        .flatMap((start, index) => (index % 2 ? [] : [start < 0 ? '' : text.slice(start, match[index + 1])]))
        .join(),
    };
  });
  expect(found).toEqual([]);
});
