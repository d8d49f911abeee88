import type { ReactNode } from 'react';
import { Boundary } from '../components/boundary.tsx';
import { Notices } from '../notices/notices.tsx';
import { Toolbar } from '../toolbar/toolbar.tsx';
import { useLayout } from './layout-store.ts';
import { useNarrow } from './media.ts';
import { Footer } from './panes.tsx';
import { Workspace } from './workspace.tsx';
import './app.css';

export function App(): ReactNode {
  const mode = useLayout((state) => state.mode);
  return (
    <div className="app" data-mode={mode} data-narrow={useNarrow() || undefined}>
      <Boundary>
        <Toolbar />
      </Boundary>
      <Workspace />
      <Boundary>
        <Footer />
      </Boundary>
      <Notices />
    </div>
  );
}
