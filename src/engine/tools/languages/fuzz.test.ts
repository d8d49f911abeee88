import { expect, it } from 'vitest';
import { generateAwk } from '../../../testing/awk-programs.ts';
import { fuzzRuns, Mutator } from '../../../testing/mutate.ts';
import { Random } from '../../kernel/random.ts';
import { encode } from '../../text/bytes.ts';
import { Escapes } from './awk/grammar/escapes.ts';
import { parseProgram } from './awk/grammar/parser.ts';
import { Lexer } from './bc/lexer.ts';
import { Parser } from './bc/parser.ts';

const RUNS = fuzzRuns(3000);
const TIMEOUT = 30_000 + RUNS;
const PUNCTUATION = [...'(){}[]"/\\$@,;\n#?:<>|&=!', '++', '/*', '\\\n'];

it('the awk parser accepts or refuses any damaged program', { timeout: TIMEOUT }, () => {
  const random = new Random(2);
  const samples = [
    ...Array.from({ length: 30 }, () => encode(generateAwk(random).program)),
    '{ switch ($1) { case -1: case /[/]/: break; default: do x++; while (("a" | getline y) > 0) } }',
    'BEGINFILE { print(1, 2) > "f"; a[1][2] = @/x/; delete a[1]; @f(1); getline $2 < "f"; nextfile }',
  ];
  const mutator = new Mutator(1, [...PUNCTUATION, ' getline ', ' function ', ' in ', ' else ', ' case ', ' print ']);
  let refused = 0;
  for (let run = 0; run < RUNS; run++) {
    const text = mutator.mutate(samples);
    const { failed, messages } = parseProgram([{ file: undefined, text }], new Escapes(), true);
    if (failed) refused++;
    if (failed && messages.length === 0) expect.fail(`no reason given for ${text}`);
  }
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThan(RUNS);
});

it('the bc parser gets to the end of any damaged program', { timeout: TIMEOUT }, () => {
  const samples = [
    'define f(n, *a[]) {\n auto i, b[]\n for (i = 0; i < n; i++) { if (!a[i]) continue else break }\n return (n)\n}\n',
    'scale = 3; x = -1.5^2 % A.F /* c */ # d\nwhile (x-- && y || z[1]++) print "a\\n", sqrt(x), f(1, z[])\n',
    'define void g() { "text"; halt }\nlength(.) + scale(read()); x *= 1\\\n2; limits\n',
  ];
  const mutator = new Mutator(1, [...PUNCTUATION, ' define ', ' auto ', ' else ', ' for ', ' return ']);
  for (let run = 0; run < RUNS; run++) {
    const text = mutator.mutate(samples);
    const lexer = new Lexer(text, true, 'input', 1);
    while (new Parser(lexer, () => false).item());
    if (lexer.at !== text.length) expect.fail(`stopped early in ${text}`);
  }
});
