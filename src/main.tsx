import './ui/theme/theme.css';
import './ui/components/controls.css';
import './ui/components/pane.css';
import './ui/components/value.css';
import './ui/components/dialog.css';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { App } from './ui/app/app.tsx';
import { listenForFiles } from './ui/app/drop-and-paste.ts';
import { listenForKeys } from './ui/app/global-keys.ts';
import { markCrashes, reportMishaps } from './ui/app/mishaps.ts';
import { readMode } from './ui/app/modes.ts';
import { followLocation } from './ui/app/open-location.ts';
import { listenForClicker } from './ui/app/present-keys.ts';
import { Moments } from './ui/bindings/moments.ts';
import { loadHistory, saveHistory } from './ui/device/history.ts';
import { loadPart } from './ui/page/load-part.ts';
import { isEmbedded } from './ui/page/mode.ts';
import { keepOffline } from './ui/page/offline.ts';
import { TerminalView } from './ui/terminal/view.ts';
import { spawnWorker } from './worker/spawn.ts';
import { createWorkspace } from './workspace/workspace.ts';

const workspace = createWorkspace({ spawn: spawnWorker, history: { load: loadHistory, save: saveHistory } });
// The engine is fetched before there is anything to run.
workspace.run.client.start();
reportMishaps(workspace);
markCrashes(workspace);
readMode(workspace);
listenForKeys(workspace);
listenForClicker(workspace);
// Even where its pane is not shown, the terminal paces the output and answers a script's queries.
workspace.service(TerminalView);
// The first Run needs the terminal's size.
flushSync(() => createRoot(document.getElementById('root') as HTMLElement).render(<App workspace={workspace} />));
followLocation(workspace);
listenForFiles(workspace);

workspace.service(Moments).firstOutput.then(() => {
  loadPart('the fonts', () => import('./ui/theme/fonts.css'));
  if (import.meta.env.PROD && !isEmbedded()) keepOffline();
});
