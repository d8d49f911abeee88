import { systemError } from '../../kernel/errors.ts';
import { SIGINT, SIGPIPE } from '../../kernel/signals.ts';
import type { Bytes } from '../../text/bytes.ts';
import { choose } from '../support/choice.ts';
import { quoteIfNeeded } from '../support/quote-name.ts';
import { defineTool } from '../support/tool.ts';
import { orFail } from './streams.ts';

const MODES = ['warn', 'warn-nopipe', 'exit', 'exit-nopipe'];

export const tee = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Copy standard input to standard output and to each FILE.',
  options: {
    append: ['-a --append', 'add to the files instead of replacing them'],
    ignoreInterrupts: ['-i --ignore-interrupts', 'go on after SIGINT'],
    onError: ['-p --output-error[=MODE]', `survive a closed pipe; MODE is one of ${MODES.join(', ')}`],
  },
  *run(tool) {
    const { options, process } = tool;
    const written = options.value('onError') ?? 'warn-nopipe';
    const mode = options.has('onError') ? choose(tool, '--output-error', written, MODES) : '';
    if (mode) process.dispositions.set(SIGPIPE, 'ignore');
    if (options.has('ignoreInterrupts')) process.dispositions.set(SIGINT, 'ignore');
    const outputs = new Map<number, Bytes>([[1, 'standard output']]);
    /** Reports an output's failure, and says whether it ends the tool. */
    const isFatal = (name: Bytes, error: unknown): boolean => {
      const { code, message } = systemError(error);
      if (code === 'EPIPE' && mode !== 'warn' && mode !== 'exit') return false;
      tool.fail(`${quoteIfNeeded(name)}: ${message}`);
      return mode.startsWith('exit');
    };
    for (const name of tool.operands) {
      try {
        outputs.set(yield* process.open(name, options.has('append') ? 'append' : 'write'), name);
      } catch (error) {
        if (isFatal(name, error)) return;
      }
    }
    while (outputs.size > 0) {
      const block = yield* orFail(tool, 'read error', process.read(0));
      if (block === '') return;
      for (const [descriptor, name] of outputs) {
        try {
          yield* process.write(descriptor, block);
        } catch (error) {
          if (isFatal(name, error)) return;
          outputs.delete(descriptor);
        }
      }
    }
  },
});
