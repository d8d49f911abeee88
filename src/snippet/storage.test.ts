import { afterEach, expect, test, vi } from 'vitest';
import { fakeStorage } from '../testing/fake-storage.ts';
import { readStored, storedKeys, writeStored } from './storage.ts';

afterEach(() => vi.unstubAllGlobals());

test('a record is stored with its version, and read only at that version', () => {
  vi.stubGlobal('localStorage', fakeStorage());
  expect(writeStored('localStorage', 'a', { done: [1] })).toBeUndefined();
  expect(localStorage.getItem('shellscope.a')).toBe('{"version":1,"done":[1]}');
  expect(readStored('localStorage', 'a')?.done).toEqual([1]);
  expect(readStored('localStorage', 'a', 2)).toBeUndefined();
  writeStored('localStorage', 'a', undefined);
  expect(localStorage.getItem('shellscope.a')).toBeNull();
});

test('a record of a later version is neither overwritten nor removed', () => {
  vi.stubGlobal('localStorage', fakeStorage());
  writeStored('localStorage', 'a', { x: 1 }, 2);
  expect(writeStored('localStorage', 'a', { x: 2 })).toBe('newer');
  expect(writeStored('localStorage', 'a', undefined)).toBe('newer');
  expect(readStored('localStorage', 'a', 2)?.x).toBe(1);
});

test('keys are listed by prefix, and damaged records read as absent', () => {
  vi.stubGlobal('localStorage', fakeStorage({ 'shellscope.d.1': '{', 'shellscope.e': '1', 'd.2': '' }));
  expect(storedKeys('localStorage', 'd.')).toEqual(['d.1']);
  expect(readStored('localStorage', 'd.1')).toBeUndefined();
});

test('full and blocked storage are told apart', () => {
  vi.stubGlobal('localStorage', fakeStorage({}, 20));
  expect(writeStored('localStorage', 'a', { text: 'x'.repeat(20) })).toBe('full');
  vi.stubGlobal('localStorage', undefined);
  expect(writeStored('localStorage', 'a', {})).toBe('blocked');
  expect(storedKeys('localStorage', '')).toEqual([]);
});
