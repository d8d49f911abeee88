import { expect, test } from 'vitest';
import { disagreements } from '../../../testing/invocations.ts';
import { Mutator } from '../../../testing/mutate.ts';
import { hasVersion, runRealBash } from '../../../testing/real-bash.ts';

const RUNS = Number(process.env.DIFFERENTIAL_RUNS ?? 50);
const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1);

let random = new Mutator(SEED, []);
const pick = (choices) => random.pick(choices.split('|'));
const several = (most, make) => Array.from({ length: random.below(most + 1) }, make);
/** Up to `most` of the options. A space separates arguments, and `␣` is a space within one. */
const options = (most, choices) =>
  several(most, () => pick(choices).split(' ')).flatMap((words) => words.map((word) => word.replaceAll('␣', ' ')));
const text = (lines) => lines.join('\n') + (lines.length > 0 ? pick('\n|\n|\n|') : '');

const WORDS = `a|b|B|ab|Ab|a-b|é|日本|0|1|2|10|007|-1|-0|1.5|1.50|.5|+3|1e2|0x1F|inf|2K|1M|3k|-2G|Jan|feb|DEC|v1.10|v1.9|a~1|.x|x.tar.gz|\x01|12345678901234567890|12345678901234567891|`;
const line = () => pick('||| |\t') + several(4, () => pick(WORDS)).join(pick(' | |  |\t|,|:'));
const prose = () => text(several(8, line));
const repeats = () => text(several(12, () => pick('a|a|A|b|a b|x b|||\r|\\:\\:|\\:')));
const sorted = () =>
  text(several(6, () => pick('a|b|c|C|d|') + pick('| 1| 2 x|,3|  y ')).sort(random.below(6) ? undefined : () => -1));
const filter =
  (most, choices, input = prose) =>
  () => ({ args: options(most, choices), stdin: input() });
const ofFiles = (most, choices, operands, input) => () => ({
  args: [...options(most, choices), ...pick(operands).split(' ')],
  stdin: input(),
  files: { a: input(), b: input() },
});

const position = () =>
  pick('1|1|2|2|3') + pick('||||.1|.2|.4') + several(2, () => pick('|||b|b|r|n|f|d|g|h|i|M|V')).join('');
const sortKey = () => `-k${position()}${random.below(3) ? `,${position()}` : ''}`;
const cutList = () =>
  [0, ...several(2, () => 0)].map(() => pick('1|2|3|5|1-2|2-4|3-|-2|2-2|4-9|1|2|3|2-|0|3-1|x|-')).join(pick(',|,| '));
const TR_SETS =
  'a|b|ab|a-z|A-Z|0-9|a-c|-|,| |\\n|\\t|\\\\|\\101|\\|é|[|]|[:upper:]|[:lower:]|[:digit:]|[:space:]|[:alpha:]|[:punct:]|[x*]|[y*2]|[=a=]|[a-c]|z-a|[:x:]|\\-|*|:';
const trSet = () => pick(TR_SETS) + several(2, () => pick(`|||||||||${TR_SETS}`)).join('');
const SEQ_NUMBERS = '1|2|3|10|-1|-5|0|0.5|.1|1.50|-0.25|1e1|2e-1|007|0x3|+2|-0|x';

/** A file and an edited copy, over so few distinct lines that many edit scripts are equally short. */
function editedPair() {
  const choices = pick('a,b|a,b,c,,|a,A,a , a,a  b,a b,\ta,,é|,,,x').split(',');
  const some = () => (random.below(choices.includes('x') ? 2 : 8) ? random.pick(choices) : `line ${random.below(500)}`);
  const before = several(Number(pick('6|20|90')), some);
  const rate = Number(pick('2|5|12'));
  const after = before.flatMap((each) => (random.below(rate) ? [each] : several(Number(pick('1|2|12')), some)));
  return { a: text(before), b: text(after) };
}

const GENERATORS = {
  sort: () => ({
    args: [
      ...options(3, '-b|-d|-f|-g|-h|-i|-M|-n|-n|-r|-r|-V|-s|-u|-u|-t,|-t,|-t␣|-c|-z|-m - a'),
      ...several(2, sortKey),
    ],
    stdin: prose(),
    files: { a: prose() },
  }),
  cut: () => ({
    args: random.below(3)
      ? [`-f${cutList()}`, ...options(3, '-d,|-d␣|-d:|-s|--complement|--output-delimiter=<>|-z')]
      : [pick('-b|-c') + cutList(), ...options(2, '--complement|--output-delimiter=<>|-z|-n')],
    stdin: prose(),
  }),
  tr: () => {
    const flags = pick('|||c|t|d|cd|s|s|cs|ds');
    const sets = /^c?d$/.test(flags) || (flags.endsWith('s') && random.below(2)) ? [trSet()] : [trSet(), trSet()];
    return { args: [...(flags ? [`-${flags}`] : []), '--', ...sets], stdin: prose() };
  },
  diff: () => ({
    args: [
      ...options(
        1,
        '-u|-u|-U0|-U1|-c|-C1|-e|-n|-q|-y|-y -W41|-y -t -W20|-y --left-column|-y --suppress-common-lines|-up|-p',
      ),
      ...options(2, '-i|-b|-w|-Z|-E|-B|-I ^line|-d|-s|-t|-T|--color=always|--suppress-blank-empty|--strip-trailing-cr'),
      ...'-L old -L new a b'.split(' '),
    ],
    files: editedPair(),
  }),
  cat: ofFiles(2, '-n|-b|-s|-A|-E|-T|-v|-e|-t', 'a|a b|- a|a missing b', repeats),
  head: ofFiles(2, '-n2|-n0|-n-2|-c5|-c-3|-n 1k|-q|-v|-z|-3', 'a|a b|-|a missing', prose),
  tail: ofFiles(2, '-n2|-n0|-n+2|-n+0|-c5|-c+3|-q|-v|-z|-3|+2|-2c', 'a|a b|-|a missing', prose),
  wc: ofFiles(2, '-l|-w|-c|-m|-L', 'a|a b|-|--|a missing', prose),
  uniq: filter(
    3,
    '-c|-d|-u|-D|-i|-f1|-s1|-w1|--group|--group=both|--all-repeated=separate|--all-repeated=prepend',
    repeats,
  ),
  seq: () => ({
    args: [
      ...options(2, '-w|-w|-s,|-f %.2f|-f x%03g%%|-f %e'),
      pick(SEQ_NUMBERS),
      ...several(2, () => pick(SEQ_NUMBERS)),
    ],
  }),
  tac: filter(2, '-b|-s,|-s␣␣|-r -s [0-9]+|-r -s .'),
  rev: filter(0, ''),
  paste: ofFiles(2, '-s|-d,|-d ,:|-d \\n\\0|-z', 'a b|- -|a - b|a|a missing', prose),
  nl: filter(3, '-ba|-bn|-bp^a|-fa|-nln|-nrz|-w2|-s:|-v-1|-i5|-l2|-p|-da', repeats),
  fold: filter(3, '-w5|-w1|-9|-w12|-s|-s|-b'),
  expand: filter(1, '-i|-t4|-i -t4|-t 3,9|-t3 -t9|-t 2,/5|-t 2,+5|-2'),
  comm: ofFiles(2, '-1|-2|-3|-12|--total|--check-order|--nocheck-order|--output-delimiter=::', 'a b|- b', sorted),
  join: ofFiles(
    3,
    '-a1|-a2|-v1|-v2|-e?|-i|-t,|-t␣|-o auto|-o 0,1.2,2.3|-j2|-12|--header|--check-order|--nocheck-order',
    'a b|- b',
    sorted,
  ),
  column: filter(2, '-t|-t|-t -s,|-t -o:|-t -N A,B -R 2|-t -l2|-t -H1|-L|-x|-c40|-c200'),
  base64: () =>
    random.below(2)
      ? { args: options(1, '-w0|-w7|-w4'), stdin: prose() }
      : {
          args: options(1, '-i').concat('-d'),
          stdin: several(5, () => pick('YWJj|YWJj|YQ==|YWI=|\n|Y|YQ|YWI|=| |!')).join(''),
        },
  md5sum: ofFiles(1, '-b|--tag|-z|-c', 'a|a b|-|missing a', prose),
  od: filter(3, '-c|-a|-b|-x|-d|-tx1z|-td1|-to4|-tu8|-tf4|-tf8|-An|-Ax|-Ad|-j3|-N9|-w8|-w4|-v|--endian=big'),
  xxd: filter(2, '-p|-i|-b|-e|-u|-d|-a|-c4|-c 12|-g1|-g 4|-g0|-l7|-s2|-o 16|-i -n x', prose),
  cmp: ofFiles(2, '-l|-b|-s|-n3|-i1|-i 1:2', 'a b|a|a a|a missing', repeats),
};

const PACKAGES = {
  diff: /diffutils\) 3\.8/,
  cmp: /diffutils\) 3\.8/,
  column: /util-linux 2\.38/,
  rev: /util-linux 2\.38/,
};

for (const [name, generate] of Object.entries(GENERATORS)) {
  // `xxd` prints its version on standard error.
  const present =
    name === 'xxd'
      ? runRealBash('xxd -v').stderr.includes('2022-01-14')
      : hasVersion(name, PACKAGES[name] ?? /coreutils\) 9\.1/);
  test.skipIf(!present)(
    `${name} agrees with the real one on generated options and input`,
    async () => {
      random = new Mutator(SEED, []);
      const found = [];
      for (let done = 0; done < RUNS; done += 500) {
        const batch = Array.from({ length: Math.min(500, RUNS - done) }, generate);
        found.push(...(await disagreements(batch.map(({ args, ...input }) => ({ argv: [name, ...args], ...input })))));
      }
      const shortest = found.map((each) => JSON.stringify(each)).sort((left, right) => left.length - right.length);
      expect(shortest.slice(0, 4), `${found.length} of ${RUNS} differ`).toEqual([]);
    },
    1_800_000,
  );
}
