import { ArrowLeftRight, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { DEFAULT_SHELL, isShellName, SHELL_NAMES } from '../../engine/dialect/shells.ts';
import { shellLabel, TOOLS_REMARK } from '../../snippet/shell-labels.ts';
import { MAIN_FILE } from '../../snippet/snippet.ts';
import { Comparison, sideNames } from '../../workspace/comparison.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useSnippet, useWorkspace, WorkspaceContext } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { each } from '../components/each.tsx';
import { PaneScroll, PaneTools } from '../components/pane.tsx';
import { PlainEditor } from '../editor/plain-editor.tsx';
import { changeSide } from './entry.tsx';
import { OutputRows } from './outputs.tsx';
import { Steps } from './steps.tsx';
import './comparison.css';

const VERSION = 'version';
const WAITING = { running: 'running', reading: 'waiting for the keyboard', prompt: 'not run yet', lost: 'not loaded' };

function Tools({ comparison }: { comparison: Comparison }): ReactNode {
  const { first } = comparison;
  const { shell = DEFAULT_SHELL, compare = {} } = useSnippet((state) => state.snippet);
  const value = compare.script === undefined ? (compare.shell ?? shell) : VERSION;
  const choose = (name: string): void =>
    changeSide(first, isShellName(name) ? { shell: name } : { script: first.snippet.content(MAIN_FILE) });
  const picker = (
    <select className="field" aria-label="Other side" value={value} onChange={(event) => choose(event.target.value)}>
      {SHELL_NAMES.filter((name) => name !== shell || name === value).map((name) => (
        <option key={name} value={name}>
          with {shellLabel(name)}
        </option>
      ))}
      <option value={VERSION}>with another version of the script</option>
    </select>
  );
  return (
    <PaneTools caption={picker}>
      <Button variant="quiet" icon={ArrowLeftRight} label="Swap the sides" onClick={() => comparison.swap()} />
      <Button variant="quiet" icon={X} label="Close the comparison" onClick={() => changeSide(first, undefined)} />
    </PaneTools>
  );
}

function OtherVersion({ second, name }: { second: Workspace; name: string }): ReactNode {
  const input = useRef<HTMLTextAreaElement>(null);
  const lines = useSnippet(({ snippet }) => snippet.compare?.script?.split('\n', 10).length ?? 0);
  return (
    <div className="other-version">
      <h3>
        {name} <span className="muted">· it runs as you edit it</span>
      </h3>
      <div className="text-editor" style={{ height: `calc(${Math.max(3, lines)} * 1.6 * var(--code-size) + 1.25rem)` }}>
        <WorkspaceContext value={second}>
          <PlainEditor input={input} label="Text of the other version" />
        </WorkspaceContext>
      </div>
    </div>
  );
}

function SideHeading({
  workspace: { run },
  name,
  differs,
}: {
  workspace: Workspace;
  name: string;
  differs: boolean;
}): ReactNode {
  const { status, activity } = useStore(run);
  return (
    <th scope="col">
      {name}{' '}
      <span className="badge" data-differs={differs || undefined}>
        {status === undefined ? WAITING[activity] : `status ${status}`}
      </span>
      {status === undefined && (activity === 'running' || activity === 'reading') && (
        <Button variant="link" className="comparison-stop" onClick={() => run.stop()}>
          End it
        </Button>
      )}
    </th>
  );
}

function Sides({ comparison }: { comparison: Comparison }): ReactNode {
  const { first, second } = comparison;
  const snippet = useSnippet((state) => state.snippet);
  const { verdict } = useStore(comparison);
  const statuses = [useStore(first.run, (run) => run.status), useStore(second.run, (run) => run.status)];
  const differs = !statuses.includes(undefined) && statuses[0] !== statuses[1];
  const [own, other] = sideNames(snippet);
  const names = [own, other.replace(/^the /, 'The ')] as const;
  return (
    <>
      <Tools comparison={comparison} />
      <PaneScroll className="comparison">
        {snippet.compare?.script !== undefined && <OtherVersion second={second} name={names[1]} />}
        {first.run.getState().runScript && !first.run.isCurrent && (
          <p className="comparison-remark">
            The editor has changed since these runs. Press Run to compare it as it is now.
          </p>
        )}
        <table aria-label="Output and status">
          <thead>
            <tr>
              {each([first, second], (workspace, side) => (
                <SideHeading workspace={workspace} name={names[side] ?? ''} differs={differs} />
              ))}
            </tr>
          </thead>
          <tbody>{verdict && <OutputRows rows={verdict.rows} cut={verdict.cut} />}</tbody>
        </table>
        {verdict?.steps && (
          <Steps
            {...{ comparison, names, steps: verdict.steps }}
            sameResult={!differs && !verdict.cut && verdict.rows.every(({ same }) => same)}
          />
        )}
        {snippet.compare?.shell === 'bash-3.2' && <p className="comparison-remark">{TOOLS_REMARK}</p>}
      </PaneScroll>
    </>
  );
}

/** The second worker lives for as long as this is shown. */
export default function OpenComparison(): ReactNode {
  const workspace = useWorkspace();
  const [comparison, setComparison] = useState<Comparison>();
  useEffect(() => {
    const opened = new Comparison(workspace);
    opened.second.run.mishaps.subscribe((mishap) => workspace.run.mishaps.emit(mishap));
    setComparison(opened);
    return () => opened.dispose();
  }, [workspace]);
  return comparison && <Sides comparison={comparison} />;
}
