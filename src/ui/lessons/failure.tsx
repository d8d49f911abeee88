import { diffLines } from 'diff';
import type { ReactNode } from 'react';
import { encode } from '../../engine/text/bytes.ts';
import type { Failure } from '../../lessons/check.ts';
import type { Input } from '../../lessons/lesson.ts';
import { each } from '../components/each.tsx';
import { Value } from '../components/value.tsx';

const MAX_ROWS = 30;

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** With its whitespace marked, since that is so often the difference. */
export function Lines({ text }: { text: string }): ReactNode {
  if (text === '') return <span className="unset">nothing</span>;
  return each(linesOf(text), (line) => (
    <div>
      <Value text={encode(line)} />
    </div>
  ));
}

export function InputRows({ input }: { input: Input }): ReactNode {
  const texts = input.files.map(({ name, content }) => ({ name: `File ${name}`, content }));
  if (input.stdin !== '') texts.unshift({ name: 'Standard input', content: input.stdin });
  return (
    <>
      <dt>Command</dt>
      <dd>
        <pre>{`bash main.sh ${input.args}`}</pre>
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

function headline({ reason, expected, actual }: Failure): string {
  if (reason === 'time') return 'The script did not end in time';
  if (reason === 'errors') return 'The output is right, but there were errors';
  return reason === 'status' ? `The status is ${actual.status} instead of ${expected.status}` : 'The output differs';
}

export function FailureReport({ failure, input }: { failure: Failure; input: Input }): ReactNode {
  const { expected, actual } = failure;
  return (
    <>
      <strong>
        {headline(failure)} on {failure.input === 0 ? 'the example' : 'a new input'}.
      </strong>
      <dl className="lesson-facts">
        <InputRows input={input} />
        {actual.stdout !== expected.stdout && (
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
    </>
  );
}
