import { diffLines } from 'diff';
import { type ReactNode, useEffect, useState } from 'react';
import { linesOf } from '../../compare/output-rows.ts';
import { commandOf, DEFAULT_SHELL } from '../../engine/dialect/shells.ts';
import { encode } from '../../engine/text/bytes.ts';
import type { Hint } from '../../hints/hint.ts';
import type { Failure } from '../../lessons/check.ts';
import type { Exercise, Input } from '../../lessons/lesson.ts';
import { useWorkspace } from '../bindings/context.ts';
import { each } from '../components/each.tsx';
import { Prose } from '../components/prose.tsx';
import { Value } from '../components/value.tsx';
import { Inline } from './text.tsx';

const MAX_ROWS = 30;
const MAX_HINTS = 3;

/** With its whitespace marked, since that is so often the difference. */
export function Lines({ text }: { text: string }): ReactNode {
  if (text === '') return <span className="unset">nothing</span>;
  return each(linesOf(text), (line) => (
    <div>
      <Value text={encode(line)} />
    </div>
  ));
}

export function InputRows({ input, shell = DEFAULT_SHELL }: { input: Input; shell: Exercise['shell'] }): ReactNode {
  const texts = input.files.map(({ name, content }) => ({ name: `File ${name}`, content }));
  if (input.stdin !== '') texts.unshift({ name: 'Standard input', content: input.stdin });
  return (
    <>
      <dt>Command</dt>
      <dd>
        <pre>{`${commandOf(shell)} main.sh ${input.args}`}</pre>
      </dd>
      {each(texts, ({ name, content }) => (
        <>
          <dt>{name}</dt>
          <dd>
            <Lines text={content} />
          </dd>
        </>
      ))}
    </>
  );
}

function Difference({ expected, actual }: { expected: string; actual: string }): ReactNode {
  const rows = diffLines(expected, actual).flatMap(({ value, added, removed }) =>
    linesOf(value).map((line) => ({ line, side: added ? 'yours' : removed ? 'expected' : 'both' })),
  );
  if (actual === '') rows.push({ line: '', side: 'yours' });
  if (expected === '') rows.unshift({ line: '', side: 'expected' });
  return (
    <>
      <table className="lesson-difference">
        <tbody>
          {each(rows.slice(0, MAX_ROWS), ({ line, side }) => (
            <tr data-side={side}>
              <th scope="row">{side}</th>
              <td>
                <Lines text={line} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MAX_ROWS && <span className="unset">and more lines</span>}
    </>
  );
}

const HEADLINES: Record<Failure['reason'], (failure: Failure, where: string) => string> = {
  time: (_, where) => `The script did not end in time on ${where}.`,
  output: (_, where) => `The output differs on ${where}.`,
  errors: (_, where) => `The output is right, but there were errors on ${where}.`,
  status: ({ actual, expected }, where) => `The status is ${actual.status} instead of ${expected.status} on ${where}.`,
  required: ({ construct }) =>
    `The output is right, but this exercise is about using ${construct}, and the script did not.`,
  forbidden: ({ construct }) => `The output is right, but this exercise is to be done without ${construct}.`,
};

interface ReportProps {
  failure: Failure;
  exercise: Exercise;
  /** As it was checked. */
  script: string;
}

/** The hints for the learner's script on the input that it failed. */
function Hints({ failure, exercise, script }: ReportProps): ReactNode {
  const { ask } = useWorkspace();
  const [hints, setHints] = useState<Hint[]>([]);
  useEffect(() => {
    if (failure.reason !== 'time')
      ask('hintsOnInput', exercise, script, exercise.inputs[failure.input] as Input).then(setHints);
  }, [failure, exercise, script, ask]);
  return hints.slice(0, MAX_HINTS).map(({ key, line, message }) => (
    <p key={key} className="lesson-hint">
      <strong>Line {line}.</strong> <Prose text={message} />
    </p>
  ));
}

export function FailureReport(props: ReportProps): ReactNode {
  const { failure, exercise } = props;
  const { reason, expected, actual } = failure;
  const headline = (
    <strong>
      <Inline text={HEADLINES[reason](failure, failure.input === 0 ? 'the example' : 'a new input')} />
    </strong>
  );
  if (failure.construct) return headline;
  return (
    <>
      {headline}
      <dl className="lesson-facts">
        <InputRows input={exercise.inputs[failure.input] as Input} shell={exercise.shell} />
        {(reason === 'output' || reason === 'time') && (
          <>
            <dt>Output</dt>
            <dd>
              <Difference expected={expected.stdout} actual={actual.stdout} />
            </dd>
          </>
        )}
        {actual.stderr !== '' && (
          <>
            <dt>Errors</dt>
            <dd>
              <pre>{actual.stderr}</pre>
            </dd>
          </>
        )}
      </dl>
      <Hints {...props} />
    </>
  );
}
