import type { Problem } from '../dialect/problems.ts';
import type { Eventually, Task } from '../kernel/task.ts';
import type { ShellSyntaxError } from '../syntax/errors.ts';
import type { ParserOptions } from '../syntax/parser.ts';
import type { BackquoteSubstitution, CommandSubstitution, ProcessSubstitution } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Step, SubstitutionTrace } from '../trace/events.ts';
import { ShellError } from '../variables/errors.ts';
import type { VariableHost, Variables } from '../variables/store.ts';
import type { Separators } from './word-splitting.ts';

/** What expansion needs from the shell. */
export interface Environment extends VariableHost {
  readonly variables: Variables;
  readonly separators: Separators;
  /** The step that is being recorded. */
  readonly step: Step | undefined;
  readonly parserOptions: ParserOptions;
  readonly line: number;
  /** `$?`, `$$`, `$!`, `$-` or `$0`. */
  specialParameter(name: Bytes): Bytes | undefined;
  /** The working directory and then the directory stack, for `~1`. */
  directories(): readonly Bytes[];
  substituteCommand(
    part: CommandSubstitution | BackquoteSubstitution,
    trace: SubstitutionTrace | undefined,
  ): Task<Bytes>;
  substituteProcess(part: ProcessSubstitution, trace: SubstitutionTrace | undefined): Bytes;
  expandPrompt(prompt: Bytes): Eventually<Bytes>;
  /** For text that is parsed only when it is used. */
  reportSyntaxError(error: ShellSyntaxError): void;
  /** Finishes work for a caller that cannot be suspended, such as arithmetic on a value that holds `a[$(cmd)]`. */
  complete<T>(work: Eventually<T>): T;
}

/** Reports an error that abandons the command line. */
export function fail(env: Environment, problem: Problem, fatal = false): never {
  env.report(problem);
  throw new ShellError(fatal || env.options.errexit);
}
