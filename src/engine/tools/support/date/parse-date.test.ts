import { expect, test } from 'vitest';
import { hasVersion, runRealBash } from '../../../../testing/real-bash.ts';
import { Random } from '../../../kernel/random.ts';
import { formatInstant } from './instant.ts';
import { parseDate } from './parse-date.ts';

const PIECES = [
  ...'2024-01-31|2023-3-26|3/9/24|12/25|20240229|5 Mar|Oct 29 2023|jun 3, 1999|9-mar-2024|2021-03-05T10:20:30'.split(
    '|',
  ),
  ...'10:00|23:59:59.5|5pm|12:30 am|1405|7|2020|Z|UTC|EST|PDT|CET|+0530|-3|+02:00|T|,|-|(x)'.split('|'),
  ...'+1|2|day|weeks|month|year|hours|min|sec|ago|next|last|this|third|tomorrow|now|mon|friday|sat,'.split('|'),
];
const random = new Random(1);

test.skipIf(!hasVersion('date', /coreutils\) 9\.1/)).each(['UTC', 'XST5'])(
  'generated dates agree with GNU date in %s',
  (tz) => {
    const texts = Array.from({ length: Number(process.env.CASES ?? 2000) }, () =>
      Array.from({ length: random.below(6) }, () => PIECES[random.below(PIECES.length)]).join(' '),
    );
    const lines = texts.map((text) => `${text}\nnow`).join('\n');
    const script = `LANG=C TZ=${tz} date -f - +%s <<'END' 2>errors\n${lines}\nEND\ncat errors >&2`;
    const { stdout, stderr } = runRealBash(script);
    const invalid = new Set(stderr.split('\n').map((line) => line.slice("date: invalid date '".length, -1)));
    const printed = stdout.split('\n');
    for (const text of texts) {
      const real = text !== '' && invalid.has(text) ? 'invalid' : printed.shift();
      const instant = parseDate(text, { seconds: Number(printed.shift()), nanoseconds: 0 }, tz);
      const ours = instant ? formatInstant('%s', instant, tz) : 'invalid';
      // The clock may have moved on between a line and the "now" after it.
      if (Math.abs(Number(ours) - Number(real)) !== 1) expect.soft(`${text}: ${ours}`).toBe(`${text}: ${real}`);
    }
  },
);
