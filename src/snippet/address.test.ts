import { expect, test } from 'vitest';
import { originalAddress } from './address.ts';
import { encodeLink } from './encode-link.ts';
import { decodeLink } from './link.ts';
import { scriptSnippet } from './snippet.ts';

const SITE = 'https://example.org/shell/';
const snippet = scriptSnippet('echo "$? #1 100%" & wait');
const FRAGMENTS = [encodeLink(snippet), `#script=${encodeURIComponent(snippet.files[0].content)}`];

test.each([
  ['a tracker', (fragment) => `${SITE}${fragment}?utm_source=mail`],
  ['several trackers', (fragment) => `${SITE}${fragment}&utm_source=mail&fbclid=a-b_c`],
  ['%23', (fragment) => SITE + fragment.replace('#', '%23')],
  ['%23 after a query', (fragment) => `${SITE}?embed${fragment.replace('#', '%23')}`],
  ['a second encoding', (fragment) => SITE + encodeURIComponent(fragment)],
  ['both', (fragment) => `${SITE}${fragment.replace('#', '%23')}?utm_source=mail`],
])('a link opens in spite of %s', (_, damage) => {
  for (const fragment of FRAGMENTS) expect(decodeLink(damage(fragment))).toEqual(snippet);
});

test("a lesson's link is restored too", () => {
  expect(originalAddress(`${SITE}?present%23lesson=quoting?utm_source=mail`)).toBe(`${SITE}?present#lesson=quoting`);
});

test.each([
  'echo $?',
  'u=http://a/?utm_source=mail',
  'a&b=1',
  'echo%20%23v1-2',
  'echo #v1-a?b=c',
  'echo #lesson=a&b=c',
])('a script that was written by hand stays whole: %s', (text) =>
  expect(originalAddress(`${SITE}#script=${text}`)).toBe(`${SITE}#script=${text}`),
);

test('a link that is cut short is still refused', () => {
  expect(() => decodeLink(`${FRAGMENTS[0].slice(0, -3)}?utm_source=mail`)).toThrow('cut short');
});
