import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { printCondition, printRedirection, printWord, printWords } from './print-words.ts';
import type { Case, Command, If, List, Pipeline, Redirection } from './tree.ts';

const ENDS_ON_ITS_LINE = new Set(['group', 'subshell', 'if', 'while', 'until', 'arithmetic', 'conditional']);

function countNewlines(text: Bytes): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A simple command takes its line from the end of its first assignment, or of its second word. */
function leadingNewlines(command: Command): number {
  if (command.type !== 'simple') return 0;
  const { assignments, words } = command;
  return countNewlines(printWords(assignments.length > 0 ? assignments.slice(0, 1) : words.slice(0, 2)));
}

/** Lays commands out as Bash does, with its odd blank lines and lost semicolons after here-documents. */
export class Layout {
  text: Bytes = '';
  private indentation = 0;
  private inFunction = false;
  /** Inside a list or pipeline, the bodies of here-documents wait for the operator after their command. */
  private connections = 0;
  private waiting: Redirection[] = [];
  private afterHereDocument = false;
  /** Kept apart because reading the end of `text` would flatten it each time. */
  private last = '';
  private newlines = 0;

  constructor(
    private readonly step: number,
    private readonly keepsNewlines = false,
    /** Told how many newlines come before the point from which a command takes its line. */
    private readonly onLine?: (command: Command, newlines: number) => void,
  ) {}

  private write(text: Bytes): void {
    checkLimit('string size', this.text.length + text.length);
    this.text += text;
    this.last = text.at(-1) ?? this.last;
    if (this.onLine) this.newlines += countNewlines(text);
  }

  private indent(): void {
    this.write(' '.repeat(this.indentation));
  }

  private line(text: Bytes): void {
    this.write(`\n${' '.repeat(this.indentation)}${text}`);
  }

  private semicolon(): void {
    if (this.last !== '&' && this.last !== '\n') this.write(';');
  }

  /** An indented list, from the start of a line. */
  private block(body: List): void {
    this.indentation += this.step;
    if (body.items.length > 0) this.indent();
    this.command(body);
    this.flush();
    this.indentation -= this.step;
  }

  command(command: Command): void {
    const before = this.newlines;
    this.dispatch(command);
    this.onLine?.(command, ENDS_ON_ITS_LINE.has(command.type) ? this.newlines : before + leadingNewlines(command));
  }

  private dispatch(command: Command): void {
    switch (command.type) {
      case 'simple':
        this.write(printWords([...command.assignments, ...command.words]));
        if (command.redirections.length > 0 && command.assignments.length + command.words.length > 0) this.write(' ');
        if (command.redirections.length > 0) this.redirections(command.redirections);
        return;
      case 'list':
        this.list(command);
        return;
      case 'pipeline':
        this.pipeline(command);
        return;
      case 'and-or':
        this.connections++;
        this.command(command.first);
        for (const { operator, command: next } of command.rest) {
          this.flush(` ${operator} `);
          this.command(next);
          this.flush();
        }
        this.connections--;
        return;
      case 'function':
        this.write(`function ${printWord(command.name)} () `);
        this.line('{ \n');
        this.functionBody(command.body, this.indentation + this.step);
        return;
      case 'coproc':
        this.write(`coproc ${command.name ? printWord(command.name) : 'COPROC'} `);
        this.command(command.body);
        return;
      default:
        this.compound(command);
        this.trailingRedirections(command.redirections);
    }
  }

  private compound(command: Exclude<Extract<Command, { redirections: unknown }>, { type: 'simple' }>): void {
    switch (command.type) {
      case 'group':
        this.write(this.inFunction ? '{ \n' : '{ ');
        if (this.inFunction) {
          this.block(command.body);
          this.line('}');
        } else {
          this.command(command.body);
          this.flush();
          this.semicolon();
          this.write(' }');
        }
        break;
      case 'subshell':
        this.write('( ');
        this.command(command.body);
        this.flush();
        this.write(' )');
        break;
      case 'if':
        this.if(command);
        break;
      case 'while':
      case 'until':
        this.write(`${command.type} `);
        this.command(command.condition);
        this.flush();
        this.semicolon();
        this.write(' do\n');
        this.loopBody(command.body);
        break;
      case 'for':
      case 'select':
        this.write(
          `${command.type} ${printWord(command.name)} in ${command.words ? printWords(command.words) : '"$@"'};`,
        );
        this.line('do\n');
        this.loopBody(command.body);
        break;
      case 'arithmetic-for':
        this.write(
          `for ((${[command.init, command.test, command.update].map((word) => (word ? printWord(word) : '1')).join('; ')}))`,
        );
        this.line('do\n');
        this.loopBody(command.body);
        break;
      case 'case':
        this.case(command);
        break;
      case 'arithmetic':
        this.write(`((${printWord(command.expression)}))`);
        break;
      case 'conditional':
        this.write(`[[ ${printCondition(command.condition)} ]]`);
    }
  }

  private loopBody(body: List): void {
    this.block(body);
    this.semicolon();
    this.line('done');
  }

  /** Each `elif` is shown as an `if` inside an `else`. */
  private if({ clauses, otherwise }: If): void {
    clauses.forEach(({ condition, body }, index) => {
      if (index > 0) {
        this.semicolon();
        this.line('else\n');
        this.indentation += this.step;
        this.indent();
      }
      this.write('if ');
      this.command(condition);
      this.semicolon();
      this.write(' then\n');
      this.block(body);
    });
    if (otherwise) {
      this.semicolon();
      this.line('else\n');
      this.block(otherwise);
    }
    for (let open = clauses.length; open > 0; open--) {
      this.semicolon();
      this.line('fi');
      if (open > 1) this.indentation -= this.step;
    }
  }

  private case({ subject, clauses }: Case): void {
    this.write(`case ${printWord(subject)} in `);
    this.indentation += this.step;
    for (const { patterns, body, terminator } of clauses) {
      this.line(`${printWords(patterns, ' | ')})\n`);
      this.block(body);
      this.line(terminator);
    }
    this.indentation -= this.step;
    this.line('esac');
  }

  private pipeline({ time, negated, commands }: Pipeline): void {
    if (time) this.write(time === 'posix' ? 'time -p ' : 'time ');
    if (negated) this.write('! ');
    const connected = commands.length > 1;
    if (connected) this.connections++;
    commands.forEach((command, index) => {
      if (index > 0) {
        this.flush(' |');
        this.write(' ');
      }
      this.command(command);
    });
    if (!connected) return;
    this.flush();
    this.connections--;
  }

  private list({ items }: List): void {
    const connected = items.length > 1 || items[0]?.separator === '&';
    if (connected) this.connections++;
    let previous = '';
    items.forEach(({ command, separator }, index) => {
      const isLast = index === items.length - 1;
      const connector = separator === '\n' && !this.keepsNewlines ? ';' : separator;
      this.command(command);
      // In `a; b & c`, the `&` joins `b` alone to what follows.
      if (index > 0 && !(connector === '&' && previous === ';')) this.flush();
      if (connector === '&') {
        this.flush(' &');
        if (!isLast) this.write(' ');
      } else if (!isLast) this.separate(connector);
      previous = connector;
    });
    if (connected) this.connections--;
  }

  private separate(connector: string): void {
    const written = this.waiting.length === 0 && !this.afterHereDocument;
    if (written) this.write(connector);
    else if (this.waiting.length > 0) this.flush();
    else this.afterHereDocument = false;
    if (this.inFunction || (connector === '\n' && !written)) this.line('');
    else if (connector === ';') this.write(' ');
  }

  /** Prints the commands after a definition's `{`, and the `}` with the redirections of a group. */
  functionBody(body: Command, indentation: number, closingIndentation = this.indentation): void {
    const { inFunction } = this;
    this.inFunction = true;
    this.indentation = indentation;
    this.indent();
    this.command(body.type === 'group' ? body.body : body);
    this.flush();
    this.indentation = closingIndentation;
    this.inFunction = inFunction;
    this.line('}');
    if (body.type === 'group' && body.redirections.length > 0) this.trailingRedirections(body.redirections);
    else this.afterHereDocument = false;
  }

  private trailingRedirections(redirections: Redirection[]): void {
    if (redirections.length === 0) return;
    this.write(' ');
    this.redirections(redirections);
  }

  private redirections(redirections: Redirection[]): void {
    this.afterHereDocument = false;
    this.write(redirections.map(printRedirection).join(' '));
    const documents = redirections.filter(({ hereDocument }) => hereDocument);
    if (documents.length === 0) return;
    if (this.connections > 0) this.waiting = documents;
    else this.bodies(documents);
  }

  /** Writes an operator, and then the here-documents that waited for it. */
  private flush(operator = ''): void {
    this.write(operator);
    if (this.waiting.length === 0) return;
    this.bodies(this.waiting);
    this.waiting = [];
    if (operator !== '') this.write(' ');
  }

  private bodies(documents: Redirection[]): void {
    this.write('\n');
    for (const { hereDocument } of documents) this.write(`${hereDocument?.body.text}${hereDocument?.delimiter}\n`);
    this.afterHereDocument = true;
  }
}
