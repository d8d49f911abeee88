import { spawn } from '../../kernel/programs.ts';
import type { Task } from '../../kernel/task.ts';
import { TOPICS } from '../../reference/topics.ts';
import type { Bytes } from '../../text/bytes.ts';
import { defineTool, type Tool } from '../support/tool.ts';

const NOT_FOUND = 16;
const SHELL_TOPICS = new Map(Object.entries({ ...TOPICS.keyword, ...TOPICS.builtin }));

/** The command that prints the page. A builtin comes first, since it is what a script gets. */
function commandFor({ process }: Tool, name: Bytes): Bytes[] | undefined {
  if (SHELL_TOPICS.has(name)) return ['/bin/bash', '-c', 'help -m "$1"', 'man', name];
  return process.kernel.programs.has(name) ? [name, '--help'] : undefined;
}

function search(tool: Tool, word: Bytes, exact: boolean): void {
  const programs = tool.process.kernel.programs.names.filter((name) => !SHELL_TOPICS.has(name));
  const lines = [
    ...Array.from(SHELL_TOPICS, ([name, [summary]]) => ({ name, summary, searched: `${name} ${summary}` })),
    ...programs.map((name) => ({ name, summary: `A program; see man ${name}`, searched: name })),
  ].filter(({ name, searched }) => (exact ? name === word : searched.toLowerCase().includes(word.toLowerCase())));
  for (const { name, summary } of lines) tool.out.write(`${`${name} (1)`.padEnd(20)} - ${summary}\n`);
  if (lines.length > 0) return;
  tool.process.printError(`${word}: nothing appropriate.\n`);
  tool.status = NOT_FOUND;
}

export const man = defineTool({
  usage: '[OPTION]... [SECTION] NAME...',
  summary: "Show Shellscope's own help for a builtin or a program. The real manual pages are not here.",
  options: {
    search: ['-k --apropos', 'list the commands that have to do with a word'],
    whatis: ['-f --whatis', 'give one line on each NAME'],
  },
  unsupported: '-a --all -w --where -K --global-apropos -l --local-file -P=PAGER --pager=PAGER',
  *run(tool): Task<void> {
    const { process, options, operands } = tool;
    if (operands.length > 1 && /^\d$/.test(operands[0] ?? '')) operands.shift();
    if (operands.length === 0) {
      process.printError("What manual page do you want?\nFor example, try 'man man'.\n");
      tool.status = 1;
    }
    for (const name of operands) {
      const command = commandFor(tool, name);
      if (options.last('search', 'whatis')) search(tool, name, !options.has('search'));
      else if (command) yield* process.wait(spawn(process, command, new Map([['PATH', '/usr/bin']])));
      else {
        process.printError(`No manual entry for ${name}\n`);
        tool.status = NOT_FOUND;
      }
    }
  },
});
