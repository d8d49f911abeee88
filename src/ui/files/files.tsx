import { File, FileSymlink, Folder, FolderOpen, Pin } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { USER } from '../../engine/kernel/inode.ts';
import { type Bytes, decode, encode } from '../../engine/text/bytes.ts';
import { fileContent } from '../../snippet/snippet.ts';
import type { FileRow } from '../../views/files.ts';
import { grouped } from '../../views/sentence.ts';
import { fileOfPath } from '../../workspace/paths.ts';
import { useAnswer } from '../bindings/answers.ts';
import { useSnippet, useTimeline, useWorkspace } from '../bindings/context.ts';
import { keep, keepProblem, MAX_KEPT_SIZE } from '../bindings/keep.ts';
import { Button } from '../components/button.tsx';
import { Check } from '../components/check.tsx';
import { each } from '../components/each.tsx';
import { PaneScroll, PaneTools } from '../components/pane.tsx';
import { Value } from '../components/value.tsx';
import './files.css';

const USUAL_ROOTS = [USER.home, '/tmp'];
const BYTES_SHOWN = 8000;
const LINES_SHOWN = 200;

function Preview({ path }: { path: Bytes }): ReactNode {
  const workspace = useWorkspace();
  const snippet = useSnippet((state) => state.snippet);
  const file = useAnswer(
    'file',
    useTimeline((state) => state.selected),
    path,
    MAX_KEPT_SIZE,
  );
  if (!file) return <p className="pane-empty">{decode(path)} does not exist at this step.</p>;
  const inEditor = fileContent(snippet, fileOfPath(path) ?? '');
  const same = inEditor !== undefined && encode(inEditor) === file.text;
  const problem = same ? undefined : keepProblem(snippet, path, file);
  const lines = file.text.slice(0, BYTES_SHOWN).split(/(?<=\n)/, LINES_SHOWN);
  const rest = file.size - lines.join('').length;
  let note =
    inEditor === undefined
      ? 'It lasts until the next Run, unless you keep it.'
      : 'It differs from the text in the editor.';
  if (same) note = 'As in the editor.';
  return (
    <>
      <div className="file-header">
        <code>{decode(path)}</code>
        {!same && !problem && (
          <Button icon={Pin} onClick={() => keep(workspace, path, file.text)}>
            Keep
          </Button>
        )}
        <p>{problem ? `It lasts until the next Run and cannot be kept. ${problem}` : note}</p>
      </div>
      <PaneScroll className="file-content">
        {file.size === 0 ? (
          <span className="unset">empty</span>
        ) : (
          each(lines, (line) => (
            <div>
              <Value text={line} />
            </div>
          ))
        )}
        {rest > 0 && <p className="muted">and {grouped(rest)} more bytes</p>}
      </PaneScroll>
    </>
  );
}

function Row({ row, active, onClick }: { row: FileRow; active: boolean; onClick(): void }): ReactNode {
  const { name, depth, kind, size, mode, target, changed, more } = row;
  const directory = kind === 'directory';
  const Icon = directory ? (active ? FolderOpen : Folder) : kind === 'symlink' ? FileSymlink : File;
  const detail = directory
    ? `${size} ${size === 1 ? 'entry' : 'entries'}`
    : kind === 'file'
      ? `${grouped(size)} B`
      : kind;
  return (
    <li>
      <button
        type="button"
        className={`file-row${changed && !directory ? ' changed' : ''}`}
        style={{ paddingLeft: `${0.375 + Math.min(depth, 10) * 0.875}rem` }}
        title={`Mode ${(mode & 0o7777).toString(8)}`}
        aria-expanded={directory ? active : undefined}
        aria-pressed={kind === 'file' ? active : undefined}
        disabled={!directory && kind !== 'file'}
        onClick={onClick}
      >
        <Icon aria-hidden />
        <Value text={name} />
        {target !== undefined && <code>→ {decode(target)}</code>}
        {changed && !directory && <span className="badge">changed</span>}
        <small>{more > 0 ? `${size - more} of ${detail}` : detail}</small>
      </button>
    </li>
  );
}

export function Files(): ReactNode {
  const [everything, setEverything] = useState(false);
  const [toggled, setToggled] = useState<ReadonlyMap<Bytes, boolean>>(new Map());
  const [picked, setPicked] = useState<Bytes>();
  const rows = useAnswer(
    'files',
    useTimeline((state) => state.selected),
    everything ? ['/'] : USUAL_ROOTS,
    [...toggled],
  );
  // Until the reader picks a file, the one that the step changed is shown.
  const shown = picked ?? rows?.find(({ kind, changed }) => kind === 'file' && changed)?.path;
  return (
    <>
      <PaneTools>
        <Check checked={everything} onChange={setEverything}>
          Whole machine
        </Check>
      </PaneTools>
      <div className="files">
        <PaneScroll className="file-tree">
          <ul>
            {rows?.map((row) => (
              <Row
                key={row.path}
                row={row}
                active={row.open || row.path === shown}
                onClick={() =>
                  row.kind === 'directory' ? setToggled(new Map(toggled).set(row.path, !row.open)) : setPicked(row.path)
                }
              />
            ))}
          </ul>
        </PaneScroll>
        <div className="file-preview">
          {shown === undefined ? (
            <p className="pane-empty">Pick a file to see what it holds at this step.</p>
          ) : (
            <Preview key={shown} path={shown} />
          )}
        </div>
      </div>
    </>
  );
}
