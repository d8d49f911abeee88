import { afterEach, expect, test, vi } from 'vitest';
import { fakeStorage } from '../testing/fake-storage.ts';
import { readEntry, removeEntry, writeEntry } from './library.ts';

afterEach(() => vi.unstubAllGlobals());

const draft = (key, data, script = 'wc data') => ({
  key: `draft.${key}`,
  name: '',
  savedAt: 1000,
  snippet: {
    files: [
      { name: 'main.sh', content: script },
      { name: 'data', content: data },
    ],
    args: '',
    stdin: '',
  },
});
const [DATA, OTHER] = ['é\n'.repeat(300_000), 'b'.repeat(600_000)];
const storedKeys = () => Object.keys(localStorage).map((key) => key.split('.')[1]);

test('a frozen draft of version 2 is read', () => {
  const items = {
    'shellscope.draft.a':
      '{"version":2,"name":"","savedAt":"1970-01-01T00:00:01.000Z","files":[{"name":"main.sh","content":"wc data"},{"name":"data","content":0}],"args":"","stdin":"","texts":["4096-1"]}',
    'shellscope.text.4096-1': `{"version":1,"text":"${'a'.repeat(4096)}"}`,
  };
  vi.stubGlobal('localStorage', fakeStorage(items));
  expect(readEntry('draft.a')).toEqual(draft('a', 'a'.repeat(4096)));
});

test('twenty drafts with one large file need room for it once, until the last of them goes', () => {
  vi.stubGlobal('localStorage', fakeStorage({}, 1_000_000));
  const drafts = Array.from({ length: 20 }, (_, visit) => draft(visit, DATA, `echo ${visit}`));
  for (const entry of drafts) expect(writeEntry(entry)).toBeUndefined();
  for (const entry of drafts) {
    expect(readEntry(entry.key)).toEqual(entry);
    removeEntry(entry.key);
  }
  expect(storedKeys()).toEqual([]);
});

test('an edit to a large file needs no room for two, and one that does not fit loses nothing', () => {
  vi.stubGlobal('localStorage', fakeStorage({}, 1_000_000));
  writeEntry(draft('a', DATA));
  expect(writeEntry(draft('a', OTHER))).toBeUndefined();
  expect(writeEntry(draft('a', OTHER + DATA))).toBe('full');
  expect(readEntry('draft.a')).toEqual(draft('a', OTHER));
  expect(writeEntry(draft('a', 'short'))).toBeUndefined();
  expect(storedKeys()).toEqual(['draft']);
});

test('two texts with the same hash stay apart', () => {
  vi.stubGlobal('localStorage', fakeStorage());
  const drafts = [draft('a', `${OTHER}Aa`), draft('b', `${OTHER}BB`)];
  drafts.forEach(writeEntry);
  expect(drafts.map(({ key }) => readEntry(key))).toEqual(drafts);
});
