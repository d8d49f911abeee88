import type { ReactNode } from 'react';
import type { Workspace } from '../../workspace/workspace.ts';
import { WorkspaceContext } from '../bindings/context.ts';
import { Boundary } from '../components/boundary.tsx';
import { useNarrow } from '../device/media.ts';
import { Notices } from '../notices/notices.tsx';
import { useMode } from '../page/mode.ts';
import { WalkthroughSlot } from '../walkthrough/entry.tsx';
import { Layout } from './layout.tsx';
import { Footer } from './panes.tsx';
import { Toolbar } from './toolbar/toolbar.tsx';
import './app.css';

export function App({ workspace }: { workspace: Workspace }): ReactNode {
  const mode = useMode((state) => state.mode);
  return (
    <WorkspaceContext value={workspace}>
      <div className="app" data-mode={mode} data-narrow={useNarrow() || undefined}>
        <Boundary>
          <Toolbar />
        </Boundary>
        <Boundary>
          <WalkthroughSlot />
        </Boundary>
        <Layout />
        <Boundary>
          <Footer />
        </Boundary>
        <Notices />
      </div>
    </WorkspaceContext>
  );
}
