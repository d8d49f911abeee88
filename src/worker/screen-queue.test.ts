import { expect, test } from 'vitest';
import { ScreenQueue } from './screen-queue.ts';

test('a large write goes out only as fast as it is acknowledged, and can be dropped', () => {
  const queue = new ScreenQueue();
  queue.add('x'.repeat(1_000_000), 1);
  const { length } = queue.take();
  expect(queue.take()).toBe('');
  queue.acknowledge(100);
  expect(queue.take()).toHaveLength(100);
  expect(queue.discardFlood()).toBe(1_000_000 - length - 100);
  expect(queue.sizeAt(2)).toBe(length + 100);
});

test('it knows how much was written before each mark', () => {
  const queue = new ScreenQueue();
  queue.add('ab', 3);
  queue.add('c', 3);
  queue.add('de', 7);
  expect([3, 4, 7, 8].map((mark) => queue.sizeAt(mark))).toEqual([0, 3, 3, 5]);
});
