/** The file that named snippets are exported to, and what importing one adds. */
import { type Entry, MAX_NAME_LENGTH, newKey, parseSaved, type Saved, toRecord } from './library.ts';
import { isPlain, isRecord, runsAlike, type Snippet } from './snippet.ts';

const EXPORT_FORMAT = 'shellscope-snippets';
/** An export that holds only plain snippets is of version 1. */
const EXPORT_VERSION = 2;

export function sameSnippet(left: Snippet, right: Snippet): boolean {
  const extras = ({ compare, title, notes = [] }: Snippet): string =>
    JSON.stringify([compare, title || '', notes], 'shell script label file line visit text pane removed'.split(' '));
  return runsAlike(left, right) && extras(left) === extras(right);
}

export function formatExport(snippets: readonly Saved[]): string {
  const version = snippets.every(({ snippet }) => isPlain(snippet)) ? 1 : EXPORT_VERSION;
  return `${JSON.stringify({ format: EXPORT_FORMAT, version, snippets: snippets.map(toRecord) }, null, 2)}\n`;
}

/** The snippets in an export, or else why it cannot be imported. */
export function parseExport(text: string): Saved[] | string {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return text.includes(EXPORT_FORMAT) ? 'It is cut short or damaged.' : 'It is not a Shellscope export.';
  }
  if (!isRecord(value) || value.format !== EXPORT_FORMAT) return 'It is not a Shellscope export.';
  if (Number(value.version) > EXPORT_VERSION) return 'It is from a newer version of Shellscope.';
  if ((value.version !== 1 && value.version !== EXPORT_VERSION) || !Array.isArray(value.snippets))
    return 'It is damaged.';
  const parsed = value.snippets.map(parseSaved);
  const bad = parsed.findIndex((item) => typeof item === 'string');
  return bad < 0 ? (parsed as Saved[]) : `Snippet ${bad + 1} is not valid. ${parsed[bad]}`;
}

/** What an import adds: a snippet that is here already is skipped, and a name that is taken gets a number. */
export function planImport(incoming: readonly Saved[], present: readonly Saved[]): Entry[] {
  const byName = new Map(present.map((saved) => [saved.name, saved.snippet]));
  return incoming.flatMap(({ name: given, snippet, savedAt }) => {
    const wanted = given.trim().slice(0, MAX_NAME_LENGTH) || 'Untitled';
    let name = wanted;
    for (let number = 2; byName.has(name); number++) {
      if (sameSnippet(byName.get(name) as Snippet, snippet)) return [];
      name = `${wanted} (${number})`;
    }
    byName.set(name, snippet);
    return { key: newKey('snippet'), name, snippet, savedAt };
  });
}
