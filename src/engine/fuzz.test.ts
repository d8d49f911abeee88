import { expect, test } from 'vitest';
import { Journal } from '../journal/journal.ts';
import { IDIOMS } from '../testing/idioms.ts';
import { fuzzRuns, Mutator } from '../testing/mutate.ts';
import { ArithmeticSyntaxError, parseArithmetic } from './expansion/arithmetic/parser.ts';
import { runObserved } from './index.ts';

const HOUR = 3_600_000;

test(
  'mutated arithmetic parses or gets a syntax error',
  () => {
    const samples = [
      'x = y ? 16#ff : (a[i + 1] << 2), z++',
      '-b ** 2 / 0x1F % 010 && !c || ~d',
      'm["k"] += --n >= 64#_',
    ];
    const mutator = new Mutator(1, '( ) [ ] ? : = ++ -- ** # , " \\ 9999999999999999999999 a'.split(' '));
    let rejected = 0;
    for (let left = fuzzRuns(5000); left > 0; left--) {
      try {
        parseArithmetic(mutator.mutate(samples));
      } catch (error) {
        if (!(error instanceof ArithmeticSyntaxError)) throw error;
        rejected++;
      }
    }
    expect(rejected).toBeGreaterThan(0);
  },
  HOUR,
);

test(
  'mutated scripts run, traced or not, without an error of the engine',
  async () => {
    const samples = IDIOMS.map(({ script }) => script);
    const tokens = '$ " [@] [-1] -n -A -a -i -r -g ! # / : = += ( ) {a,b} & | <& >& - $@ @A ~ * unset local exec'.split(
      ' ',
    );
    const mutator = new Mutator(1, [...tokens, ...tokens.map((token) => ` ${token} `)]);
    const faults = [];
    for (let left = fuzzRuns(400); left > 0; left--) {
      const script = mutator.mutate(samples);
      const { stderr } = await runObserved(
        script,
        { signal: AbortSignal.timeout(200) },
        left % 2 ? new Journal() : undefined,
      );
      const fault = /shellscope: internal error.*/.exec(stderr);
      if (fault) faults.push([fault[0], script]);
    }
    expect(faults).toEqual([]);
  },
  HOUR,
);
