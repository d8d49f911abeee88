import { FolderOpen, Share2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { useLazyDialog } from '../../components/lazy-dialog.tsx';

export function ShareButton(): ReactNode {
  const [dialog, open] = useLazyDialog('the Share dialog', async () => (await import('../../share/share.tsx')).Share);
  return (
    <>
      <Button icon={Share2} onClick={open}>
        <span className="wide-label">Share</span>
      </Button>
      {dialog}
    </>
  );
}

export function SnippetsButton(): ReactNode {
  const [dialog, open] = useLazyDialog(
    'your snippets',
    async () => (await import('../../snippets/snippets.tsx')).Snippets,
  );
  return (
    <>
      <Button icon={FolderOpen} title="Save, open, import and export" onClick={open}>
        <span className="wide-label">Snippets</span>
      </Button>
      {dialog}
    </>
  );
}
