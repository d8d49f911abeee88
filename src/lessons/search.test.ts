import { expect, test } from 'vitest';
import { lessons } from './index.ts';
import { searchLessons } from './search.ts';

const ids = (query: string) => searchLessons(lessons, query).map(({ id }) => id);

test.each([
  ['NAMEREF', 'namerefs'],
  ['##', 'trimming'],
  ['"$@"', 'all-arguments'],
  ['array  return', 'returning-arrays'],
  ['octal', 'arithmetic'],
])('%s finds %s first', (query, id) => expect(ids(query)[0]).toBe(id));

test('every word must be there, and no word finds everything', () => {
  expect(ids('octal nameref')).toEqual([]);
  expect(searchLessons(lessons, ' ')).toEqual(lessons);
});
