import { USER } from '../../engine/kernel/inode.ts';
import { type Bytes, decode, encode } from '../../engine/text/bytes.ts';
import { fileNameProblem, type Snippet } from '../../snippet/snippet.ts';
import type { FileContent } from '../../views/files.ts';
import { fileOfPath } from '../../workspace/paths.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { notify } from '../page/notices.ts';

export const MAX_KEPT_SIZE = 1_000_000;

/** Why a file of the machine cannot become part of the snippet, or undefined if it can. */
export function keepProblem(snippet: Snippet, path: Bytes, { text, size }: FileContent): string | undefined {
  const name = fileOfPath(path);
  if (name === undefined) return `The editor holds only files under ${USER.home}.`;
  if (size > MAX_KEPT_SIZE) return 'It is larger than 1 MB.';
  if (text.includes('\0') || encode(decode(text)) !== text) return 'It is not UTF-8 text.';
  return fileNameProblem(
    name,
    snippet.files.map((file) => file.name).filter((other) => other !== name),
  );
}

/** Makes a file part of the snippet, and offers to undo that if it replaced the editor's text. */
export function keep({ snippet, editor }: Workspace, path: Bytes, text: Bytes): void {
  const name = fileOfPath(path) as string;
  const earlier = snippet.content(name);
  const content = decode(text);
  editor.openFile(name, content);
  if (earlier === undefined || earlier === content) return;
  const actions = [{ label: 'Undo', run: () => editor.openFile(name, earlier) }];
  notify({ id: 'edit', kind: 'info', message: `The editor now has ${name} as your commands left it.`, actions });
}
