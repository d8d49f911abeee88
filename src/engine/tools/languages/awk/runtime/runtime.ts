import type { Process } from '../../../../kernel/process.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import type { Tool } from '../../../support/tool.ts';
import { Escapes } from '../grammar/escapes.ts';
import { isReserved } from '../grammar/lexer.ts';
import type { Phase } from '../grammar/tree.ts';
import { fatal, fromInput, RegexValue, toNumber } from '../values.ts';
import { AwkArray } from './array.ts';
import { Globals } from './globals.ts';
import { Machine, type Routine } from './machine.ts';
import { MainInput } from './main-input.ts';
import { RandomNumbers } from './random.ts';
import { InputRecord } from './record.ts';
import { Settings } from './settings.ts';
import { Streams } from './streams.ts';

/** The state of one run of awk. */
export class Runtime {
  readonly process: Process;
  readonly escapes = new Escapes();
  readonly settings: Settings;
  readonly record: InputRecord;
  readonly globals: Globals;
  readonly machine: Machine;
  readonly streams: Streams;
  readonly input: MainInput;
  readonly random = new RandomNumbers();
  readonly functions = new Map<string, Routine>();
  /** Absent while the rules for records run. */
  phase: Phase | undefined = 'BEGIN';
  status = 0;

  constructor(
    readonly tool: Tool,
    utf8: boolean,
  ) {
    this.process = tool.process;
    this.settings = new Settings(utf8, (source) => this.escapes.checkRegex(source, this.warn));
    this.record = new InputRecord(this.settings);
    this.globals = new Globals(this.process, this.settings, this.record);
    this.machine = new Machine(this.process, this.globals.places);
    this.streams = new Streams(this);
    this.input = new MainInput(this);
  }

  /** Says where the program and its input stand, then the message. */
  report(message: Bytes): void {
    const { location } = this.machine.step;
    const count = Math.trunc(toNumber(this.globals.get('FNR')));
    const input = count > 0 ? `(FILENAME=${this.settings.text(this.globals.get('FILENAME'))} FNR=${count}) ` : '';
    this.tool.warn(`${location ? `${location}: ` : ''}${input}${message}`);
  }

  warn = (message: Bytes): void => this.report(`warning: ${message}`);

  /** `name=value`, from `-v` or among the files. */
  assignArgument(argument: Bytes): void {
    const name = argument.slice(0, argument.indexOf('='));
    const text = argument.slice(name.length + 1);
    if (!/^([A-Za-z_]\w*::)?[A-Za-z_]\w*$/.test(name)) fatal(`\`${name}' is not a legal variable name`);
    if (isReserved(name)) fatal(`cannot use gawk builtin \`${name}' as variable name`);
    if (this.functions.has(name)) fatal(`cannot use function \`${name}' as variable name`);
    const place = this.globals.place(name);
    if (place.content instanceof AwkArray) fatal(`attempt to use array \`${name}' in a scalar context`);
    const isRegex = /^@\/.*\/$/s.test(text);
    place.content = isRegex ? new RegexValue(text.slice(2, -1)) : fromInput(this.escapes.expand(text, this.warn));
  }
}
