import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Pane } from '../components/pane.tsx';
import { Notices } from '../notices/notices.tsx';
import { ExpansionPane, Footer, StatePane } from './panes.tsx';
import './app.css';

export function App(): ReactNode {
  return (
    <div className="app">
      <main className="workspace">
        <Group>
          <Panel defaultSize="42">
            <Pane label="Editor" />
          </Panel>
          <Separator className="separator" />
          <Panel>
            <Group orientation="vertical">
              <Panel>
                <StatePane />
              </Panel>
              <Separator className="separator" />
              <Panel>
                <ExpansionPane />
              </Panel>
            </Group>
          </Panel>
        </Group>
      </main>
      <Footer />
      <Notices />
    </div>
  );
}
