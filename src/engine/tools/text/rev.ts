import type { Task } from '../../kernel/task.ts';
import { type Bytes, fromArray, isAscii } from '../../text/bytes.ts';
import { charSize } from '../../text/utf8.ts';
import { eachInput } from '../support/inputs.ts';
import { defineTool, ToolError } from '../support/tool.ts';
import { eachLine } from './streams.ts';

/** Gives nothing if the line has a byte that is no character in the locale. */
function reversed(line: Bytes, utf8: boolean): Bytes | undefined {
  if (line.length < 256 && isAscii(line)) {
    let result = '';
    for (let at = line.length - 1; at >= 0; at--) result += line[at];
    return result;
  }
  const result = new Uint8Array(line.length);
  for (let at = 0, size = 0; at < line.length; at += size) {
    size = utf8 ? charSize(line, at) : 1;
    if (size === 1 && line.charCodeAt(at) >= 0x80) return undefined;
    for (let byte = 0; byte < size; byte++) result[line.length - at - size + byte] = line.charCodeAt(at + byte);
  }
  return fromArray(result);
}

export const rev = defineTool({
  usage: '[FILE]...',
  summary: 'Reverse the characters of each line.',
  options: {},
  *run(tool) {
    const { utf8 } = tool.process;
    function* reverse(descriptor: number, name: Bytes): Task<void> {
      let count = 0;
      yield* eachLine(tool, descriptor, '\n', (line, terminated) => {
        const text = reversed(line, utf8);
        const shown = descriptor === 0 ? 'stdin' : name;
        if (text === undefined)
          throw new ToolError(`${shown}: ${count}: Invalid or incomplete multibyte or wide character`);
        tool.out.write(terminated ? `${text}\n` : text);
        count++;
      });
    }
    // To `rev`, `-` is the name of a file.
    const names = tool.operands.map((name) => (name === '-' ? './-' : name));
    yield* eachInput(tool, names, reverse, (name, { message }, opened) =>
      tool.fail(`${opened ? `${name}: 0` : `cannot open ${name === './-' ? '-' : name}`}: ${message}`),
    );
  },
});
