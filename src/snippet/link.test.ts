import { createHash } from 'node:crypto';
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { IDIOMS } from '../testing/idioms.ts';
import { fuzzRuns, Mutator } from '../testing/mutate.ts';
import { encodeLink } from './encode-link.ts';
import { decodeLink, LinkError } from './link.ts';
import { DICTIONARY } from './link-dictionary.ts';
import { scriptSnippet } from './snippet.ts';

/** Made by version 0.1.0. It must open for ever. */
const FROZEN =
  '#v1-105-82f8a066-I9IIEoNO4fDKDZsNnNMByNiIkkcMkJzNJH2u4JMYAc2QSctiA8kyMEijXA8uAlOIY5MAClWUgLth3JgYwgOpNc7g4RAYUuMbwwIUEQS0A';
const FROZEN_CONTENT = {
  files: [
    { name: 'main.sh', content: 'for item in "${items[@]}"; do\n  echo "$item é😀 $RANDOM"\ndone\n' },
    { name: 'lib/data.txt', content: 'a\r\nb' },
  ],
  args: 'one "two words"',
  stdin: 'in\n',
  seed: 4_000_000_000,
  startTime: 1_700_000_000_000,
  step: 3,
  pane: 'files',
};

/** The format as `docs/links.md` gives it, written with Node's zlib alone. */
function frame(packed) {
  const base64 = packed.toString('base64').replaceAll('=', '');
  const data = base64.replaceAll('Z', 'Zz').replaceAll('+', 'Zp').replaceAll('/', 'Zs');
  return `#v1-${data.length}-${crc32(data).toString(16).padStart(8, '0')}-${data}`;
}
const foreign = (value) => frame(deflateRawSync(typeof value === 'string' ? value : JSON.stringify(value)));

function reason(fragment) {
  try {
    decodeLink(fragment);
    return 'opens';
  } catch (error) {
    if (!(error instanceof LinkError)) throw new Error(`${error} for ${fragment}`);
    return error.reason;
  }
}

const codeUnit = fc.nat(0xffff).map((code) => String.fromCharCode(code));
const text = fc.oneof(fc.string({ unit: 'binary', size: 'medium' }), fc.string({ unit: codeUnit }), fc.string());
const name = fc.oneof(
  fc.constant('__proto__'),
  fc.string({ unit: 'grapheme', minLength: 1 }).map((s) => `f${s}`),
);
const links = fc.record(
  {
    files: fc
      .tuple(
        text,
        fc.uniqueArray(fc.record({ name: name.filter((s) => !s.includes('/')), content: text }), {
          selector: (file) => file.name,
          maxLength: 3,
        }),
      )
      .map(([content, rest]) => [{ name: 'main.sh', content }, ...rest]),
    args: text,
    stdin: text,
    seed: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
    startTime: fc.integer({ min: 0, max: 8.64e15 }),
    step: fc.nat(),
    pane: fc.constantFrom('terminal', 'files'),
  },
  { requiredKeys: ['files', 'args', 'stdin'] },
);

describe('the format', () => {
  test('a frozen link opens, alone or in an address', () => {
    expect(decodeLink(FROZEN)).toEqual(FROZEN_CONTENT);
    expect(decodeLink(`https://example.org/a/?embed${FROZEN}`)).toEqual(FROZEN_CONTENT);
  });

  test('the dictionary is frozen', () => {
    expect(createHash('sha256').update(DICTIONARY).digest('hex')).toBe(
      'ac6067dd7bf7b3535385291ce4e8d11e57514d41f6abb8fe4d69485f72374d56',
    );
  });

  test('any Unicode survives, in letters, digits and inner hyphens', () => {
    const property = fc.property(links, (link) => {
      const fragment = encodeLink(link);
      expect(fragment).toMatch(/^#v1-\d+-[\da-f]{8}-[A-Za-z\d]+$/);
      expect(decodeLink(fragment)).toEqual(link);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('the median link to an idiom is under 400 characters', () => {
    const rest = { seed: 3_123_456_789, startTime: 1_797_853_314_123, step: 12, pane: 'processes' };
    const lengths = IDIOMS.map(
      ({ script }) =>
        `https://example.github.io/shellscope/${encodeLink({ ...scriptSnippet(script), ...rest })}`.length,
    );
    expect(lengths.sort((left, right) => left - right)[lengths.length >> 1]).toBeLessThan(400);
  });

  test('a large snippet survives, whoever compressed it', () => {
    const random = new Mutator(1, []);
    const snippet = scriptSnippet(Array.from({ length: 60_000 }, () => `echo é${random.below(1e6)}`).join('\n'));
    expect(decodeLink(encodeLink(snippet))).toEqual(snippet);
    for (const level of [0, 9]) {
      expect(decodeLink(frame(deflateRawSync(JSON.stringify(snippet), { level })))).toEqual(snippet);
    }
  });

  test('another program can write a link without the dictionary, and read one with it', () => {
    expect(decodeLink(foreign({ ...FROZEN_CONTENT, later: 'ignored' }))).toEqual(FROZEN_CONTENT);
    const data = encodeLink(FROZEN_CONTENT).split('-')[3];
    const packed = Buffer.from(
      data.replace(/Z./g, (pair) => ({ Zz: 'Z', Zp: '+', Zs: '/' })[pair]),
      'base64',
    );
    expect(JSON.parse(inflateRawSync(packed, { dictionary: Buffer.from(DICTIONARY) }))).toEqual(FROZEN_CONTENT);
  });

  test('line breaks from mail and punctuation from a sentence do no harm', () => {
    for (const fragment of [`${FROZEN}).`, `${FROZEN}%3E`, `${FROZEN.slice(0, 70)}%0D%0A ${FROZEN.slice(70)}`]) {
      expect(decodeLink(fragment)).toEqual(FROZEN_CONTENT);
    }
  });

  test('#script= is percent-encoded text, in which a plus is a plus', () => {
    expect(decodeLink('#script=echo%20$((1+2))%20%23%C3%A9&a=#b')).toEqual(scriptSnippet('echo $((1+2)) #é&a=#b'));
  });
});

describe('bad links', () => {
  test('every truncation is named as one', () => {
    const property = fc.property(links, (link) => {
      const fragment = encodeLink(link);
      const reasons = new Set(Array.from(fragment, (_, length) => reason(fragment.slice(0, length))));
      expect([...reasons]).toEqual(['truncated']);
    });
    fc.assert(property, { seed: 2, numRuns: 25 });
    expect(reason(`${FROZEN.slice(0, -3)}...`)).toBe('truncated');
  });

  test('every change of one character after the version is named as an alteration', () => {
    const reasons = new Set();
    for (let at = 4; at < FROZEN.length; at++) {
      for (const char of '09aZ-'.replace(FROZEN[at], '')) {
        reasons.add(reason(FROZEN.slice(0, at) + char + FROZEN.slice(at + 1)));
      }
    }
    expect([...reasons]).toEqual(['altered']);
  });

  const main = { name: 'main.sh', content: '' };
  test.each([
    ['newer', FROZEN.replace('v1', 'v3')],
    ['newer', '#v12.anything'],
    ['altered', `${FROZEN}x`],
    ['altered', '#top'],
    ['truncated', '#scri'],
    ['truncated', '#script=echo%2'],
    ['truncated', '#script=echo%20%E2%80'],
    ['invalid', '#script=printf %s x'],
    ['invalid', '#script=caf%E9%20x'],
    ['invalid', frame(Buffer.from('not deflate'))],
    ['invalid', foreign('{"files":')],
    ['invalid', foreign(null)],
    ['invalid', foreign({ files: [] })],
    ['invalid', foreign({ files: [main, main] })],
    ['invalid', foreign({ files: [main, { name: '../x', content: '' }] })],
    ['invalid', foreign({ files: [{ name: 'main.sh', content: {} }] })],
    ['invalid', foreign({ files: [main], args: ['a'] })],
    ['invalid', foreign({ files: [main], seed: -1 })],
    ['invalid', foreign({ files: [main], startTime: 1e300 })],
    ['opens', foreign({ files: [main], pane: 'unheard of' })],
  ])('%s: %s', (expected, fragment) => {
    expect(reason(fragment)).toBe(expected);
  });

  test('the limit is 4 MB of JSON, for reading and for writing', () => {
    const sized = (size) => ({ files: [{ name: 'main.sh', content: 'x'.repeat(size - 43) }] });
    expect(JSON.stringify(sized(100))).toHaveLength(100);
    expect(reason(encodeLink(sized(4 * 2 ** 20)))).toBe('opens');
    expect(() => decodeLink(foreign(sized(4 * 2 ** 20 + 1)))).toThrow('more than the limit of 4 MB');
    expect(() => encodeLink(sized(4 * 2 ** 20 + 1))).toThrow('more than the limit of 4 MB');
  }, 60_000);
});

test('fuzz: damage to the text, the compressed bytes or the JSON gives a link or a LinkError', () => {
  const random = new Mutator(7, ['Z', '-', '%', '%E2', '#', '"', '{', '[', 'null', '1e999', '\\ud800', '"__proto__":']);
  const json = [JSON.stringify(FROZEN_CONTENT), JSON.stringify(scriptSnippet(DICTIONARY))];
  const packed = json.flatMap((source) =>
    [0, 1, 9].map((level) => deflateRawSync(source, { level }).toString('latin1')),
  );
  const makers = [
    () => random.mutate([FROZEN, '#script=echo%20%E2%80%9Chi%F0%9F%98%80']),
    () => frame(Buffer.from(random.mutate(packed), 'latin1')),
    () => frame(deflateRawSync(random.mutate(json.slice(0, 1)), { level: 0, memLevel: 1, windowBits: 9 })),
  ];
  const seen = new Set();
  for (let run = fuzzRuns(3000); run > 0; run--) seen.add(reason(makers[run % 3]()));
  expect([...seen]).toEqual(expect.arrayContaining(['opens', 'truncated', 'altered', 'invalid']));
}, 3_600_000);
