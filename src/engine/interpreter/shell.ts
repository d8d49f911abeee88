import type { Traits } from '../dialect/dialect.ts';
import { traitsOf } from '../dialect/dialect.ts';
import type { Feature } from '../dialect/features.ts';
import type { Problem } from '../dialect/problems.ts';
import { evaluateStrictly } from '../expansion/arithmetic/evaluate.ts';
import { type Environment, fail } from '../expansion/environment.ts';
import { expandSubscript } from '../expansion/subscript.ts';
import { type Separators, separatorsFor } from '../expansion/word-splitting.ts';
import type { Process } from '../kernel/process.ts';
import { type Eventually, isTask, type Task } from '../kernel/task.ts';
import { checkLimit } from '../limits.ts';
import type { ShellSyntaxError } from '../syntax/errors.ts';
import type { ParserOptions } from '../syntax/parser.ts';
import type { BackquoteSubstitution, Command, CommandSubstitution, ProcessSubstitution } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import type { Asker } from '../trace/decisions.ts';
import type { Observer, Source, Step, SubstitutionTrace } from '../trace/events.ts';
import type { Key } from '../variables/arrays.ts';
import { textOf } from '../variables/namerefs.ts';
import { copyOptions, type ShellOptions } from '../variables/options.ts';
import { Variables } from '../variables/store.ts';
import type { Value } from '../variables/variable.ts';
import type { Builtin, Jump } from './control.ts';
import type { Frame, ShellFunction } from './functions.ts';
import { JobTable } from './jobs.ts';
import { expandPrompt } from './prompt.ts';
import { RandomSequence } from './random-sequence.ts';
import { locationOf, printProblem } from './reporting.ts';
import type { Invocation } from './shell-kind.ts';
import { reportSyntaxError } from './source.ts';
import { dynamicAssigned, dynamicValue, specialParameter, usesUtf8, watchedChanged } from './special-variables.ts';
import { substituteCommand, substituteProcess } from './substitution.ts';
import { Traps } from './traps.ts';

const NONE = new Map<Bytes, never>();
const NO_NAMES = new Set<Bytes>();
let lastLookupVersion = 0;

/**
 * The execution environment of one shell process. A subshell starts as a copy; the tables typed as read-only are
 * shared with it, and replaced rather than changed.
 */
export class Shell implements Environment {
  /** The features and rules of this shell, which POSIX mode and BASH_COMPAT change. */
  has: Traits;
  readonly options: ShellOptions;
  readonly variables: Variables;
  readonly traps: Traps;
  readonly jobs: JobTable;
  readonly observer: Observer | undefined;
  readonly random: RandomSequence;
  /** Two shells with the same number have the same functions and builtins. */
  lookupVersion = ++lastLookupVersion;
  aliases: ReadonlyMap<Bytes, Bytes> = NONE;
  hashed: ReadonlyMap<Bytes, { path: Bytes; hits: number }> = NONE;
  /** The working directory by the path that led to it, symbolic links and all. */
  workingDirectory: Bytes = '/';
  /** What `pushd` has saved, the latest first. */
  directoryStack: readonly Bytes[] = [];

  /** `$0` */
  name: Bytes = 'bash';
  /** `$?` */
  status = 0;
  pipeStatus: number | readonly number[] | undefined = undefined;
  /** The status of the latest command substitution in the command that is being expanded. */
  substitutionStatus: number | undefined = undefined;
  /** `$_` */
  lastArgument: Bytes = '';
  /** `$!` */
  lastBackground: number | undefined = undefined;
  /** When SECONDS was 0. */
  secondsOrigin: number;
  /** Where `getopts` is inside a cluster such as `-abc`. */
  optionOffset = 0;
  /** dash's `getopts` keeps its place apart from OPTIND, for as long as the positional parameters stay the same. */
  optionPlace: { position: number; parameters: readonly Bytes[] } | undefined = undefined;
  /** How many commands have been read at the prompt, for `\#`. */
  commandNumber = 0;

  /** `set -r` */
  restricted = false;
  /** BASH_COMPAT as a number, such as 4.3. */
  compatibility: number | undefined = undefined;

  /** Reads commands from a user. A subshell does not, though its `$-` and messages say so: see `prompted`. */
  interactive = false;
  prompted = false;
  source: Source = { kind: 'string', name: 'bash', text: '' };
  line = 0;
  lastLineRead = 0;
  /** Where an error abandoned a command. Bash 3.2 counts the next command's line from there. */
  abandonedLine: number | undefined = undefined;
  /** BASH_COMMAND */
  command: Command | Bytes = '';
  commandName: Bytes | undefined = undefined;
  /** `eval` or the sourced file whose commands are running, which dash's messages name. */
  reader: Bytes | undefined = undefined;
  /** The innermost function call or sourced file. */
  frame: Frame | undefined = undefined;
  jump: Jump = undefined;
  /** How many loops `break` or `continue` still has to leave. */
  jumpLevels = 0;
  loopDepth = 0;
  /** While there is one, a failure neither ends the shell under `set -e` nor runs the ERR trap. */
  asker: Asker | undefined = undefined;
  /** It is inside a `$( )` that left `set -e` behind. */
  errexitDropped = false;
  /** Likewise for the commands of `! pipeline` at this function depth, but not for those of functions that it calls. */
  negatedDepth = -1;
  evalDepth = 0;
  /** How many `${ list; }` are under way. */
  substitutionDepth = 0;
  /** The size of the arguments of all the calls under way. */
  argumentBytes = 0;
  /** The bottom of BASH_ARGV; see `noteOuterArguments`. */
  outerArguments: readonly Bytes[] | undefined = undefined;
  /** BASH_SUBSHELL */
  subshellDepth = 0;
  isSubshell = false;
  /** dash shows a command's assignments on one line, so they are collected here. */
  tracedAssignments: [name: Bytes, value: Bytes][] | undefined = undefined;
  /** How often `set -x` repeats the first character of PS4. */
  traceDepth = 1;
  /** The last thing that this process will run. If it is a program, the process becomes it without a fork. */
  finalCommand: Command | undefined = undefined;
  /** The command that this process was forked for. */
  ownCommand: Command | undefined = undefined;
  /** `exec` without a command sets this, so that its redirections stay. */
  keepRedirections = false;
  /** The descriptors of process substitutions, which close when their command ends. */
  readonly substitutions: number[] = [];
  /** The arguments of `unset` that were written as `name[...]`, whose subscripts are not expanded again. */
  expandedReferences: Bytes[] = [];
  /** A stage of a pipeline keeps SHLVL as it is when it becomes a program. */
  inPipeline = false;
  step: Step | undefined = undefined;
  /** No steps are made, as for PROMPT_COMMAND. */
  untraced = false;

  #functions: ReadonlyMap<Bytes, ShellFunction> = NONE;
  #disabledBuiltins: ReadonlySet<Bytes> = NO_NAMES;
  #ownFunctions: Map<Bytes, ShellFunction> | undefined = undefined;
  #separators: Separators | undefined = undefined;
  #utf8: boolean | undefined = undefined;
  #parserOptions: ParserOptions | undefined = undefined;

  constructor(
    readonly process: Process,
    readonly invocation: Invocation,
    parent?: Shell,
  ) {
    this.observer = process.kernel.observer;
    this.has = parent?.has ?? traitsOf(invocation.dialect.name);
    this.options = copyOptions(parent?.options);
    this.variables = new Variables(this, parent?.variables);
    this.traps = new Traps(this, parent?.traps);
    this.jobs = new JobTable(parent?.jobs);
    this.random = new RandomSequence(process.kernel.random.next());
    this.secondsOrigin = parent?.secondsOrigin ?? invocation.startTime;
    if (!parent) return;
    this.lookupVersion = parent.lookupVersion;
    this.#functions = parent.functions;
    parent.#ownFunctions = undefined;
    this.aliases = parent.aliases;
    this.hashed = parent.hashed;
    this.#disabledBuiltins = parent.disabledBuiltins;
    this.workingDirectory = parent.workingDirectory;
    this.directoryStack = parent.directoryStack;
    this.name = parent.name;
    this.status = parent.status;
    this.pipeStatus = parent.pipeStatus;
    this.lastArgument = parent.lastArgument;
    this.lastBackground = parent.lastBackground;
    this.optionOffset = parent.optionOffset;
    this.optionPlace = parent.optionPlace;
    this.substitutionDepth = parent.substitutionDepth;
    this.commandNumber = parent.commandNumber;
    this.restricted = parent.restricted;
    this.compatibility = parent.compatibility;
    this.prompted = parent.prompted;
    this.untraced = parent.untraced;
    this.source = parent.source;
    this.line = parent.line;
    this.lastLineRead = parent.lastLineRead;
    this.command = parent.command;
    this.frame = parent.frame;
    this.reader = parent.reader;
    this.outerArguments = parent.outerArguments;
    this.loopDepth = parent.loopDepth;
    this.asker = parent.asker;
    this.errexitDropped = parent.errexitDropped;
    this.negatedDepth = parent.negatedDepth;
    this.evalDepth = parent.evalDepth;
    this.subshellDepth = parent.subshellDepth;
    this.traceDepth = parent.traceDepth;
    this.isSubshell = true;
    this.#separators = parent.#separators;
    this.#utf8 = parent.#utf8;
  }

  /** The observer, for as long as steps are being made. */
  get tracer(): Observer | undefined {
    return this.observer?.recording && !this.untraced ? this.observer : undefined;
  }

  get functions(): ReadonlyMap<Bytes, ShellFunction> {
    return this.#functions;
  }

  get disabledBuiltins(): ReadonlySet<Bytes> {
    return this.#disabledBuiltins;
  }

  set disabledBuiltins(names: ReadonlySet<Bytes>) {
    this.#disabledBuiltins = names;
    this.lookupVersion = ++lastLookupVersion;
  }

  get utf8(): boolean {
    this.#utf8 ??= usesUtf8(this);
    return this.#utf8;
  }

  get separators(): Separators {
    this.#separators ??= separatorsFor(this.lookUp('IFS'), this.utf8);
    return this.#separators;
  }

  get parserOptions(): ParserOptions {
    const { options } = this;
    this.#parserOptions ??= {
      alias: (name) => (options.expand_aliases ? this.aliases.get(name) : undefined),
      extglob: () => options.extglob,
      has: () => this.has,
      utf8: () => this.utf8,
      comments: () => !this.interactive || options.interactive_comments,
      warn: (problem, line) => this.reportAfter(this.location(line), problem),
    };
    return this.#parserOptions;
  }

  /** The value of a variable that the shell itself consults, such as HOME. */
  lookUp(name: Bytes): Bytes | undefined {
    return textOf(this.variables, name);
  }

  /** Defines, changes or removes a function. The table is copied only if a subshell may share it. */
  setFunction(name: Bytes, defined: ShellFunction | undefined): void {
    const table = this.#ownFunctions === this.functions ? this.#ownFunctions : new Map(this.functions);
    this.#functions = this.#ownFunctions = table;
    this.lookupVersion = ++lastLookupVersion;
    if (!table.has(name)) checkLimit('function count', table.size + 1);
    if (defined) table.set(name, defined);
    else table.delete(name);
  }

  /** Gives whether the shell has a feature, and tells the trace that the script reached for it. */
  uses(feature: Feature): boolean {
    const notes = this.step?.notes;
    if (!notes) return this.has[feature];
    for (const note of notes) if (note.type === 'feature' && note.feature === feature) return this.has[feature];
    notes.push({ type: 'feature', feature });
    return this.has[feature];
  }

  findBuiltin(name: Bytes): Builtin | undefined {
    return this.disabledBuiltins.has(name) ? undefined : this.invocation.builtins.get(name);
  }

  /** The line that Bash 3.2 is on between commands: the start of the function, or the last line that it read. */
  get roughLine(): number {
    return this.frame?.bodyLine ?? this.lastLineRead;
  }

  /** What a message starts with: `main.sh: line 3: `. `origin` is the `eval` of `main.sh: eval: line 3: `. */
  location(line = this.line, origin?: string): Bytes {
    return locationOf(this, line, origin);
  }

  /** Prints an error or a warning, and tells the trace of it. `command` is a name that the message starts with. */
  report(problem: Problem, command?: Bytes): void {
    this.reportAfter(this.location(), problem, command);
  }

  /** For the few messages that start otherwise than with `main.sh: line 1: `. */
  reportAfter(start: Bytes, problem: Problem, command?: Bytes): void {
    printProblem(this, start, problem, command);
  }

  reportSyntaxError(error: ShellSyntaxError): void {
    if (error.context) reportSyntaxError(this, error);
    else for (const { problem } of error.problems) this.report(problem);
  }

  complete<T>(work: Eventually<T>): T {
    if (!isTask(work)) return work;
    const finished = this.process.kernel.scheduler.runNested(work);
    return finished ? finished.value : fail(this, { kind: 'unsupported', what: 'waiting-command', word: '' });
  }

  arithmetic(expression: Bytes): Integer {
    return evaluateStrictly(this, expression);
  }

  expandSubscript(subscript: Bytes, associative: boolean): Key {
    return expandSubscript(this, subscript, associative);
  }

  expandPrompt(prompt: Bytes): Eventually<Bytes> {
    return expandPrompt(this, prompt);
  }

  substituteCommand(
    part: CommandSubstitution | BackquoteSubstitution,
    trace: SubstitutionTrace | undefined,
  ): Task<Bytes> {
    return substituteCommand(this, part, trace);
  }

  substituteProcess(part: ProcessSubstitution, trace: SubstitutionTrace | undefined): Bytes {
    return substituteProcess(this, part, trace);
  }

  specialParameter(name: Bytes): Bytes | undefined {
    return specialParameter(this, name);
  }

  directories(): readonly Bytes[] {
    return [this.workingDirectory, ...this.directoryStack];
  }

  dynamicValue(name: Bytes): Value {
    return dynamicValue(this, name);
  }

  dynamicAssigned(name: Bytes, value: Bytes, key: Key | undefined): void {
    dynamicAssigned(this, name, value, key);
  }

  watchedChanged(name: Bytes): void {
    const locale = name === 'LANG' || name === 'LC_ALL' || name === 'LC_CTYPE';
    if (locale) this.#utf8 = undefined;
    if (locale || name === 'IFS') this.#separators = undefined;
    if (name !== 'IFS') watchedChanged(this, name);
  }
}
