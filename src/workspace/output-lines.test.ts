import { expect, test } from 'vitest';
import { offsetOf } from './output-lines.ts';

const OUTPUT = 'same\r\n\x1b[31mred\x1b[0m\tblue\r\nsame\r\n10%\r100%\r\n$ ';
const at = (line, before, twinsBelow = 0) => {
  const offset = offsetOf(OUTPUT, { line, before, twinsBelow });
  return offset === undefined ? undefined : [offset, OUTPUT[offset]];
};

test('of lines that are alike, the one with as many below it is meant', () => {
  expect(at('same', '', 1)).toEqual([0, 's']);
  expect(at('same', 'sa')).toEqual([OUTPUT.lastIndexOf('me'), 'm']);
});

test('colours, tabs and overwritten text do not count', () => {
  expect(at('red     blue', 'red     ')).toEqual([OUTPUT.indexOf('blue'), 'b']);
  expect(at('100%', '')).toEqual([OUTPUT.indexOf('100%'), '1']);
});

test('a line that is not in the output leads nowhere', () => {
  expect(at('other', '')).toBeUndefined();
  expect(at('', '')).toBeUndefined();
});
