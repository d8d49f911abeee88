import type { Bytes } from '../../../text/bytes.ts';
import { ToolError } from '../../support/tool.ts';
import { readAddress, readFileName, readSubstitution, readTranslation } from './operands.ts';
import { type Command, PANIC, type Piece, type Script, type ScriptOptions } from './script.ts';
import { Source } from './source.ts';

function isNewer(version: Bytes): boolean {
  const [major = 0, minor = 0, patch] = version.split('.').map(Number);
  return !(major < 4 || (major === 4 && (minor < 9 || (minor === 9 && patch === undefined))));
}

class Parser {
  readonly #commands: Command[] = [];
  readonly #labels = new Map<Bytes, number>();
  readonly #blocks: { command: Command; source: Source; at: number }[] = [];
  /** An `a`, `i` or `c` whose text goes on in the next piece. */
  #unfinished: Command | undefined;

  constructor(private readonly options: ScriptOptions) {}

  read(source: Source): void {
    if (this.#unfinished) this.#text(source, this.#unfinished);
    for (source.match(/[\t-\r ;]*/y); !source.done; source.match(/[\t-\r ;]*/y)) {
      const command = this.#head(source);
      if (this.#operands(source, command)) this.#commands.push(command);
    }
  }

  finish(): Command[] {
    const open = this.#blocks.at(-1);
    if (open) {
      open.source.at = open.at;
      throw new ToolError(`${open.source.place(true)}: unmatched \`{'`);
    }
    for (const command of this.#commands.filter(({ name }) => 'btT'.includes(name)).reverse()) {
      const target = command.text === '' ? this.#commands.length : this.#labels.get(command.text);
      if (target === undefined) throw new ToolError(`can't find label for jump to \`${command.text}'`, PANIC);
      command.number = target;
    }
    return this.#commands;
  }

  /** Reads the addresses and the name. */
  #head(source: Source): Command {
    let first = readAddress(source, this.options);
    let last: Command['last'];
    if (first?.kind === 'count' || first?.kind === 'multiple') {
      if (first.step > 0) source.fail('invalid usage of +N or ~N as first address');
    }
    let name = source.takeNonBlank();
    if (first && name === ',') {
      source.skipBlanks();
      last = readAddress(source, this.options);
      name = source.takeNonBlank();
      if (!last) source.fail("unexpected `,'");
    }
    if (
      first?.kind === 'line' &&
      first.line === 0 &&
      (this.options.posix || (last ? last.kind !== 'regex' : name !== 'r'))
    ) {
      source.fail('invalid usage of line address 0');
    }
    const negated = name === '!';
    if (negated) name = source.takeNonBlank();
    if (name === '!') source.fail("multiple `!'s");
    if (name === 'r' && first?.kind === 'line' && first.line === 0 && !last) {
      // `0r` puts the file before the first line.
      first = { ...first, line: 1 };
      name = '0r';
    }
    return { name, first, last, negated, text: '', number: -1, substitution: undefined, translation: undefined };
  }

  /** Reads what follows the name. Gives false for what does nothing when it runs. */
  #operands(source: Source, command: Command): boolean {
    const { name, first, last } = command;
    const { posix } = this.options;
    if (posix && /[eFvzQTRW]/.test(name)) source.fail(`unknown command: \`${name}'`);
    if (last && (posix ? /[qail=r]/ : /[qQ]/).test(name)) source.fail('command only uses one address');
    switch (name) {
      case '':
        return source.fail('missing command');
      case '#':
        if (first) source.fail("comments don't accept any addresses");
        source.restOfLine();
        return false;
      case ':':
        if (first) source.fail(": doesn't want any addresses");
        this.#labels.set(source.label() || source.fail('":" lacks a label'), this.#commands.length);
        return false;
      case 'v':
        if (isNewer(source.label())) source.fail('expected newer version of sed');
        return false;
      case '{':
        // A block is a jump past its end, taken when its address does not match.
        this.#blocks.push({ command, source, at: source.at });
        command.negated = !command.negated;
        return true;
      case '}': {
        const block = this.#blocks.pop() ?? source.fail("unexpected `}'");
        if (first) source.fail("`}' doesn't want any addresses");
        source.endCommand();
        block.command.number = this.#commands.length;
        return false;
      }
      case 'e':
        if (this.options.sandbox) source.fail('e/r/w commands disabled in sandbox mode');
        source.skipBlanks();
        if (!source.done && !source.accept('\n')) this.#beginText(source, command);
        return true;
      case 'a':
      case 'i':
      case 'c':
        this.#beginText(source, command);
        return true;
      case 'b':
      case 't':
      case 'T':
        command.text = source.label();
        return true;
      case 'q':
      case 'Q':
      case 'l':
        command.number = posix ? -1 : (source.integer() ?? -1);
        source.endCommand();
        return true;
      case '0r':
      case 'r':
      case 'R':
      case 'w':
      case 'W':
        command.text = readFileName(source, this.options);
        return true;
      case 's':
        [command.substitution, command.text] = readSubstitution(source, this.options);
        return true;
      case 'y':
        command.translation = readTranslation(source, this.options);
        return true;
      default:
        if (!'=dDFgGhHnNpPxz'.includes(name)) source.fail(`unknown command: \`${name}'`);
        source.endCommand();
        return true;
    }
  }

  #beginText(source: Source, command: Command): void {
    source.skipBlanks();
    if (source.done || (this.options.posix && !source.sees('\\') && source.take()))
      source.fail("expected \\ after `a', `c' or `i'");
    if (source.accept('\\')) {
      this.#unfinished = command;
      if (source.done && this.options.posix) source.fail('incomplete command');
      if (source.done) return;
      if (!source.accept('\n')) command.text = source.take();
    }
    this.#text(source, command);
  }

  #text(source: Source, command: Command): void {
    const start = source.at;
    while (!source.done && !source.sees('\n')) source.at += source.sees('\\') ? 2 : 1;
    // Only a backslash at the very end takes the place past it.
    const goesOn = source.at > source.source.length;
    source.at -= goesOn ? 1 : 0;
    command.text += `${source.source.slice(start, source.at - (goesOn ? 1 : 0))}\n`;
    this.#unfinished = goesOn ? command : undefined;
    source.accept('\n');
    if (!goesOn) command.text = source.unescape(command.text, 'text');
  }
}

/** Throws a ToolError with GNU sed's message for a script that is not valid. */
export function parseScript(pieces: Piece[], options: ScriptOptions): Script {
  const parser = new Parser(options);
  let expression = 0;
  let place = '';
  for (const piece of pieces) {
    const source = new Source(piece, piece.file === undefined ? ++expression : expression, options.utf8);
    parser.read(source);
    place = source.place(true);
  }
  return { commands: parser.finish(), quiet: /^#n(\n|$)/.test(pieces[0]?.text ?? ''), place };
}
