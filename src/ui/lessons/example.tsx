import { type ReactNode, useEffect, useState } from 'react';
import { describeConstruct } from '../../lessons/constructs.ts';
import type { Exercise } from '../../lessons/lesson.ts';
import { useWorkspace } from '../bindings/context.ts';
import { InputRows, Lines } from './failure.tsx';
import { Inline } from './text.tsx';

export function Example({ exercise }: { exercise: Exercise }): ReactNode {
  const { ask } = useWorkspace();
  const [output, setOutput] = useState<string>();
  // A lesson that is being written is a new object at each keystroke.
  const asked = JSON.stringify({ ...exercise, task: [] });
  useEffect(() => {
    ask('exampleOutput', JSON.parse(asked)).then(setOutput);
  }, [asked, ask]);
  return (
    <dl className="lesson-facts">
      <InputRows input={exercise.inputs[0]} shell={exercise.shell} />
      <dt>Should print</dt>
      <dd>{output === undefined ? '…' : <Lines text={output} />}</dd>
    </dl>
  );
}

/** What an answer must use and must not, said before anyone fails on it. */
export function Rules({ exercise: { requires = [], forbids = [] } }: { exercise: Exercise }): ReactNode {
  const list = (names: readonly string[], joint: string): string =>
    names.flatMap((name) => describeConstruct(name) ?? []).join(joint);
  const [used, unused] = [list(requires, ', and '), list(forbids, ', or ')];
  const text = `${used && `Use ${used}. `}${unused && `Do without ${unused}.`}`;
  return (
    text && (
      <p className="muted">
        <Inline text={text} />
      </p>
    )
  );
}
