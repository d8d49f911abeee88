import { CircleHelp, Moon, Play, Presentation, Square, Sun } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { useRun, useWorkspace } from '../../bindings/context.ts';
import { lazyPart } from '../../bindings/lazy-part.ts';
import { Button } from '../../components/button.tsx';
import { useLazyDialog } from '../../components/lazy-dialog.tsx';
import { IS_APPLE, RUN_KEYS } from '../../device/media.ts';
import { LessonsButton } from '../../lessons/entry.tsx';
import { loadPart } from '../../page/load-part.ts';
import { useMode } from '../../page/mode.ts';
import { setPreferences, useTheme } from '../../theme/store.ts';
import { AsYouType } from './as-you-type.tsx';
import { ShareButton, SnippetsButton } from './link-buttons.tsx';
import { ShellPicker } from './shell-picker.tsx';
import './toolbar.css';

const PresentTools = lazy(() => loadPart('the tools of Present', () => import('./present-tools.tsx')));
const useOpenInFull = lazyPart('the link to the full page', 'firstSteps', () => import('./open-in-full.tsx'));

function OpenInFull(): ReactNode {
  const Link = useOpenInFull()?.OpenInFull;
  return Link && <Link />;
}

function RunButtons(): ReactNode {
  const workspace = useWorkspace();
  const busy = useRun(({ activity }) => activity === 'running' || activity === 'reading');
  const status = useRun((run) => (run.quiet ? undefined : run.status));
  return (
    <>
      <Button
        variant="primary"
        className="run-button"
        icon={Play}
        data-keys={RUN_KEYS}
        aria-keyshortcuts={IS_APPLE ? 'Meta+Enter' : 'Control+Enter'}
        onClick={() => workspace.run.start()}
      >
        Run
      </Button>
      <Button className="stop-button" icon={Square} aria-disabled={!busy} onClick={() => workspace.run.stop()}>
        <span className="wide-label">Stop</span>
      </Button>
      <span className="visually-hidden" role="status">
        {status !== undefined && `The script ended with status ${status}.`}
      </span>
    </>
  );
}

function ThemeButton(): ReactNode {
  const other = useTheme(({ theme }) => (theme === 'dark' ? 'light' : 'dark'));
  return (
    <Button
      icon={other === 'dark' ? Moon : Sun}
      label="Theme"
      title={`Switch to the ${other} theme`}
      onClick={() => setPreferences({ theme: other })}
    />
  );
}

function HelpButton(): ReactNode {
  const [dialog, open] = useLazyDialog('the help', async () => (await import('../../help/help.tsx')).Help);
  return (
    <>
      <Button icon={CircleHelp} label="Help" onClick={open} />
      {dialog}
    </>
  );
}

export function Toolbar(): ReactNode {
  const mode = useMode((state) => state.mode);
  return (
    <header className="toolbar">
      <h1 className="brand">
        <span className="wide-label">Shellscope</span>
      </h1>
      <RunButtons />
      <ShellPicker />
      {mode !== 'embed' && <LessonsButton />}
      {mode === 'normal' && <AsYouType />}
      <span className="toolbar-gap" />
      {mode === 'normal' && (
        <>
          <Button className="present-button" icon={Presentation} onClick={() => useMode.setState({ mode: 'present' })}>
            <span className="wide-label">Present</span>
          </Button>
          <SnippetsButton />
          <ShareButton />
          <ThemeButton />
          <HelpButton />
        </>
      )}
      {mode === 'present' && (
        <Suspense>
          <PresentTools>
            <ShareButton />
            <ThemeButton />
          </PresentTools>
        </Suspense>
      )}
      {mode === 'embed' && <OpenInFull />}
    </header>
  );
}
