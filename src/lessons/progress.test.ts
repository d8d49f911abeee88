import { afterEach, expect, test, vi } from 'vitest';
import { fakeStorage } from '../testing/fake-storage.ts';
import { readProgress, writeProgress } from './progress.ts';

const KEY = 'shellscope.lesson.quoting';
/** Learners' browsers hold records like this one. It must never be changed. */
const FROZEN = '{"version":1,"choice":"`a b`","attempt":"echo \\"$1\\"\\n","solved":true}';

afterEach(() => vi.unstubAllGlobals());

test('version 1 is read and written as it always was', () => {
  vi.stubGlobal('localStorage', fakeStorage({ [KEY]: FROZEN }));
  expect(readProgress('quoting')).toEqual({ choice: '`a b`', attempt: 'echo "$1"\n', solved: true });
  writeProgress('quoting', undefined);
  expect(readProgress('quoting')).toEqual({});
  for (const change of [{ choice: '`a b`' }, { attempt: 'echo "$1"\n' }, { solved: true }])
    writeProgress('quoting', change);
  expect(localStorage.getItem(KEY)).toBe(FROZEN);
});

test('damaged fields are left out, and a later version is left alone', () => {
  vi.stubGlobal('localStorage', fakeStorage({ [KEY]: '{"version":1,"choice":3,"attempt":[],"solved":true}' }));
  expect(readProgress('quoting')).toEqual({ solved: true });
  localStorage.setItem(KEY, '{"version":2}');
  expect(writeProgress('quoting', { solved: true })).toBe('newer');
});
