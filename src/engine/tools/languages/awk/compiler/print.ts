import type { Task } from '../../../../kernel/task.ts';
import { checkLimit } from '../../../../limits.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import type { Expression, Statement } from '../grammar/tree.ts';
import { formatNumber } from '../runtime/format.ts';
import type { Expressions } from './expressions.ts';
import { compileFormat } from './library/strings.ts';
import type { Lowering } from './lowering.ts';

function compileLine(compile: Expressions, operands: Expression[]): () => Bytes {
  const { settings } = compile.runtime;
  if (operands.length === 0) {
    const { record } = compile.runtime;
    return () => record.text + settings.outputRecordSeparator;
  }
  const [first, ...rest] = operands.map((operand) => {
    const value = compile.value(operand);
    return (): Bytes => {
      const item = value();
      return typeof item === 'number' ? formatNumber(item, settings.outputFormat) : settings.text(item);
    };
  }) as [() => Bytes, ...(() => Bytes)[]];
  return () => {
    let line = first();
    for (const next of rest) {
      const item = next();
      line += settings.outputFieldSeparator + item;
      checkLimit('string size', line.length);
    }
    return line + settings.outputRecordSeparator;
  };
}

/** `print` and `printf`. */
export function compilePrint(
  compile: Expressions,
  lowering: Lowering,
  { kind, operands, redirection }: Statement & { kind: 'print' | 'printf' },
): void {
  const { streams, machine } = compile.runtime;
  const lowered = lowering.lowerAll(redirection ? [redirection.target, ...operands] : operands);
  const items = redirection ? lowered.slice(1) : lowered;
  const render = kind === 'print' ? compileLine(compile, items) : compileFormat(compile, items, kind);
  if (!redirection) {
    compile.flow.run(() => streams.write(streams.stdout, render()));
    return;
  }
  const { operator } = redirection;
  const target = compile.text(lowered[0] as Expression);
  function* openAndWrite(name: Bytes, text: Bytes): Task<void> {
    streams.write(yield* streams.openOutput(operator, name), text);
  }
  compile.flow.run(() => {
    const name = target();
    const text = render();
    const output = streams.output(operator, name);
    if (output) streams.write(output, text);
    else machine.wait(openAndWrite(name, text));
  });
}
