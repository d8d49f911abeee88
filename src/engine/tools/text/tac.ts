import { PAUSE, type Task } from '../../kernel/task.ts';
import { compileRegex, RegexError } from '../../pattern/regex.ts';
import type { Bytes } from '../../text/bytes.ts';
import { isContinuation } from '../../text/utf8.ts';
import { eachInput } from '../support/inputs.ts';
import { quoteIfNeeded, quoteName } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';

/** The end of the separator that starts at `at` and ends by `limit`, or -1. */
type Matcher = (text: Bytes, at: number, limit: number) => number;

function regexMatcher(source: Bytes, utf8: boolean): Matcher {
  if (source === '') throw new ToolError('separator cannot be empty');
  try {
    const regex = compileRegex(source, { syntax: 'basic', dialect: 'tac', utf8 });
    return (text, at, limit) => {
      if (utf8 && isContinuation(text, at)) return -1;
      return regex.endFrom(text.slice(0, limit), at);
    };
  } catch (error) {
    throw error instanceof RegexError ? new ToolError(error.message) : error;
  }
}

function* reverse({ options, out, process }: Tool, text: Bytes, match: Matcher): Task<void> {
  const before = options.has('before');
  let unprinted = text.length;
  for (let limit = text.length, at = limit - 1; at >= 0; at--) {
    if (process.tick()) yield PAUSE;
    const end = match(text, at, limit);
    if (end < 0) continue;
    out.write(text.slice(before ? at : end, unprinted));
    unprinted = before ? at : end;
    limit = at;
    if (out.full) yield* out.flush();
  }
  out.write(text.slice(0, unprinted));
}

export const tac = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Print the lines of each FILE, or of standard input, from the last to the first.',
  options: {
    before: ['-b --before', 'a separator belongs to what follows it'],
    regex: ['-r --regex', 'the separator is a regular expression'],
    separator: ['-s --separator=TEXT', 'split at TEXT, not at a newline'],
  },
  *run(tool) {
    const written = tool.options.value('separator') ?? '\n';
    const separator = written || '\0';
    const match: Matcher = tool.options.has('regex')
      ? regexMatcher(written, tool.process.utf8)
      : (text, at, limit) =>
          at + separator.length <= limit && text.startsWith(separator, at) ? at + separator.length : -1;
    yield* eachInput(
      tool,
      tool.operands,
      function* (descriptor) {
        yield* reverse(tool, yield* tool.process.readAll(descriptor), match);
      },
      (name, { message }, opened) =>
        tool.fail(
          `${opened ? `${quoteIfNeeded(name)}: read error` : `failed to open ${quoteName(name)} for reading`}: ${message}`,
        ),
    );
  },
});
