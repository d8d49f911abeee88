import type { TestProblem } from '../../dialect/problems.ts';
import type { Program } from '../../kernel/programs.ts';
import { evaluateTest, TestError } from '../../kernel/test-expression.ts';
import type { Bytes } from '../../text/bytes.ts';
import { quoteValue } from '../support/quote-name.ts';
import { defineTool, ToolError } from '../support/tool.ts';

function testProgram(bracket: boolean): Program {
  return defineTool({
    usage: bracket ? 'EXPRESSION ]' : 'EXPRESSION',
    summary: 'Compare strings or numbers, or examine files. The status is 0 if the expression is true.',
    options: {},
    failureStatus: 2,
    // Only `[ --help` and `[ --version` are options: `test --help` tests a string.
    rewrite: (args) =>
      bracket && args.length === 1 && /^--(help|version)$/.test(args[0] ?? '') ? args : ['--', ...args],
    run({ process, operands }): number {
      const quote = (argument: Bytes): Bytes => quoteValue(argument, process.utf8);
      if (bracket && operands.pop() !== ']') throw new ToolError(describe({ kind: 'test-bracket' }, quote));
      try {
        return evaluateTest(process, operands, { bracket, coreutils: true }) ? 0 : 1;
      } catch (error) {
        throw error instanceof TestError ? new ToolError(describe(error.problem, quote)) : error;
      }
    },
  });
}

function describe(problem: TestProblem, quote: (argument: Bytes) => Bytes): Bytes {
  switch (problem.kind) {
    case 'test-bracket':
      return `missing ${quote(']')}`;
    case 'test-integer':
      return `invalid integer ${quote(problem.word)}`;
    case 'test-operator':
      return `${quote(problem.word)}: ${problem.expected} operator expected`;
    case 'test-leftover':
      return `extra argument ${quote(problem.word)}`;
    case 'test-operand':
      return `missing argument after ${quote(problem.last)}`;
    case 'test-parenthesis':
      return `${quote(')')} expected${problem.found === undefined ? '' : `, found ${quote(problem.found)}`}`;
  }
}

export const test = testProgram(false);
export const bracket = testProgram(true);
