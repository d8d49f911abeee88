import { expect, test } from 'vitest';
import { bashKeyOrder } from './hash-order.ts';

test('keys come in the order that Bash lists them', () => {
  const keys = 'width height depth a b c 10 2 net/in'.split(' ');
  expect(bashKeyOrder(keys).join(' ')).toBe('net/in width 2 c b a height depth 10');
});
