import type { Task } from '../../../../kernel/task.ts';
import type { Program, Rule, Statement } from '../grammar/tree.ts';
import { type Routine, Step } from '../runtime/machine.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { installTables } from '../runtime/tables.ts';
import { Flow } from './flow.ts';
import { type Landmarks, Statements } from './statements.ts';

/** Thrown when the program is over, since `exit` may come from within a sort or a BEGINFILE rule. */
export class Finished {}

function compileRecordLoop(runtime: Runtime, flow: Flow, { nextRecord, end }: Landmarks, rules: Rule[]): void {
  const { input, record, machine } = runtime;
  const loaded = new Step();
  let found = false;
  function* wait(): Task<void> {
    const text = yield* input.next();
    found = text !== undefined;
    if (text !== undefined) record.load(text);
    // A message about the next file names the line that ran last.
    step.location = rules.at(-1)?.location ?? step.location;
  }
  flow.run(() => (runtime.phase = undefined));
  flow.mark(nextRecord);
  const step = flow.jumpIf(() => {
    const text = input.take();
    if (text === undefined) machine.wait(wait());
    else record.load(text);
    return text !== undefined;
  }, loaded);
  flow.jumpUnless(() => found, end);
  flow.mark(loaded);
}

/** Gives the routine that runs BEGIN, the rules for each record, and END. */
export function compileProgram(runtime: Runtime, { phases, rules, functions }: Program): Routine {
  const landmarks = { nextRecord: new Step(), end: new Step(), finish: new Step() };
  const routines: [Flow, Statement[]][] = [];
  const declare = (body: Statement[], parameters?: string[]): Routine => {
    const flow = new Flow(parameters);
    routines.push([flow, body]);
    return flow.routine;
  };
  for (const [name, { parameters, body }] of functions) runtime.functions.set(name, declare([body], parameters));
  for (const hook of ['BEGINFILE', 'ENDFILE'] as const) {
    if (phases[hook].length > 0) runtime.input.hooks[hook] = declare(phases[hook]);
  }
  for (const [flow, body] of routines) {
    const statements = new Statements(runtime, flow, landmarks);
    for (const statement of body) statements.statement(statement);
    statements.return();
  }

  const main = new Flow();
  const statements = new Statements(runtime, main, landmarks);
  for (const statement of phases.BEGIN) statements.statement(statement);
  if (rules.length + phases.END.length + phases.BEGINFILE.length + phases.ENDFILE.length > 0) {
    compileRecordLoop(runtime, main, landmarks, rules);
    for (const rule of rules) statements.rule(rule);
    main.jump(landmarks.nextRecord);
  }
  main.mark(landmarks.end);
  main.run(() => (runtime.phase = 'END'));
  for (const statement of phases.END) statements.statement(statement);
  main.mark(landmarks.finish);
  main.transfer(() => {
    throw new Finished();
  });

  for (const [flow] of routines) flow.link();
  main.link();
  installTables(runtime);
  return main.routine;
}
