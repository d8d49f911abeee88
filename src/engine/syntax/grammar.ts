import { intern } from '../text/intern.ts';
import { extended, shortList } from '../text/short-list.ts';
import { badName, COMPOUND_COMMANDS, type CompoundCommand, requireWord } from './compound.ts';
import { openHereDocument } from './here-documents.ts';
import type { Input } from './input.ts';
import { Lexer } from './lexer.ts';
import { isName, SPECIAL_BUILTINS } from './names.ts';
import { Expect, type Token } from './tokens.ts';
import type {
  AndOr,
  Argument,
  Assignment,
  Command,
  Coprocess,
  FunctionDefinition,
  List,
  Pipeline,
  Redirection,
  RedirectionOperator,
  SimpleCommand,
  Word,
} from './tree.ts';

const STARTS_REDIRECTION = new Set('< > >> >| <> <& >& &> &>> << <<- <<< descriptor variable'.split(' ').map(intern));
const STARTS_COMMAND = new Set([
  ...STARTS_REDIRECTION,
  ...COMPOUND_COMMANDS.keys(),
  ...'word assignment function coproc ! time'.split(' ').map(intern),
]);

const ENDS_LIST = new Set('end \n ) ;; } do done elif else esac fi then'.split(' '));

/** A simple command lacks most of its lists, and a tree is kept for long. Nothing is added to this one. */
const NONE: never[] = [];

/** Lists, pipelines, simple commands and definitions, by recursive descent. */
export class Grammar {
  readonly lexer: Lexer;
  openBraces = 0;

  constructor(private readonly input: Input) {
    this.lexer = new Lexer(input, () => this.list());
  }

  /** The commands up to a newline that ends them, or nothing at the end of the input. */
  completeCommand(): List | undefined {
    const { lexer } = this;
    lexer.startCommand();
    this.openBraces = 0;
    if (lexer.skipNewlines().type === 'end') return undefined;
    const list = this.list(true);
    if (list.items.length > 0 && (lexer.accept('\n') || lexer.accept('end'))) return list;
    lexer.skipToHereDocuments();
    throw lexer.unexpected();
  }

  /** A list that may be empty. It ends before the first token that starts no command. */
  list(oneLine = false): List {
    const { lexer } = this;
    const { start } = lexer.skipNewlines();
    const list: List = { type: 'list', start, end: start, line: this.input.line, items: shortList() };
    while (STARTS_COMMAND.has((oneLine ? lexer.peek() : lexer.skipNewlines()).type)) {
      const command = this.andOr();
      const { type, end } = lexer.peek();
      const separator = type === ';' || type === '&' || type === '\n' ? type : '';
      list.items.push({ command, separator });
      list.end = separator === '&' ? end : command.end;
      if (separator === '' || (oneLine && separator === '\n')) return list;
      lexer.take();
    }
    // To dash, what neither starts a command nor can end a list is out of place whatever encloses it.
    if (this.input.has.ashGrammar && !ENDS_LIST.has(lexer.peek().type)) throw lexer.unexpected();
    return list;
  }

  /** A list with at least one command. */
  body(): List {
    const list = this.list();
    // At the end of the input, dash names the word that would close the list.
    const excused = this.input.has.ashGrammar && this.lexer.peek().type === 'end';
    if (list.items.length === 0 && !excused) throw this.lexer.unexpected();
    return list;
  }

  bracedBody(): List {
    this.openBraces++;
    const body = this.body();
    this.openBraces--;
    return body;
  }

  private andOr(): Command {
    const { lexer } = this;
    const first = this.pipeline();
    let chain: AndOr | undefined;
    for (let operator = lexer.peek().type; operator === '&&' || operator === '||'; operator = lexer.peek().type) {
      lexer.take();
      lexer.skipNewlines();
      const command = this.pipeline();
      chain ??= { type: 'and-or', start: first.start, end: first.end, line: first.line, first, rest: [] };
      chain.rest.push({ operator, command });
      chain.end = command.end;
    }
    return chain ?? first;
  }

  private pipeline(): Command {
    const { lexer } = this;
    const { start, type } = lexer.peek();
    const prefixed = type === '!' || type === 'time';
    const first = prefixed ? undefined : this.command();
    if (first && !isPipe(lexer.peek())) return first;
    const line = first?.line ?? this.input.line;
    const pipeline: Pipeline = { type: 'pipeline', start, end: start, line, commands: [], negated: false };
    if (prefixed && !this.prefixes(pipeline)) return pipeline;
    let command = first ?? this.command();
    pipeline.commands.push(command);
    while (isPipe(lexer.peek())) {
      const pipe = lexer.take();
      if (pipe.type === '|&') redirectErrors(command, pipe);
      lexer.skipNewlines(Expect.reserved | Expect.assignment);
      command = this.command();
      pipeline.commands.push(command);
    }
    pipeline.end = command.end;
    return pipeline;
  }

  /** Reads any `!` and `time -p --`. Returns whether a command follows. */
  private prefixes(pipeline: Pipeline): boolean {
    const { lexer } = this;
    while (lexer.peek().type === '!' || lexer.peek().type === 'time') {
      const { type, end } = lexer.take();
      pipeline.end = end;
      if (type === '!') {
        pipeline.negated = !pipeline.negated;
        if (this.input.has.ashGrammar) return true;
        continue;
      }
      pipeline.time ??= 'default';
      for (const option of ['-p', '--']) {
        if (lexer.peek().text !== option) continue;
        pipeline.end = lexer.take().end;
        pipeline.time = 'posix';
        lexer.expect = Expect.command;
      }
    }
    const { type } = lexer.peek();
    return type !== ';' && type !== '\n' && type !== 'end';
  }

  private command(): Command {
    const { lexer } = this;
    const { type, start } = lexer.peek();
    if (type === 'word') {
      const word = requireWord(lexer);
      const { has, line } = this.input;
      if (!lexer.accept('(')) return has.ashGrammar ? { ...this.simpleCommand(word), line } : this.simpleCommand(word);
      lexer.require(')');
      if (
        has.ashGrammar &&
        (!isName(word.text) || (SPECIAL_BUILTINS.has(word.text) && word.text !== 'source') || word.text === 'local')
      )
        throw badName(lexer, 'function', word);
      return this.functionBody(start, word);
    }
    if (type === 'function') return this.functionDefinition();
    if (type === 'coproc') return this.coprocess();
    return COMPOUND_COMMANDS.has(type) ? this.compoundCommand() : this.simpleCommand();
  }

  private compoundCommand(): CompoundCommand {
    const { lexer, input } = this;
    const parse = COMPOUND_COMMANDS.get(lexer.peek().type);
    if (!parse) throw lexer.unexpected();
    input.enter();
    input.open.push({ keyword: lexer.peek().type, line: input.line });
    const command = parse(this);
    command.firstLine = input.open.pop()?.line;
    input.leave();
    while (STARTS_REDIRECTION.has(lexer.peek().type)) command.end = this.redirection(command.redirections);
    return command;
  }

  /**
   * Its line is the one that Bash is on when it knows that this is a simple command: after a first assignment or
   * redirection, but only after the token that follows a first word, which could have been the `(` of a definition.
   */
  private simpleCommand(first?: Argument): SimpleCommand {
    const { lexer, input } = this;
    const { start } = first ?? lexer.peek();
    let assignments: Assignment[] | undefined;
    let words = first && [first];
    let redirections: Redirection[] | undefined;
    let end = first?.end ?? -1;
    let line = first ? input.line : undefined;
    for (let token = lexer.peek(); ; token = lexer.peek()) {
      const { word } = token;
      if (word) {
        if (word.assignment && !words) assignments = extended(assignments, word.assignment);
        else words = extended(words, word);
        end = lexer.take().end;
      } else if (STARTS_REDIRECTION.has(token.type)) {
        end = this.redirection((redirections ??= shortList()));
        if (!words && !assignments) lexer.expect = Expect.assignment;
      } else break;
      line ??= input.line;
    }
    if (line === undefined) throw lexer.unexpected();
    assignments ??= NONE;
    words ??= NONE;
    redirections ??= NONE;
    const command: SimpleCommand = { type: 'simple', start, end, line, redirections, assignments, words };
    const alias = input.aliasAt(words[0]?.start ?? start);
    return alias ? { ...command, alias } : command;
  }

  /** Adds a redirection to the list, and returns its end. */
  private redirection(redirections: Redirection[]): number {
    const { lexer } = this;
    const first = lexer.take();
    const prefixed = first.type === 'descriptor' || first.type === 'variable';
    const operator = (prefixed ? lexer.take() : first).type as RedirectionOperator;
    if (lexer.peek().type !== 'word') throw lexer.unexpected();
    const target = requireWord(lexer);
    const toFile = operator === '>&' && !prefixed && /^[A-Za-z./]/.test(target.text);
    if (toFile) this.input.options.uses?.('redirectBoth', { start: first.start, end: target.end });
    const redirection: Redirection = { start: first.start, end: target.end, operator, target };
    if (first.type === 'descriptor') redirection.descriptor = Number(first.text);
    if (first.type === 'variable') redirection.variable = first.text.slice(1, -1);
    if (operator === '<<' || operator === '<<-') {
      openHereDocument(redirection, this.input.line);
      lexer.pending.push(redirection);
      this.input.noteSubstitution(first.start);
    }
    redirections.push(redirection);
    return target.end;
  }

  private functionDefinition(): FunctionDefinition {
    const { lexer, input } = this;
    const { start } = lexer.take();
    const name = requireWord(lexer);
    lexer.expect = Expect.command;
    // In `function f (a)`, the parenthesis opens the body.
    if (lexer.peek().type === '(' && input.nextAfterBlanks() === ')') {
      lexer.take();
      lexer.require(')');
    }
    return this.functionBody(start, name);
  }

  private functionBody(start: number, name: Word): FunctionDefinition {
    const { line } = this.input;
    this.lexer.skipNewlines();
    const bodyLine = this.input.line;
    const body = this.input.has.ashGrammar ? this.command() : this.compoundCommand();
    return { type: 'function', start, end: body.end, line, name, body, bodyLine };
  }

  /** The first word is a name only if a compound command follows it. */
  private coprocess(): Coprocess {
    const { lexer } = this;
    const { start } = lexer.take();
    const word = lexer.peek().type === 'word' ? requireWord(lexer) : undefined;
    if (word) lexer.expect = Expect.reserved | Expect.assignment;
    const compound = COMPOUND_COMMANDS.has(lexer.peek().type);
    const body = compound ? this.compoundCommand() : this.simpleCommand(word);
    return { type: 'coproc', start, end: body.end, line: body.line, name: compound ? word : undefined, body };
  }
}

function isPipe({ type }: Token): boolean {
  return type === '|' || type === '|&';
}

/** `a |& b` is `a 2>&1 | b`. */
function redirectErrors(command: Command, { start, end }: Token): void {
  if (!('redirections' in command)) return;
  const target: Word = { start, end, text: '1', parts: [{ type: 'literal', start, end, text: '1' }] };
  command.redirections = [...command.redirections, { start, end, operator: '>&', descriptor: 2, target }];
}
