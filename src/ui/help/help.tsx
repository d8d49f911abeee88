import type { ReactNode } from 'react';
import { Check } from '../components/check.tsx';
import { Dialog } from '../components/dialog.tsx';
import { IS_APPLE, RUN_KEYS } from '../device/media.ts';
import { setPreferences, usePreferences } from '../theme/store.ts';
import './help.css';

type Row = readonly [keys: readonly string[], meaning: string];

const COMMAND = IS_APPLE ? '⌘ ' : 'Ctrl+';

const SECTIONS: Record<string, readonly Row[]> = {
  Everywhere: [
    [[RUN_KEYS], 'Run main.sh on a clean machine'],
    [['F6', 'Shift+F6'], 'Go to the next or previous pane. This always leaves the editor and the terminal.'],
  ],
  Timeline: [
    [['F7', 'F8'], 'Back and Step. With Shift, First and Last.'],
    [['F9', 'Shift+F9'], 'Over and Out'],
    [['F2', 'Shift+F2'], 'Next and previous step that printed something. A click on output goes to its step too.'],
    [['F4', 'Shift+F4'], 'Next and previous breakpoint. Click left of a line number to set one.'],
    [['←', '→', 'PgUp', 'PgDn'], 'Back and Step, in Present mode'],
  ],
  Editor: [
    [['Esc Tab'], 'Leave the editor'],
    [[`${COMMAND}/`], 'Comment lines out, or back in'],
    [[`${COMMAND}F`], 'Find and replace'],
    [['Alt+F8'], 'Go to the next error or hint'],
  ],
  Terminal: [
    [['Shift+Tab'], 'Leave the terminal'],
    [['Ctrl+C', 'Ctrl+Z', 'Ctrl+D'], 'Interrupt, suspend, end the input'],
    [[`${COMMAND}C`, `${COMMAND}V`], 'Copy the selection, and paste'],
    [['Tab', '↑', 'Ctrl+R'], 'Complete a word, recall a command, search the history'],
    [['edit FILE'], 'Open a file in the editor'],
  ],
  'Keys that the browser may keep for itself': [
    [['Ctrl+W'], 'To delete a word, press Alt+Backspace instead'],
    [['Ctrl+N'], 'For the next command, press ↓ instead'],
    [['Ctrl+T'], 'To swap two characters, press Ctrl+Alt+T instead'],
  ],
};

export function Help({ onClose }: { onClose(): void }): ReactNode {
  const screenReader = usePreferences((state) => state.screenReader);
  return (
    <Dialog title="Help" className="help" onClose={onClose}>
      <p>
        Run starts a clean machine with the editor’s files in <code>/home/user</code>, and runs{' '}
        <code>bash main.sh</code>. The prompt then keeps the script’s variables and functions. Step back through the
        timeline to see how each command’s words became its arguments. It all happens in your browser: scripts have no
        network, and cannot reach your files or change the editor’s.
      </p>
      {Object.entries(SECTIONS).map(([title, rows]) => (
        <section key={title}>
          <h3>{title}</h3>
          <dl>
            {rows.map(([keys, meaning]) => (
              <div key={meaning}>
                <dt>
                  {keys.map((key) => (
                    <kbd key={key}>{key}</kbd>
                  ))}
                </dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
      <h3>Screen readers</h3>
      <Check checked={screenReader} onChange={(checked) => setPreferences({ screenReader: checked })}>
        Read the terminal’s output aloud as it comes
      </Check>
    </Dialog>
  );
}
