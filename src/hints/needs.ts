import { decode } from '../engine/text/bytes.ts';
import type { Replay } from './facts/replay.ts';
import type { Needs } from './hint.ts';
import type { Watcher } from './rule.ts';

/** Notes the first place where the script itself looks for arguments, if it was given none. */
export function watchArguments(run: Replay, found: (need: Needs['arguments']) => void): Watcher {
  let settled = false;
  return {
    parameter({ part }, _word, entry) {
      if (settled || !/^[1-9@*#]$/.test(part.name) || entry.step.source.kind === 'prompt') return;
      if (run.callAround(entry) || run.childShellOf(entry)) return;
      settled = true;
      if (!run.hadArguments) found({ parameter: decode(`$${part.name}`), line: entry.step.line });
    },
  };
}
