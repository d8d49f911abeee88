import { afterEach, expect, test, vi } from 'vitest';
import { loadHistory, saveHistory } from './history.ts';

const VERSION_1 = '{"version":1,"lines":["ls","echo Ã©"]}';

function stubStorage(items) {
  vi.stubGlobal('localStorage', {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => items.set(key, text),
  });
  return items;
}

afterEach(() => vi.unstubAllGlobals());

test('the stored format stays readable', () => {
  stubStorage(new Map([['shellscope.history', VERSION_1]]));
  const lines = loadHistory();
  expect(lines).toEqual(['ls', 'echo \xc3\xa9']);
  const items = stubStorage(new Map());
  saveHistory([], lines);
  expect(items.get('shellscope.history')).toBe(VERSION_1);
});

test('without storage, or with damaged storage, the history lasts as long as the page', () => {
  saveHistory(loadHistory(), ['pwd']);
  expect(loadHistory()).toEqual(['pwd']);
  stubStorage(new Map([['shellscope.history', '{"version":1,"li']]));
  expect(loadHistory()).toEqual(['pwd']);
});

test("two shells keep each other's lines, and each can delete its own", () => {
  stubStorage(new Map([['shellscope.history', '{"version":1,"lines":["old"]}']]));
  saveHistory(['old'], ['old', 'one']);
  saveHistory(['old'], ['old', 'two']);
  saveHistory(['old', 'one'], ['old', 'one', 'old']);
  expect(loadHistory()).toEqual(['old', 'one', 'two', 'old']);
  saveHistory(['old', 'one', 'old'], []);
  expect(loadHistory()).toEqual(['two']);
});
