import { isName } from '../syntax/names.ts';
import type { Coprocess } from '../syntax/tree.ts';
import { arrayTarget, assign, assignList } from '../variables/assign.ts';
import { follow } from '../variables/namerefs.ts';
import type { Run } from './control.ts';
import { runInBackground } from './pipeline.ts';
import { forkCommand } from './subshell.ts';
import { canMakePipe, highDescriptor } from './substitution.ts';

/** `coproc NAME command`: a background job with a pipe in each direction, whose descriptors are in the array NAME. */
export function compileCoprocess(node: Coprocess): Run {
  const written = node.name?.text ?? 'COPROC';
  return (shell) => {
    const { variables, process } = shell;
    shell.line = node.line;
    const { name } = follow(variables, written);
    if (!isName(name)) {
      shell.report({ kind: 'invalid-name', word: name });
      return (shell.status = 1);
    }
    if (!canMakePipe(shell, 'pipeline')) return (shell.status = 1);
    const child = forkCommand(shell, 'coprocess', node.body).process;
    const [output, input] = [process.kernel.pipe(), process.kernel.pipe()];
    child.descriptors.set(0, input.reader);
    child.descriptors.set(1, output.writer);
    // Bash numbers all four ends downwards, and then closes the two that are the child's.
    const from = process.descriptors.add(output.reader, highDescriptor(shell));
    const to = process.descriptors.add(input.writer, Math.max(3, highDescriptor(shell) - 2));
    assignList(variables, arrayTarget(variables, name), [`${from}`, `${to}`]);
    assign(variables, `${name}_PID`, `${child.pid}`);
    runInBackground(shell, [child], node).reaped = () => {
      if (process.descriptors.find(from) === output.reader) process.descriptors.close(from);
      if (process.descriptors.find(to) === input.writer) process.descriptors.close(to);
      for (const variable of [variables.find(name), variables.find(`${name}_PID`)])
        if (variable) variables.remove(variable);
    };
    return (shell.status = 0);
  };
}
