import { scriptSnippet } from '../../snippet/snippet.ts';
import { notify } from '../notices/store.ts';
import { openSnippet } from '../run/control.ts';
import { openExample } from './example.ts';

const SCRIPT = '#script=';

/** Opens what the address names, or else the example. */
export function openLocation(): void {
  if (!location.hash.startsWith(SCRIPT)) {
    openExample();
    return;
  }
  try {
    openSnippet(scriptSnippet(decodeURIComponent(location.hash.slice(SCRIPT.length))));
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    openSnippet(scriptSnippet(''), { runScript: false });
    notify({ id: 'link', kind: 'error', message: 'This link is damaged: its percent-encoding is not valid.' });
  }
}
