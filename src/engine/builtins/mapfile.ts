import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import { readThrough } from '../interpreter/input.ts';
import { runSource } from '../interpreter/source.ts';
import { call, PAUSE } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { singleQuote } from '../text/quoting.ts';
import { assignElementOf, assignList, toArray } from '../variables/assign.ts';
import { Arguments, chosenInput } from './arguments.ts';
import { listTarget } from './read.ts';

/** `mapfile` and `readarray`. */
export const mapfile: Builtin = function* (shell, argv) {
  const options = new Arguments(argv, 'd:u:n:O:tC:c:s:', shell);
  const { variables, process } = shell;
  const { file } = chosenInput(shell, options);
  const limit = options.count('n', 'line-count') || Infinity;
  const origin = options.count('O', 'origin') ?? 0;
  const skipped = options.count('s', 'line-count') ?? 0;
  const quantum = options.count('c', 'quantum') ?? 5000;
  if (quantum === 0) throw new BuiltinError({ kind: 'not-a-number', word: '0', as: 'quantum' });
  const callback = options.value('C');
  const delimiter = (options.value('d') ?? '\n')[0] ?? '\0';
  const trimmed = options.has('t');
  const [name = 'MAPFILE'] = options.operands;
  if (name === '') throw new BuiltinError({ kind: 'missing-operand', what: 'array' }, 2);
  if (options.has('O')) toArray(variables, listTarget(shell, name), false);
  else assignList(variables, listTarget(shell, name), []);

  const lines: Bytes[] = [];
  shell.step?.notes.push({ type: 'mapfile', name, delimiter, trimmed, origin, lines });
  for (let count = -skipped; count < limit && file?.readable && file.inode.kind !== 'directory'; count++) {
    const line = yield* readThrough(shell, file, delimiter);
    if (line === '') break;
    if (process.tick()) yield PAUSE;
    if (count < 0) continue;
    const kept = trimmed && line.endsWith(delimiter) ? line.slice(0, -1) : line;
    const value = kept.includes('\0') ? kept.slice(0, kept.indexOf('\0')) : kept;
    if (callback !== undefined && (count + 1) % quantum === 0) {
      const text = `${callback} ${origin + count} ${singleQuote(value)}`;
      yield* call(runSource(shell, { kind: 'eval', name: shell.source.name, text }, { line: shell.line }));
    }
    assignElementOf(variables, listTarget(shell, name), origin + count, value, false);
    if (shell.step) lines.push(value);
  }
  return 0;
};
