export type FileKind = 'script' | 'data';

export interface DecodedFile {
  text: string;
  /** What was converted, in a few words. Absent: nothing. */
  converted: string | undefined;
}

/** For text that is decoded already, as on the clipboard. Data keeps its line ends: a carriage return there is a lesson. */
export function normalizeText(source: string, kind: FileKind, encoding?: string): DecodedFile {
  let text = source.replace(/^\ufeff+/, '');
  const changes = encoding ? [`${encoding} to UTF-8`] : text === source ? [] : ['UTF-8 with a BOM to plain UTF-8'];
  const lineEnd = text.includes('\r\n') ? 'CRLF' : text.includes('\r') && !text.includes('\n') ? 'CR' : undefined;
  if (kind === 'script' && lineEnd) {
    text = text.replace(lineEnd === 'CR' ? /\r/g : /\r{1,2}\n|\r$/g, '\n');
    changes.push(`${lineEnd} line ends to LF`);
  }
  return { text, converted: changes.length > 0 ? `converted ${changes.join(' and ')}` : undefined };
}
