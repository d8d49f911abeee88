import { PackagePlus } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { standInFor } from '../../engine/stand-ins.ts';
import type { Needs } from '../../hints/hint.ts';
import { fileNameProblem } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useRun, useSnippet, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';

interface Offer {
  label: string;
  reason: string;
  take(): void;
}

/** Those that the snippet still lacks. */
function offersFor({ editor, snippet }: Workspace, needs: Needs): Offer[] {
  const names = snippet.current.files.map(({ name }) => name);
  const adding = (label: string, reason: string, { name, content }: { name: string; content: string }): Offer[] =>
    fileNameProblem(name, names) ? [] : [{ label, reason, take: () => editor.openFile(name, content) }];
  const read = snippet.current.args === '' ? needs.arguments : undefined;
  const reason = `Line ${read?.line} reads ${read?.parameter}`;
  return [
    ...(read ? [{ label: 'Give arguments', reason, take: () => editor.askForArguments() }] : []),
    ...needs.files.flatMap(({ name, line }) =>
      adding(`Create ${name}`, `Line ${line} reads it`, { name, content: '' }),
    ),
    ...needs.commands.flatMap(({ name, line }) =>
      adding(`Stand in for ${name}`, `Line ${line} calls it. Add a script that prints sample output`, standInFor(name)),
    ),
  ];
}

/** Under the terminal: all that the script lacked, once it has ended or waits for the keyboard. */
export function Lacks(): ReactNode {
  const workspace = useWorkspace();
  const moment = useRun(({ id, status, activity, runScript }) =>
    runScript && (status !== undefined || activity === 'reading') ? `${id} ${status}` : undefined,
  );
  const [answer, setAnswer] = useState<{ moment: string; needs: Needs }>();
  useSnippet((state) => state.snippet);
  useEffect(() => {
    if (moment) workspace.ask('needs').then((needs) => setAnswer({ moment, needs }));
  }, [moment, workspace]);
  const offers = answer && answer.moment === moment ? offersFor(workspace, answer.needs) : [];
  return (
    offers.length > 0 && (
      <fieldset className="pane-note lacks" aria-label="What the script lacked">
        <PackagePlus aria-hidden />
        To give this script what it lacked:
        {offers.map(({ label, reason, take }) => (
          <Button key={label} title={reason} onClick={take}>
            {label}
          </Button>
        ))}
      </fieldset>
    )
  );
}
