import { PAUSE, type Task } from '../../../kernel/task.ts';
import { checkLimit } from '../../../limits.ts';
import { MANY_LINES } from '../../../pattern/lines.ts';
import { type Bytes, compact } from '../../../text/bytes.ts';
import type { Tool } from '../../support/tool.ts';
import { BlockEditor } from './blocks.ts';
import { listing, substitute, substituteFirst, translate } from './editing.ts';
import type { Input } from './input.ts';
import type { Command, Script, Substitution } from './script.ts';
import { Selector } from './selector.ts';
import type { SideFiles } from './streams.ts';
import { Watch } from './watch.ts';

export interface EditorOptions {
  quiet: boolean;
  posix: boolean;
  utf8: boolean;
  delimiter: Bytes;
  lineLength: number;
}

/** From this size on, one command is enough work to look at the clock. */
const LARGE_SPACE = 4096;

/** Runs a script on each line. */
export class Editor {
  #space: Bytes = '';
  #hold: Bytes = '';
  /** Whether each of the two is written with a delimiter after it. */
  #terminated = true;
  #holdTerminated = true;
  #replaced = false;
  /** Lines joined since a space was last made compact. */
  #joins = 0;
  /** What `a`, `r` and `R` have left for the end of the cycle. */
  #appended: (Bytes | { file: Bytes })[] = [];
  readonly #selector: Selector;
  readonly #watch: Watch | undefined;
  #blocks: BlockEditor | undefined;

  constructor(
    private readonly tool: Tool,
    private readonly script: Script,
    private readonly input: Input,
    private readonly files: SideFiles,
    private readonly options: EditorOptions,
  ) {
    this.#watch = tool.process.step && new Watch(tool.process);
    this.#selector = new Selector(script, input, this.#watch);
    input.onRestart = () => {
      this.#selector.reset();
      this.#hold = '';
      files.rewind();
    };
  }

  /** Gives the status that `q` or `Q` asked for, or 0. */
  *run(): Task<number> {
    const { input } = this;
    const { commands } = this.script;
    const { process } = this.tool;
    const { quiet, delimiter, utf8, lineLength } = this.options;
    const selector = this.#selector;
    for (let line: Bytes | undefined; (line = input.take() ?? (yield* this.#refill())) !== undefined; ) {
      this.#load(line);
      let prints = !quiet;
      for (let next = 0; next <= commands.length; ) {
        if (input.sink.out.full) yield* input.sink.out.flush();
        const heavy = selector.regex && (this.#space.length > LARGE_SPACE || selector.regex.isCostly(this.#space));
        if (heavy ? process.kernel.scheduler.due() : process.tick()) yield PAUSE;
        if (next === commands.length) break;
        const index = next++;
        const command = commands[index] as Command;
        const { name, first } = command;
        if (first?.kind === 'last' || command.last?.kind === 'last')
          selector.isLast = !input.hasMore && (yield* input.isLast());
        if ((!first || selector.selects(command, index, this.#space)) === command.negated) continue;
        switch (name) {
          case 's': {
            const substitution = command.substitution as Substitution;
            const regex = selector.use(substitution.regex);
            const result =
              substitution.global || substitution.occurrence > 1
                ? yield* substitute(this.#space, regex, substitution, utf8)
                : substituteFirst(this.#space, regex, substitution, utf8);
            this.#watch?.tried(
              regex,
              this.#space,
              result !== undefined,
              substitution.global ? undefined : substitution.occurrence,
            );
            if (result === undefined) break;
            this.#space = result;
            this.#replaced = true;
            for (let at = 0; at < substitution.actions.length; at++) {
              if (substitution.actions[at] === 'print') this.#print();
              else yield* this.#evaluate();
            }
            if (command.text !== '') yield* this.files.write(command.text, this.#space, this.#terminated);
            break;
          }
          case 'y':
            this.#space = yield* translate(this.#space, command.translation as Map<Bytes, Bytes>, utf8);
            break;
          case 'l':
            input.sink.line(
              yield* listing(this.#space, command.number < 0 ? lineLength : command.number, delimiter),
              true,
            );
            break;
          case '{':
          case 'b':
            next = command.number;
            break;
          case 't':
          case 'T':
            if (this.#replaced === (name === 't')) next = command.number;
            this.#replaced = false;
            break;
          case 'c':
          case 'd':
          case 'D': {
            if (name === 'c' && !selector.isInside(index)) this.#insert(command.text);
            const end = name === 'D' ? this.#space.indexOf(delimiter) : -1;
            if (end >= 0) this.#space = this.#space.slice(end + 1);
            else prints = false;
            next = end >= 0 ? 0 : commands.length;
            break;
          }
          case 'n':
          case 'N':
            if (!input.hasMore && (yield* input.isLast())) {
              if (name === 'N' && this.options.posix) prints = false;
              next = commands.length;
            } else {
              if (name === 'n' && !quiet) this.#print();
              if (this.#appended.length > 0) yield* this.#append();
              const more = input.take() ?? ((yield* input.next()) as Bytes);
              this.#load(name === 'n' ? more : this.#join(this.#space, more));
            }
            break;
          case 'q':
            if (!quiet) this.#print();
            input.sink.write('');
            yield* this.#append();
            return Math.max(command.number, 0);
          case 'Q':
            return Math.max(command.number, 0);
          case 'e':
          case 'w':
          case 'W':
          case 'R':
          case '0r':
            yield* this.#transfer(command);
            break;
          default:
            this.#edit(command);
        }
      }
      if (prints) this.#print();
      if (this.#appended.length > 0) yield* this.#append();
    }
    return 0;
  }

  /** Reads on, and gives the next line that has to be edited by itself. */
  *#refill(): Task<Bytes | undefined> {
    const { input, options } = this;
    for (;;) {
      const line = yield* input.next();
      if (line === undefined || options.quiet || options.delimiter !== '\n' || input.buffered.length < MANY_LINES)
        return line;
      this.#blocks ??= new BlockEditor(this.script);
      if (!this.#blocks.able || this.#watch?.release() === false) return line;
      const first = this.#blocks.edit(`${line}\n`);
      if (!first || first.size <= line.length) return line;
      input.sink.write(first.result);
      for (let block = this.#blocks.edit(input.buffered); block; block = this.#blocks.edit(input.buffered)) {
        input.skip(block.size);
        input.sink.write(block.result);
        if (input.sink.out.full) yield* input.sink.out.flush();
        else if (this.tool.process.kernel.scheduler.due()) yield PAUSE;
      }
      // After a block that could not be edited, the rest of what has been read goes line by line.
      const declined = input.take();
      if (declined !== undefined) return declined;
    }
  }

  #load(line: Bytes): void {
    this.#space = line;
    this.#terminated = this.input.terminated;
    this.#replaced = false;
  }

  #print(): void {
    this.input.sink.line(this.#space, this.#terminated);
  }

  #insert(text: Bytes): void {
    if (text !== '') this.input.sink.line(text.slice(0, -1), true);
  }

  #join(left: Bytes, right: Bytes): Bytes {
    checkLimit('string size', left.length + right.length + 1);
    const joined = left + this.options.delimiter + right;
    if (++this.#joins < 1024 + joined.length / 64) return joined;
    this.#joins = 0;
    return compact(joined);
  }

  #queue(entry: Bytes | { file: Bytes }): void {
    checkLimit('array size', this.#appended.push(entry));
  }

  *#append(): Task<void> {
    const { sink } = this.input;
    for (const entry of this.#appended.splice(0)) {
      sink.write(typeof entry === 'string' ? entry : '');
      if (typeof entry !== 'string') yield* this.files.copy(entry.file, sink.out);
      if (sink.out.full) yield* sink.out.flush();
    }
  }

  *#evaluate(): Task<void> {
    const output = yield* this.files.evaluate(this.#space);
    this.#space = output.endsWith(this.options.delimiter) ? output.slice(0, -1) : output;
  }

  /** The pattern space up to its first delimiter, and whether it is written with one. */
  #firstLine(): [text: Bytes, terminated: boolean] {
    const end = this.#space.indexOf(this.options.delimiter);
    return end < 0 ? [this.#space, this.#terminated] : [this.#space.slice(0, end), true];
  }

  *#transfer({ name, text }: Command): Task<void> {
    const { sink } = this.input;
    if (name === 'w') yield* this.files.write(text, this.#space, this.#terminated);
    else if (name === 'W') yield* this.files.write(text, ...this.#firstLine());
    else if (name === '0r') yield* this.files.copy(text, sink.out);
    else if (name === 'R') {
      const line = yield* this.files.nextLine(text);
      if (line !== undefined) this.#queue(line);
    } else if (text === '') yield* this.#evaluate();
    else sink.write(yield* this.files.evaluate(text));
  }

  /** The commands that neither jump nor wait. */
  #edit({ name, text }: Command): void {
    const { sink, lineNumber } = this.input;
    switch (name) {
      case 'p':
        this.#print();
        break;
      case 'P':
        sink.line(...this.#firstLine());
        break;
      case 'g':
      case 'G':
        this.#space = name === 'g' ? this.#hold : this.#join(this.#space, this.#hold);
        this.#terminated = this.#holdTerminated;
        break;
      case 'h':
      case 'H':
        this.#hold = name === 'h' ? this.#space : this.#join(this.#hold, this.#space);
        this.#holdTerminated = this.#terminated;
        break;
      case 'x':
        [this.#space, this.#hold] = [this.#hold, this.#space];
        [this.#terminated, this.#holdTerminated] = [this.#holdTerminated, this.#terminated];
        break;
      case 'z':
        this.#space = '';
        break;
      case 'a':
        this.#queue(text);
        break;
      case 'r':
        this.#queue({ file: text });
        break;
      case 'i':
        this.#insert(text);
        break;
      case '=':
        sink.line(String(lineNumber), true);
        break;
      case 'F':
        sink.line(this.input.name, true);
    }
  }
}
