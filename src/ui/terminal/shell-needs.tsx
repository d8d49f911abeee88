import { type ReactNode, useEffect, useState } from 'react';
import { neededShell, placeName } from '../../compare/requirement-words.ts';
import type { Requirement, Requirements } from '../../compare/requirements.ts';
import { DEFAULT_SHELL } from '../../engine/dialect/shells.ts';
import { shellTitle } from '../../snippet/shell-labels.ts';
import { useRun, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { CodeText } from '../components/code-text.tsx';
import { Dialog } from '../components/dialog.tsx';
import { each } from '../components/each.tsx';
import './shell-needs.css';

const TITLE = 'What this script needs';
const SILENT = 'Some shells give this script another result';

function Row({ need }: { need: Requirement }): ReactNode {
  const { text, example, silent, lackedBy } = need;
  const shells = new Intl.ListFormat('en-GB').format(lackedBy.map(shellTitle));
  return (
    <tr>
      <th scope="row">
        <code>{text}</code>
        <small>
          {placeName(need)}
          {example !== text && <CodeText text={`, as in \`${example}\``} />}
        </small>
      </th>
      <td>
        {silent ? `Another result in ${shells}` : neededShell(need)}
        <small>{silent ? 'with no error' : `not in ${shells}`}</small>
      </td>
    </tr>
  );
}

/** In the terminal's header: the oldest shell that has all that the script uses. A click lists each feature. */
export function ShellNeeds(): ReactNode {
  const { ask } = useWorkspace();
  const ended = useRun(({ id, status }) => (status === undefined ? 0 : id));
  const shell = useRun(({ snippet }) => snippet.shell ?? DEFAULT_SHELL);
  const [answer, setAnswer] = useState<Requirements & { run: number }>();
  const [open, setOpen] = useState(false);
  useEffect(() => {
    if (ended) ask('requirements').then((found) => setAnswer({ ...found, run: ended }));
  }, [ended, ask]);
  if (answer?.run !== ended || answer.features.length === 0) return null;
  const { summary, features } = answer;
  const unmet = features.some(({ silent, lackedBy }) => !silent && lackedBy.includes(shell));
  return (
    <>
      <Button
        variant="quiet"
        className="shell-needs"
        title={TITLE}
        aria-haspopup="dialog"
        data-unmet={unmet || undefined}
        onClick={() => setOpen(true)}
      >
        <span>
          <CodeText text={summary ? `Needs ${summary}` : SILENT} />
        </span>
      </Button>
      {open && (
        <Dialog title={TITLE} className="needs-dialog" onClose={() => setOpen(false)}>
          <p>
            <CodeText text={summary ?? SILENT} />. Lines that did not run count too.
          </p>
          <table>
            <tbody>
              {each(features, (need) => (
                <Row need={need} />
              ))}
            </tbody>
          </table>
        </Dialog>
      )}
    </>
  );
}
