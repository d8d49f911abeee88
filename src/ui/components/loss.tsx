import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { LossView } from '../../views/losses.ts';
import { Prose } from './prose.tsx';
import { StepLink } from './step-link.tsx';
import { Value } from './value.tsx';
import './loss.css';

export function MaybeValue({ text }: { text: Bytes | undefined }): ReactNode {
  return text === undefined ? <span className="unset">unset</span> : <Value text={text} />;
}

/** What a subshell changed in its copy, beside what the shell still has. */
export function Loss({ loss }: { loss: LossView }): ReactNode {
  return (
    <div className="loss">
      <h3>
        <Trash2 aria-hidden /> Thrown away when the subshell ended
      </h3>
      <div className="loss-body">
        <table>
          <thead>
            <tr>
              <th scope="col">Variable</th>
              <th scope="col">In the subshell</th>
              <th scope="col">Here, still</th>
            </tr>
          </thead>
          <tbody>
            {loss.variables.map(({ name, inside, outside }) => (
              <tr key={name}>
                <th scope="row">
                  <code>{name}</code>
                </th>
                <td>
                  <del>
                    <MaybeValue text={inside} />
                  </del>
                </td>
                <td>
                  <MaybeValue text={outside} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        <p>
          {loss.more > 0 && `${loss.more} more were lost too. `}
          <Prose text={loss.why} /> <StepLink index={loss.last}>See its copy</StepLink>
        </p>
      </div>
    </div>
  );
}
