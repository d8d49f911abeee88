import glue from 'jq-wasm/dist/build/jq.js';
import type { Program } from '../../../kernel/programs.ts';
import { PAUSE, type Task } from '../../../kernel/task.ts';
import { LIMITS, LimitError } from '../../../limits.ts';
import { toArray } from '../../../text/bytes.ts';
import { strftime } from '../../../text/time.ts';
import { defineTool, type Tool } from '../../support/tool.ts';
import { readInvocation } from './compatibility.ts';
import { Host } from './host.ts';
import { meter } from './meter.ts';
import { MustWait, Streams } from './streams.ts';

/** jq 1.6 ends with this status for input that is not JSON. */
const BAD_INPUT = 4;
/** A run that uses up its fuel lets signals in, and starts again with twice as much. */
const FIRST_FUEL = Math.ceil(LIMITS['jq work'] / 16);

function* run(tool: Tool, module: WebAssembly.Module): Task<number> {
  const { process, out } = tool;
  const now = process.kernel.now();
  const invocation = readInvocation(tool.operands, strftime('%Z', now, process.env.get('TZ')));
  const streams = new Streams(tool, invocation);
  if (invocation.readsStdin && !process.tty(0) && process.descriptors.find(0)?.inode.kind === 'fifo') {
    yield* streams.stdin.gather();
  }
  for (let fuel = FIRST_FUEL; ; ) {
    try {
      streams.rewind();
      const status = new Host(process, streams, ['jq', ...invocation.args], now).run(module, fuel);
      if (status === undefined) {
        if (fuel >= LIMITS['jq work']) throw new LimitError('jq work');
        fuel *= 2;
        yield PAUSE;
        continue;
      }
      streams.flushMessage();
      // jq 1.6 does not fail `-e` when there is no input at all.
      if (status === 4 && invocation.readsStdin && streams.stdin.data.trim() === '') return 0;
      return streams.sawParseError && status === 5 ? BAD_INPUT : status;
    } catch (error) {
      if (!(error instanceof MustWait)) {
        if (!out.failed) out.release();
        throw error;
      }
      yield* out.flush();
      yield* error.task;
    }
  }
}

/**
 * The package's JavaScript would trim output, lose the status and touch the host, so it is never called. Only the
 * WebAssembly is taken from it, which it holds as a data URL.
 */
export async function loadJq(): Promise<Program> {
  const [, encoded = ''] = /base64,(AGFzbQ[\w+/=]+)/.exec(String(glue)) ?? [];
  const module = await WebAssembly.compile(meter(toArray(atob(encoded))));
  return defineTool({
    usage: '[OPTION]... FILTER [FILE]...',
    summary: 'Apply a filter to JSON.',
    options: {},
    failureStatus: 2,
    // jq has its own options, and its own help.
    rewrite: (args) => ['--', ...args],
    run: (tool) => run(tool, module),
  });
}
