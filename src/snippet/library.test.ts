import { afterEach, expect, test, vi } from 'vitest';
import { fakeStorage } from '../testing/fake-storage.ts';
import { formatExport, parseExport, planImport } from './exports.ts';
import { listEntries, MAX_DRAFTS, removeOldDrafts, writeEntry } from './library.ts';
import { scriptSnippet } from './snippet.ts';

afterEach(() => vi.unstubAllGlobals());

const SNIPPET = {
  files: [
    { name: 'main.sh', content: 'echo é\n' },
    { name: 'a.txt', content: 'a\r\n' },
  ],
  args: '"a b"',
  stdin: 'in',
};
const SAVED = { name: 'Greeting', snippet: SNIPPET, savedAt: 1_700_000_000_000 };

/** These two were written by version 0.1.0, and must stay readable. */
const FROZEN_DRAFT = String.raw`{"version":1,"name":"Greeting","savedAt":"2023-11-14T22:13:20.000Z","copy":true,"files":[{"name":"main.sh","content":"echo é\n"},{"name":"a.txt","content":"a\r\n"}],"args":"\"a b\"","stdin":"in"}`;
const FROZEN_EXPORT = String.raw`{"format":"shellscope-snippets","version":1,"snippets":[{"name":"Greeting","savedAt":"2023-11-14T22:13:20.000Z","files":[{"name":"main.sh","content":"echo é\n"},{"name":"a.txt","content":"a\r\n"}],"args":"\"a b\"","stdin":"in"}]}`;

test('a frozen draft is read, and written the same', () => {
  vi.stubGlobal('localStorage', fakeStorage({ 'shellscope.draft.a': FROZEN_DRAFT }));
  const [draft] = listEntries('draft');
  expect(draft).toEqual({ ...SAVED, copy: true, key: 'draft.a' });
  writeEntry({ ...draft, key: 'draft.b' });
  expect(localStorage.getItem('shellscope.draft.b')).toBe(FROZEN_DRAFT);
});

test('a frozen export is read, and written the same', () => {
  expect(parseExport(FROZEN_EXPORT)).toEqual([SAVED]);
  expect(JSON.parse(formatExport([SAVED]))).toEqual(JSON.parse(FROZEN_EXPORT));
});

test.each([
  ['echo hi', 'not a Shellscope export'],
  ['{"a":1}', 'not a Shellscope export'],
  [FROZEN_EXPORT.slice(0, 99), 'cut short'],
  [FROZEN_EXPORT.replace('"version":1', '"version":3'), 'newer version'],
  [FROZEN_EXPORT.replace('main.sh', 'x.sh'), 'Snippet 1 is not valid. Its first file must be main.sh.'],
])('a bad export is refused with the reason', (text, reason) => {
  expect(parseExport(text)).toContain(reason);
});

test('an import replaces nothing, and adds nothing the second time', () => {
  const incoming = [SAVED, { ...SAVED, snippet: scriptSnippet('other') }, { ...SAVED, name: '__proto__' }];
  const added = planImport(incoming, [SAVED]);
  expect(added.map(({ name }) => name)).toEqual(['Greeting (2)', '__proto__']);
  expect(planImport(incoming, [SAVED, ...added])).toEqual([]);
});

test('only the oldest drafts of a kind are removed, and never a record that cannot be read', () => {
  const newer = FROZEN_DRAFT.replace('"version":1', '"version":4');
  vi.stubGlobal('localStorage', fakeStorage({ 'shellscope.draft.newer': newer }));
  writeEntry({ ...SAVED, key: 'draft.own', savedAt: 1 });
  for (let at = 0; at <= MAX_DRAFTS; at++) writeEntry({ ...SAVED, key: `draft.${at}`, savedAt: 10 + at, copy: true });
  removeOldDrafts();
  expect(
    listEntries('draft')
      .map(({ key }) => key)
      .slice(-2),
  ).toEqual(['draft.1', 'draft.own']);
  expect(localStorage.getItem('shellscope.draft.newer')).toBe(newer);
});
