import { Component, type ReactNode } from 'react';
import { reportFault } from '../run/faults.ts';
import { Button } from './button.tsx';

/** Keeps an error in one part of the page from taking the rest, and the user's text, with it. */
export class Boundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(error: Error): void {
    reportFault(error.stack ?? String(error));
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
