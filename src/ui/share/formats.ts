/** The forms in which a snippet leaves the page. */
import { Zip, ZipDeflate } from 'fflate';
import { commandOf, DEFAULT_SHELL } from '../../engine/dialect/shells.ts';
import { anchorName, type Note, splitCode } from '../../snippet/notes.ts';
import { shellTitle } from '../../snippet/shell-labels.ts';
import { fileNameProblem, MAIN_FILE, type Snippet } from '../../snippet/snippet.ts';

/** The fence is longer than any run of backticks in the text, so nothing can close it early. */
function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text.replace(/\n$/, '')}\n${fence}`;
}

function inlineCode(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [ticks, gap] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return `${ticks}${gap}${text}${gap}${ticks}`;
}

/** A note's text stays text: only its code between backticks is markup. */
function prose(text: string): string {
  return splitCode(text.replace(/\s*[\r\n]\s*/g, ' ').trim())
    .map((part, at) => (at % 2 ? inlineCode(part) : part.replace(/[\\`*_[\]<>&#~|$!@]|:(?=\/\/)/g, '\\$&')))
    .join('');
}

function noteItem(note: Note, at: number): string {
  return `${at + 1}. ${prose(`On ${anchorName(note)}:`)} ${prose(note.text)}`;
}

export function markdown(
  { files, args, stdin, shell, title, notes }: Snippet,
  output: string,
  address: string,
): string {
  const blocks = files.flatMap(({ name, content }) => [
    ...(files.length > 1 ? [`${inlineCode(name)}:`] : []),
    fenced(content, name.endsWith('.sh') ? 'bash' : 'text'),
  ]);
  if (stdin !== '') blocks.push('Standard input:', fenced(stdin, 'text'));
  if (title?.trim()) blocks.unshift(`### ${prose(title)}`);
  const command = inlineCode(`${commandOf(shell ?? DEFAULT_SHELL)} ${MAIN_FILE} ${args}`);
  const heading = `Output${args && ` of ${command}`}${shell ? ` in ${shellTitle(shell)}` : ''}`;
  blocks.push(...(output === '' ? [`${heading}: none.`] : [`${heading}:`, fenced(output, 'text')]));
  if (notes?.length) blocks.push(notes.map(noteItem).join('\n'));
  const target = address.replaceAll('(', '%28').replaceAll(')', '%29');
  return `${[...blocks, `[Step through it in Shellscope](${target})`].join('\n\n')}\n`;
}

export interface EmbedOptions {
  /** Absent: all of them. */
  panes: readonly string[] | undefined;
  theme: string;
}

export function iframe(site: string, fragment: string, { panes, theme }: EmbedOptions): string {
  const query = ['embed', panes && `panes=${panes.join(',')}`, theme && `theme=${theme}`].filter(Boolean).join('&');
  const source = `${site}?${query}${fragment}`.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const height = panes && panes.length <= 2 ? 360 : 600;
  const sandbox = 'allow-scripts allow-popups allow-popups-to-escape-sandbox';
  return `<iframe src="${source}" title="Shellscope: a Bash script to run" width="100%" height="${height}" loading="lazy" sandbox="${sandbox}" style="border: 0"></iframe>`;
}

/** The files, with the arguments and stdin beside them if there are any. Scripts are executable. */
export function archive({ files, args, stdin }: Snippet): Uint8Array<ArrayBuffer>[] {
  const all = [...files];
  const names = files.map((file) => file.name);
  for (let [name, content] of Object.entries({ 'arguments.txt': args && `${args}\n`, 'stdin.txt': stdin })) {
    while (fileNameProblem(name, names)) name = `_${name}`;
    if (content !== '') all.push({ name, content });
  }
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  // The one-call form takes an object, in which a file could not be called `__proto__`.
  const zip = new Zip((_, chunk) => chunks.push(chunk as Uint8Array<ArrayBuffer>));
  for (const { name, content } of all) {
    const mode = name.endsWith('.sh') || content.startsWith('#!') ? 0o100755 : 0o100644;
    // Windows would take a backslash for a folder.
    const entry = Object.assign(new ZipDeflate(name.replaceAll('\\', '_')), { os: 3, attrs: mode << 16 });
    zip.add(entry);
    entry.push(new TextEncoder().encode(content), true);
  }
  zip.end();
  return chunks;
}
