import { afterEach, expect, test, vi } from 'vitest';
import { fakeStorage } from '../testing/fake-storage.ts';
import { encodeLink } from './encode-link.ts';
import { formatExport, parseExport } from './exports.ts';
import { readEntry, removeEntry, writeEntry } from './library.ts';
import { decodeLink } from './link.ts';
import { scriptSnippet } from './snippet.ts';

afterEach(() => vi.unstubAllGlobals());

const PLAIN = scriptSnippet('echo $x\n');
const WALKTHROUGH = {
  title: 'Quotes',
  notes: [{ file: 'main.sh', line: 1, visit: 1, text: 'Look', pane: 'expansion' }],
};
const WHOLE = {
  ...PLAIN,
  shell: 'dash',
  compare: { shell: 'bash-3.2', script: 'echo "$x"\n', label: 'Quoted' },
  ...WALKTHROUGH,
};
const SAVED = { name: 'A', savedAt: 0, snippet: WHOLE };

/** These three must open for ever. */
const LINK_2 =
  '#v2-156-5a743e92-I9IIsA9VKmAmgfIj2FdQZzbnAVAvUWg2XAYWArrGeEcgn4EIbZzgYwlCpAQQaUyElMSgWpDSzNLwG6rFZzHqSSzJAfkArBIMVAJsHiDug3kShS3gXIa2DdlmcWZzQOOBLFDGBKrxycZsPBiqABhxScMXWAgA';
const FIELDS = String.raw`"name":"A","savedAt":"1970-01-01T00:00:00.000Z","files":[{"name":"main.sh","content":"echo $x\n"}],"args":"","stdin":"","shell":"dash","compare":{"shell":"bash-3.2","script":"echo \"$x\"\n","label":"Quoted"},"title":"Quotes","notes":[{"file":"main.sh","line":1,"visit":1,"text":"Look","pane":"expansion"}]`;
const DRAFT_3 = `{"version":3,${FIELDS}}`;
const EXPORT_2 = `{"format":"shellscope-snippets","version":2,"snippets":[{${FIELDS}}]}`;

test('frozen samples of a link, a draft and an export with a shell, a comparison and notes open whole', () => {
  vi.stubGlobal('localStorage', fakeStorage({ 'shellscope.draft.a': DRAFT_3 }));
  expect(decodeLink(LINK_2)).toEqual(WHOLE);
  expect(readEntry('draft.a')).toEqual({ ...SAVED, key: 'draft.a' });
  expect(parseExport(EXPORT_2)).toEqual([SAVED]);
  removeEntry('draft.a');
  expect(localStorage.getItem('shellscope.draft.a')).toBeNull();
});

test('only what the first release would open with another result takes a later version', () => {
  vi.stubGlobal('localStorage', fakeStorage());
  const versionsOf = (extras) => {
    const saved = { ...SAVED, snippet: { ...PLAIN, ...extras } };
    writeEntry({ ...saved, key: 'draft.a' });
    expect(readEntry('draft.a').snippet).toEqual(saved.snippet);
    const stored = [localStorage.getItem('shellscope.draft.a'), formatExport([saved])];
    return [Number(encodeLink(saved.snippet)[2]), ...stored.map((json) => JSON.parse(json).version)];
  };
  const standIn = { files: [...PLAIN.files, { name: 'stand-ins/curl', content: 'x'.repeat(5000) }] };
  for (const extras of [{ shell: 'bash-5.3' }, { compare: { script: '' } }, standIn])
    expect(versionsOf(extras)).toEqual([2, 3, 2]);
  for (const extras of [{}, WALKTHROUGH]) expect(versionsOf(extras)).toEqual([1, 1, 1]);
  expect(encodeLink({ ...PLAIN, shell: 'bash-5.2' })).toBe(encodeLink(PLAIN));
});

test.each([
  [{ shell: 'zsh' }, 'bash-5.2, bash-5.3, bash-3.2, dash'],
  [{ compare: { shell: null } }, 'unknown shell'],
  [{ compare: { script: 1 } }, 'Its comparison'],
  [{ title: {} }, 'Its title'],
  [{ notes: 'a' }, 'Its notes'],
  [{ notes: [{ line: 0, text: '' }] }, 'Each note'],
  [{ notes: [null] }, 'Each note'],
])('%j is refused with the reason', (extras, reason) => {
  expect(() => encodeLink({ ...PLAIN, ...extras })).toThrow(reason);
});
