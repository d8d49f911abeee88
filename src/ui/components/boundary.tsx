import { Component, type ReactNode } from 'react';
import type { Workspace } from '../../workspace/workspace.ts';
import { WorkspaceContext } from '../bindings/context.ts';
import { reportFault } from '../bindings/faults.ts';
import { Button } from './button.tsx';

/** Keeps an error in one part of the page from taking the rest, and the user's text, with it. */
export class Boundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  static override contextType = WorkspaceContext;
  declare context: Workspace;
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(error: Error): void {
    reportFault(this.context, error.stack ?? String(error));
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <p className="pane-empty">
        This part of the page failed.
        <Button variant="link" onClick={() => this.setState({ failed: false })}>
          Retry
        </Button>
      </p>
    );
  }
}
