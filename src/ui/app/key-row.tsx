import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { lineAt, lineRange } from '../../workspace/ranges.ts';
import { useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { TerminalView } from '../terminal/view.ts';

interface Key {
  label: string;
  keys: string;
  icon?: LucideIcon;
  /** Columns and lines, for an arrow. */
  move?: readonly [number, number];
}

const KEYS: readonly Key[] = [
  { label: 'Tab', keys: '\t' },
  { label: 'Ctrl+C', keys: '\x03' },
  { label: '$', keys: '$' },
  { label: '|', keys: '|' },
  { label: '"', keys: '"' },
  { label: 'Left', keys: '\x1b[D', icon: ArrowLeft, move: [-1, 0] },
  { label: 'Up', keys: '\x1b[A', icon: ArrowUp, move: [0, -1] },
  { label: 'Down', keys: '\x1b[B', icon: ArrowDown, move: [0, 1] },
  { label: 'Right', keys: '\x1b[C', icon: ArrowRight, move: [1, 0] },
];

function pressInEditor({ keys, move }: Key): void {
  const area = document.querySelector<HTMLTextAreaElement>('.text-editor textarea');
  if (!area) return;
  area.focus({ preventScroll: true });
  if (!move) {
    // Unlike setting the value, this is typing: it fires the input event and can be undone.
    document.execCommand('insertText', false, keys);
    return;
  }
  const { value, selectionStart: at } = area;
  const line = lineAt(value, at);
  const target = lineRange(value, Math.max(1, line + move[1]));
  const inColumn = Math.min(target.from + at - lineRange(value, line).from, target.to);
  const offset = move[1] === 0 ? Math.max(0, at + move[0]) : inColumn;
  area.setSelectionRange(offset, offset);
}

/** The keys that a phone's keyboard lacks or hides. They show while the editor or the terminal has the focus. */
export function KeyRow(): ReactNode {
  const workspace = useWorkspace();
  const press = (key: Key): void => {
    const target = document.activeElement?.closest('.text-editor') ? 'editor' : 'terminal';
    if (target === 'editor' && key.keys !== '\x03') pressInEditor(key);
    else workspace.screen.type(key.keys);
    if (target === 'terminal' && key.keys !== '\x03') workspace.service(TerminalView).focus();
  };
  return (
    <fieldset className="key-row" aria-label="Extra keys">
      {KEYS.map((key) => (
        <Button
          key={key.label}
          icon={key.icon}
          label={key.icon && key.label}
          tabIndex={-1}
          // Taking the focus would close the on-screen keyboard.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => press(key)}
        >
          {key.icon ? undefined : key.label}
        </Button>
      ))}
    </fieldset>
  );
}
