import { decode, encode } from '../../../engine/text/bytes.ts';
import type { Completions, Hover, TextPosition } from '../../../workspace/editor.ts';
import { spanToRange } from '../../../workspace/ranges.ts';
import type { Workspace } from '../../../workspace/workspace.ts';

async function explain({ ask }: Workspace, { text, offset }: TextPosition): Promise<Hover | undefined> {
  const found = await ask('explainAt', encode(text), encode(text.slice(0, offset)).length);
  if (!found) return undefined;
  const printed = found.output.trimEnd().replace(/^/gm, '# → ');
  return { ...spanToRange(text, found), blocks: [{ text: found.summary }, { code: `${found.example}\n${printed}` }] };
}

async function suggest({ ask }: Workspace, { text, offset }: TextPosition): Promise<Completions | undefined> {
  const found = await ask('suggestAt', encode(text), encode(text.slice(0, offset)).length);
  if (!found) return undefined;
  return { ...spanToRange(text, found), items: found.items.map((item) => ({ ...item, label: decode(item.label) })) };
}

/** Explains syntax under the pointer, and completes names. The worker does the parsing. */
export function registerAssistance(workspace: Workspace): void {
  workspace.editor.hoverProviders.add((position) => explain(workspace, position));
  workspace.editor.completionProviders.add((position) => suggest(workspace, position));
}
