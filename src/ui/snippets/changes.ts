/** What the Snippets dialog does to the library. Each says what happened, and how to take it back. */

import { decodeFile, RefusedFile } from '../../snippet/decode-file.ts';
import { formatExport, parseExport, planImport, sameSnippet } from '../../snippet/exports.ts';
import { type Entry, listEntries, newKey, removeEntry, writeEntry } from '../../snippet/library.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { download } from '../device/download.ts';
import { Drafts, STORAGE_PROBLEMS } from '../drafts/drafts.ts';

export interface Outcome {
  message: string;
  failed?: boolean;
  undo?(): Outcome;
}

/** Several times what a browser lets a site store. */
const MAX_IMPORT_MEGABYTES = 32;

const failure = (message: string): Outcome => ({ message, failed: true });
const counted = (count: number): string => `${count} snippet${count === 1 ? '' : 's'}`;

function write(entry: Entry, outcome: Outcome): Outcome {
  const problem = writeEntry(entry);
  return problem ? failure(STORAGE_PROBLEMS[problem]) : outcome;
}

const restore = (entry: Entry): Outcome => write(entry, { message: `Restored ${entry.name || 'the draft'}.` });

export function saveAs(workspace: Workspace, name: string): Outcome {
  if (name === '') return failure('A snippet needs a name.');
  const { snippet } = workspace.snippet.getState();
  const earlier = listEntries('snippet').find((entry) => entry.name === name);
  const replaces = earlier && !sameSnippet(earlier.snippet, snippet);
  workspace.service(Drafts).rename(name);
  return write(
    { key: earlier?.key ?? newKey('snippet'), name, snippet, savedAt: Date.now() },
    replaces ? { message: `Replaced ${name}.`, undo: () => restore(earlier) } : { message: `Saved ${name}.` },
  );
}

export function rename(entry: Entry, name: string): Outcome {
  if (name === '') return failure('A snippet needs a name.');
  const taken = listEntries('snippet').some((other) => other.name === name && other.key !== entry.key);
  if (taken) return failure(`There is already a snippet called ${name}.`);
  return write({ ...entry, name }, { message: `Renamed ${entry.name} to ${name}.` });
}

export function remove(entry: Entry): Outcome {
  removeEntry(entry.key);
  return { message: `Deleted ${entry.key.startsWith('draft') ? 'a draft' : entry.name}.`, undo: () => restore(entry) };
}

export function exportSnippets(): Outcome {
  const snippets = listEntries('snippet');
  if (snippets.length === 0) return failure('There is nothing to export. Save a snippet under a name first.');
  download('shellscope-snippets.json', [formatExport(snippets)]);
  return { message: `Exported ${counted(snippets.length)}.` };
}

/** All of the file or none of it. */
export async function importSnippets(file: File): Promise<Outcome> {
  const refused = (reason: string): Outcome => failure(`Nothing was imported from ${file.name}. ${reason}`);
  if (file.size > MAX_IMPORT_MEGABYTES * 2 ** 20) return refused(`It is larger than ${MAX_IMPORT_MEGABYTES} MB.`);
  let text: string;
  try {
    ({ text } = decodeFile(new Uint8Array(await file.arrayBuffer()), file.name, 'data'));
  } catch (error) {
    return refused(error instanceof RefusedFile ? 'It is not a Shellscope export.' : 'It could not be read.');
  }
  const incoming = parseExport(text);
  if (typeof incoming === 'string') return refused(incoming);
  const added = planImport(incoming, listEntries('snippet'));
  const undo = (): Outcome => {
    for (const { key } of added) removeEntry(key);
    return { message: 'The import was undone.' };
  };
  for (const entry of added) {
    const problem = writeEntry(entry);
    if (!problem) continue;
    undo();
    return refused(STORAGE_PROBLEMS[problem]);
  }
  const skipped = incoming.length - added.length;
  const message = `Imported ${counted(added.length)}.${skipped > 0 ? ` Skipped ${skipped} that you have already.` : ''}`;
  return { message, undo: added.length > 0 ? undo : undefined };
}
