import './ui/theme/theme.css';
import './ui/components/components.css';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { App } from './ui/app/app.tsx';
import { followTimeline } from './ui/app/follow-timeline.ts';
import { listenForKeys } from './ui/app/global-keys.ts';
import { useLayout } from './ui/app/layout-store.ts';
import { firstOutput, loadPart } from './ui/app/loading.ts';
import { readMode } from './ui/app/modes.ts';
import { keepOffline } from './ui/app/offline.ts';
import { followLocation } from './ui/app/open-location.ts';
import { listenForFiles } from './ui/open/listen.ts';
import { warmUp } from './ui/run/control.ts';
import { loadCharacterWidths } from './ui/terminal/screen.ts';

warmUp();
readMode();
listenForKeys();
followTimeline();
// The first Run needs the terminal's size.
flushSync(() => createRoot(document.getElementById('root') as HTMLElement).render(<App />));
followLocation();
listenForFiles();

firstOutput.then(() => {
  loadPart('the fonts', () => import('./ui/theme/fonts.css'));
  loadPart('the widths of characters', loadCharacterWidths);
  if (import.meta.env.PROD && useLayout.getState().mode !== 'embed') keepOffline();
});
