import { expect, test } from 'vitest';
import { faultsOf } from './rules.ts';

const faults = (files) => faultsOf(new Map(Object.entries(files)));

test('a layer may import itself and earlier ones', () => {
  expect(faults({ 'views/a.ts': "import './b.ts'; import '../journal/c.ts'; import 'fflate';" })).toEqual([]);
});

test.each([
  "import { b } from '../../views/b.ts';",
  "import type { B } from '../../views/b.ts';",
  "export { b } from '../../views/b.ts';",
  "const é = 'é'; const b = () => import('../../views/b.ts');",
])('a later layer is refused: %s', (text) => {
  expect(faults({ 'engine/trace/a.ts': text })).toEqual([
    'engine/trace/a.ts imports views/b.ts, which engine/trace may not',
  ]);
});

test.each([
  ['the same row', 'engine/text/a.ts', "import '../reference/b.ts';", /may not/],
  ['the shell from a tool', 'engine/tools/a.ts', "import '../variables/b.ts';", /may not/],
  ['React outside the page', 'hints/a.ts', "import 'react';", /no part of the page/],
  ['a folder that the table lacks', 'new/a.ts', '', /in no layer/],
])('%s is refused', (_, path, text, fault) => {
  expect(faults({ [path]: text })).toEqual([expect.stringMatching(fault)]);
});

test('two folders inside one layer may not import each other', () => {
  const one = { 'hints/x/a.ts': "import '../y/b.ts';" };
  expect(faults(one)).toEqual([]);
  expect(faults({ ...one, 'hints/y/deep/c.ts': "import '../../x/d.ts';" })).toEqual([
    expect.stringContaining('hints/y and hints/x import each other'),
  ]);
});
