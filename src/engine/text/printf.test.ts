import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuzzRuns } from '../../testing/mutate.ts';
import { hasBash52, runRealBash } from '../../testing/real-bash.ts';
import { BASH_MESSAGES } from '../dialect/bash-messages.ts';
import { wordProblem } from '../dialect/messages.ts';
import { LimitError } from '../limits.ts';
import { decode } from './bytes.ts';
import { formatFloat } from './number-format.ts';
import { formatPrintf } from './printf.ts';
import { ansiCQuote } from './quoting.ts';

const RUNS = fuzzRuns(3000);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const host = { utf8: true, formatTime: (format) => format, assign: () => true };
const oneOf = (words) => fc.constantFrom(...words.split('|'));
const joined = (...parts) => fc.tuple(...parts).map((strings) => strings.join(''));

const flags = oneOf("||||-|0|+| |#|'|-0|+0|#0");
const width = oneOf('|||1|7|24');
const precision = oneOf('|||.|.0|.1|.2|.5|.17|.30');
const literal = oneOf('a| |%%|\\n|\\t|\\x41|\\x|\\u00e9|\\101|\\0101|\\c|\\q|\\"|\\\\|\xc3\xa9|%y|%*s|%.*f|%ld');
const conversion = joined(fc.constant('%'), flags, width, precision, fc.constantFrom(...'sscbqQddiouxXaAeEfffgG'));
const format = fc.array(fc.oneof(conversion, conversion, literal), { maxLength: 3 }).map((parts) => parts.join(''));
const small = fc.integer({ min: -40, max: 40 }).map(String);
const argument = fc.oneof(
  small,
  joined(small, fc.constant('.'), oneOf('5|25|125|675|1|999999|05'), oneOf('||e3|e-7|e30|e400|e-400')),
  fc.bigInt({ min: -(2n ** 65n), max: 2n ** 65n }).map(String),
  oneOf(
    "|a b|0x1F|010|08|0x|0x1.8p3|'a|'\xc3\xa9|'|inf|-nan|-0|1e5000|1e-4940| 7|7 |~|#|a\\tb|a\\cb|\\0101|\x01|\xff|it's",
  ),
);

describe.skipIf(!hasBash52())('against Bash', () => {
  test('generated formats and arguments give the same output, messages and status', () => {
    const calls = fc
      .sample(fc.tuple(format, fc.array(argument, { maxLength: 4 })), { seed, numRuns: Math.min(RUNS, 100_000) })
      .filter(([text, args]) => !text.includes('*') || args.every((arg) => !/\d{3}/.test(arg)));
    const lines = calls.map(([text, args]) => [text, ...args].map((word) => ansiCQuote(word, false)).join(' '));
    const script = `t() { printf -- "$@" 2>&1; echo " $?<end>"; }\n${lines.map((line) => `t ${line}\n`).join('')}`;
    const real = runRealBash(script).stdout.split('<end>\n');
    const differences = calls.flatMap(([text, args], index) => {
      const { output, errors, errorOffsets, status } = formatPrintf(text, args, host);
      const before = errors.map(
        (error, at) =>
          `${output.slice(errorOffsets[at - 1] ?? 0, errorOffsets[at])}main.sh: line 1: printf: ${wordProblem(BASH_MESSAGES, error)}\n`,
      );
      const ours = decode(`${before.join('')}${output.slice(errorOffsets.at(-1))} ${status}`);
      return ours === real[index] ? [] : [{ call: lines[index], ours, real: real[index] }];
    });
    expect(differences.slice(0, 8)).toEqual([]);
  }, 120_000);
});

test("doubles format as C's printf formats them", () => {
  const float = (value, precision, conversion) =>
    formatFloat(value, { flags: '', width: undefined, precision, conversion });
  expect([float(2.5, 0, 'f'), float(0.125, 2, 'f'), float(0.1, 20, 'f'), float(1e22, 0, 'f')]).toEqual([
    '2',
    '0.12',
    '0.10000000000000000555',
    '10000000000000000000000',
  ]);
  expect([float(250, 0, 'e'), float(999999.5, 6, 'g'), float(1e-5, 6, 'G'), float(1, undefined, 'a')]).toEqual([
    '2e+02',
    '1e+06',
    '1E-05',
    '0x1p+0',
  ]);
});

test.each(['%2000000000s', '%02000000000d', '%.2000000000d', '%.2000000000f', '%60000000s%60000000s'])(
  '%s passes the limit on strings',
  (text) => expect(() => formatPrintf(text, ['1'], host)).toThrow(/string size limit/),
);

test('mutated and cut-off formats end with a result or a limit', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'%%\\.*-0179()TxuUclLsnb\0\xff'), maxLength: 4 });
  const mutated = fc
    .tuple(format, noise, fc.nat(12), fc.nat(3))
    .map(([text, inserted, at, cut]) => text.slice(0, at) + inserted + text.slice(at + cut));
  const ends = (text, args) => {
    try {
      expect([0, 1]).toContain(formatPrintf(text, args, host).status);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
  };
  fc.assert(fc.property(mutated, fc.array(fc.oneof(argument, noise), { maxLength: 3 }), ends), { seed, numRuns: RUNS });
}, 600_000);
