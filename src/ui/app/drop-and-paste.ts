/** Files and text that arrive by drop or paste. */

import { normalizeText } from '../../snippet/normalize-text.ts';
import { fileContent, isScript } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { shownText } from '../editor/shown-text.ts';
import { loadPart } from '../page/load-part.ts';
import { notify } from '../page/notices.ts';

/** Its clipboard puts a carriage return on every line of any text, so there they say nothing about the data. */
const IS_WINDOWS = /Windows/.test(navigator.userAgent);

function takeFiles(workspace: Workspace, event: Event, transfer: DataTransfer | null): void {
  const files = [...(transfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  event.stopPropagation();
  loadPart('the file reader', () => import('../drafts/open-files.ts')).then(({ openFiles }) =>
    openFiles(workspace, files, 'guess'),
  );
}

/** Monaco takes a second paste event. A plain text area ignores it, and has one way to insert text that Undo knows of. */
function pasteInto(target: Element, text: string): void {
  const event = new ClipboardEvent('paste', { clipboardData: new DataTransfer(), bubbles: true, cancelable: true });
  event.clipboardData?.setData('text/plain', text);
  const taken = event.clipboardData?.getData('text/plain') === text && !target.dispatchEvent(event);
  if (!taken) document.execCommand('insertText', false, text);
}

/** Left alone, a text area would drop the carriage returns of data too, and say nothing. */
function takeText(workspace: Workspace, event: ClipboardEvent, pasted: string): void {
  const target = event.target as Element;
  if (!target.matches('.text-editor textarea:not(.find-widget *), .inputs textarea')) return;
  const { snippet, activeFile } = workspace.snippet.getState();
  const script = !target.closest('.inputs') && isScript(activeFile, fileContent(snippet, activeFile) || pasted);
  const source = IS_WINDOWS && !script ? pasted.replaceAll('\r\n', '\n') : pasted;
  const { text, converted } = normalizeText(source, script ? 'script' : 'data');
  if (converted) notify({ id: 'paste', kind: 'info', message: `Pasted, and ${converted}.`, timeout: 5000 });
  if (shownText(text) === pasted.replaceAll('\r\n', '\n')) return;
  event.preventDefault();
  event.stopPropagation();
  pasteInto(target, shownText(text));
}

export function listenForFiles(workspace: Workspace): void {
  const options = { capture: true, signal: workspace.lifetime.signal };
  addEventListener(
    'dragover',
    (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
    },
    options,
  );
  addEventListener('drop', (event) => takeFiles(workspace, event, event.dataTransfer), options);
  addEventListener(
    'paste',
    (event) => {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      // A word processor puts a picture of the text beside it, and a file manager the file's name.
      const isFile = [...(event.clipboardData?.files ?? [])].some((file) => !file.type.startsWith('image/'));
      if (isFile || text === '') takeFiles(workspace, event, event.clipboardData);
      else takeText(workspace, event, text);
    },
    options,
  );
}
