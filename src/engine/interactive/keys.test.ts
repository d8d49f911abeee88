import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { openPlayground } from '../../testing/playground.ts';
import { Screen } from '../../testing/screens.ts';
import { emacsKeymap } from './editor/keymap.ts';

/** Without the keys that end the line, leave it, or take the next key as their own. */
const LEAVES = /accept|comment|operate|complet|clear|search|quoted|paste|expand|argument|^delete-char$/;
const EDITING = [...emacsKeymap()].filter(([, { value }]) => !LEAVES.test(value)).map(([keys]) => keys);
const TEXT = [
  'a',
  'some words ',
  '日本語',
  'e\u0301',
  '😀',
  '\x16\x01',
  '\x16\t',
  '\x1b[200~one\rtwo\x1b[201~',
  '\x1b[3~',
];

async function open() {
  const screen = new Screen();
  screen.terminal.resize(23, 200);
  const faults = [];
  const setup = { columns: 23, rows: 200, history: ['echo one two', 'a\nb'] };
  const session = openPlayground((data) => screen.terminal.write(data), setup, {
    fault: (error) => faults.push(error),
  });
  await vi.waitFor(() => expect(session.activity()).toBe('prompt'), { timeout: 30_000, interval: 1 });
  return { screen, session, faults };
}

test('after any editing, the screen is what a full redraw gives', { timeout: 120_000 }, async () => {
  const keys = fc.array(fc.oneof(fc.constantFrom(...EDITING), fc.constantFrom(...TEXT)), {
    minLength: 10,
    maxLength: 30,
  });
  const property = fc.asyncProperty(keys, async (sequence) => {
    const { screen, session, faults } = await open();
    for (const key of [...sequence, '\x07']) {
      session.type(key);
      await new Promise((resolve) => setImmediate(resolve));
    }
    await session.rest();
    const edited = await screen.rows();
    session.type('\x0c');
    await session.rest();
    session.close();
    expect([faults, edited]).toEqual([[], await screen.rows()]);
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 30) });
});

test('no bytes from the keyboard break the editor', { timeout: 120_000 }, async () => {
  const bytes = fc.array(fc.oneof(fc.nat(255), fc.nat(31), fc.constant(27)), { minLength: 50, maxLength: 200 });
  const property = fc.asyncProperty(bytes, async (codes) => {
    const { session, faults } = await open();
    session.playground.type(String.fromCharCode(...codes).replaceAll('\x03', ''));
    await session.rest();
    session.playground.stop();
    await vi.waitFor(() => expect(session.activity()).toBe('prompt'), { timeout: 30_000, interval: 1 });
    session.close();
    expect(faults).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 30) });
});
