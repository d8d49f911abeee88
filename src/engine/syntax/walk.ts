import type { Command, Condition, ParameterOperator, Word, WordPart } from './tree.ts';

/** The commands directly inside a command, leaving out those in its words. */
export function childrenOf(command: Command): Command[] {
  switch (command.type) {
    case 'list':
      return command.items.map((item) => item.command);
    case 'pipeline':
      return command.commands;
    case 'and-or':
      return [command.first, ...command.rest.map((item) => item.command)];
    case 'if':
      return command.clauses.flatMap(({ condition, body }) => [condition, body]).concat(command.otherwise ?? []);
    case 'while':
    case 'until':
      return [command.condition, command.body];
    case 'case':
      return command.clauses.map(({ body }) => body);
    default:
      return 'body' in command ? [command.body] : [];
  }
}

/** The words that a command expands itself, with the values of its assignments and its redirections' targets. */
export function wordsOf(command: Command): Word[] {
  const words = ownWords(command);
  return 'redirections' in command ? words.concat(command.redirections.map(({ target }) => target)) : words;
}

function ownWords(command: Command): Word[] {
  switch (command.type) {
    case 'simple':
      return command.assignments.map(({ value }) => value).concat(command.words);
    case 'for':
    case 'select':
      return command.words ?? [];
    case 'arithmetic-for':
      return [command.init, command.test, command.update].filter((word) => word !== undefined);
    case 'case':
      return [command.subject].concat(command.clauses.flatMap(({ patterns }) => patterns));
    case 'arithmetic':
      return [command.expression];
    case 'conditional':
      return operandsOf(command.condition);
    default:
      return [];
  }
}

function operandsOf(condition: Condition): Word[] {
  switch (condition.type) {
    case 'unary':
      return [condition.operand];
    case 'binary':
      return [condition.left, condition.right];
    case 'and':
    case 'or':
      return operandsOf(condition.left).concat(operandsOf(condition.right));
    default:
      return operandsOf(condition.operand);
  }
}

/** Every part of a word at any depth, short of the commands of its substitutions. They are added to `found`. */
export function partsOf({ parts }: Pick<Word, 'parts'>, found: WordPart[] = []): WordPart[] {
  for (const part of parts) {
    found.push(part);
    if (part.type === 'double-quoted') partsOf(part, found);
    else if (part.type === 'arithmetic-expansion') partsOf(part.expression, found);
    else if (part.type === 'array-literal') for (const { word } of part.elements) partsOf(word, found);
    else if (part.type === 'parameter' && part.operator) {
      for (const word of operatorWords(part.operator)) if (word) partsOf(word, found);
    }
  }
  return found;
}

function operatorWords(operator: ParameterOperator): (Word | undefined)[] {
  switch (operator.type) {
    case 'default':
      return [operator.word];
    case 'replace':
      return [operator.pattern, operator.replacement];
    case 'substring':
      return [operator.offset, operator.length];
    case 'transform':
      return [];
    default:
      return [operator.pattern];
  }
}
