import {
  ChevronLeft,
  ChevronRight,
  CircleDot,
  CornerLeftUp,
  FastForward,
  type LucideIcon,
  RedoDot,
  Rewind,
  SkipBack,
  SkipForward,
  StepBack,
  StepForward,
} from 'lucide-react';
import { type CSSProperties, type ReactNode, useEffect, useState } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { TimelineView } from '../../views/inspector.ts';
import { grouped, plainText } from '../../views/sentence.ts';
import { isSameLine } from '../../workspace/paths.ts';
import { currentIndex } from '../../workspace/timeline.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useBreakpoints, useTimeline, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Prose } from '../components/prose.tsx';
import { useEditorLink } from './editor-link.ts';
import './timeline.css';

interface Move {
  name: string;
  icon: LucideIcon;
  key: string;
  hint: string;
  direction: 1 | -1;
  run(workspace: Workspace): unknown;
}

const MOVES: readonly Move[] = [
  {
    name: 'First',
    icon: SkipBack,
    key: 'Shift+F7',
    hint: 'Go to the first command',
    direction: -1,
    run: ({ timeline }) => timeline.select(0),
  },
  {
    name: 'Back',
    icon: StepBack,
    key: 'F7',
    hint: 'Go to the command before',
    direction: -1,
    run: ({ timeline }) => timeline.moveBy(-1),
  },
  {
    name: 'Step',
    icon: StepForward,
    key: 'F8',
    hint: 'Go to the next command',
    direction: 1,
    run: ({ timeline }) => timeline.moveBy(1),
  },
  {
    name: 'Over',
    icon: RedoDot,
    key: 'F9',
    hint: 'Go on without entering a function or $( )',
    direction: 1,
    run: ({ timeline }) => timeline.movePast('over'),
  },
  {
    name: 'Out',
    icon: CornerLeftUp,
    key: 'Shift+F9',
    hint: 'Leave this function or $( )',
    direction: 1,
    run: ({ timeline }) => timeline.movePast('out'),
  },
  {
    name: 'Last',
    icon: SkipForward,
    key: 'Shift+F8',
    hint: 'Follow the latest command',
    direction: 1,
    run: ({ timeline }) => timeline.select(undefined),
  },
];

const BREAKPOINT_MOVES: readonly Move[] = [
  {
    name: 'Previous breakpoint',
    icon: Rewind,
    key: 'Shift+F4',
    hint: 'Previous breakpoint',
    direction: -1,
    run: ({ breakpoints }) => breakpoints.moveToNearest(-1),
  },
  {
    name: 'Next breakpoint',
    icon: FastForward,
    key: 'F4',
    hint: 'Next breakpoint',
    direction: 1,
    run: ({ breakpoints }) => breakpoints.moveToNearest(1),
  },
];

/** These have no buttons: with a pointer, a click on the output does it. */
const OUTPUT_MOVES: Pick<Move, 'key' | 'run'>[] = [
  { key: 'F2', run: ({ timeline }) => timeline.moveToOutput(1) },
  { key: 'Shift+F2', run: ({ timeline }) => timeline.moveToOutput(-1) },
];

/** Heard before the editor and the terminal hear it, so the keys work wherever the focus is. */
function pressKey(workspace: Workspace, event: KeyboardEvent): void {
  const pressed = `${event.shiftKey ? 'Shift+' : ''}${event.key}`;
  const move = [...MOVES, ...BREAKPOINT_MOVES, ...OUTPUT_MOVES].find(({ key }) => key === pressed);
  if (!move || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  event.stopPropagation();
  move.run(workspace);
}

function position({ step, count }: TimelineView): string {
  return step ? `Step ${grouped(step.index + 1)} of ${grouped(count)}` : 'No steps yet';
}

function MoveButton({ move, iconOnly }: { move: Move; iconOnly?: boolean }): ReactNode {
  const workspace = useWorkspace();
  const { name, icon, key, hint, direction, run } = move;
  const blocked = useTimeline(
    (state) => currentIndex(state) === (direction < 0 ? 0 : Math.max(0, state.view.count - 1)),
  );
  // Unlike a disabled button, this one keeps the focus when it reaches the end.
  return (
    <Button
      icon={icon}
      label={name}
      title={`${hint} (${key})`}
      aria-keyshortcuts={key}
      aria-disabled={blocked}
      onClick={() => blocked || run(workspace)}
    >
      {iconOnly ? undefined : name}
    </Button>
  );
}

function Breakpoints({ children }: { children: ReactNode }): ReactNode {
  const { timeline, breakpoints } = useWorkspace();
  const lines = useBreakpoints((state) => state.lines);
  const { line } = timeline;
  return (
    <div className="timeline-group timeline-breakpoints">
      <Button
        icon={CircleDot}
        label="Breakpoint on this line"
        aria-pressed={lines.some((next) => isSameLine(next, line))}
        aria-disabled={!line}
        onClick={() => line && breakpoints.toggle(line)}
      />
      {lines.length > 0 && BREAKPOINT_MOVES.map((move) => <MoveButton key={move.name} move={move} iconOnly />)}
      {children}
    </div>
  );
}

function OnLine({ position, count }: NonNullable<TimelineView['onLine']>): ReactNode {
  const { timeline } = useWorkspace();
  const move = async (direction: 1 | -1): Promise<void> => {
    const { line } = timeline;
    if (line) timeline.moveTo(await timeline.stepOn([line], timeline.index, direction));
  };
  return (
    <span className="on-line">
      <Button
        variant="quiet"
        icon={ChevronLeft}
        label="Earlier on this line"
        aria-disabled={position === 1}
        onClick={() => move(-1)}
      />
      {grouped(position)} of {grouped(count)}
      <span className="on-line-words">&nbsp;on this line</span>
      <Button
        variant="quiet"
        icon={ChevronRight}
        label="Later on this line"
        aria-disabled={position === count}
        onClick={() => move(1)}
      />
    </span>
  );
}

/** Tells a screen reader of the reader's own moves, but not of each step of a running script. */
function Announcer(): ReactNode {
  const { timeline } = useWorkspace();
  const { view, moves } = useTimeline();
  const [said, setSaid] = useState({ moves, text: '' });
  const { step } = view;
  if (step && said.moves !== moves && step.index === timeline.index) {
    setSaid({ moves, text: `${position(view)}, ${decode(`${plainText(step.where)}: ${step.text}`)}` });
  }
  return (
    <span className="visually-hidden" role="status">
      {said.text}
    </span>
  );
}

export function Timeline({ tools }: { tools?: ReactNode }): ReactNode {
  const workspace = useWorkspace();
  const view = useTimeline((state) => state.view);
  const index = useTimeline(currentIndex);
  const { count, step, onLine, skippedAt } = view;
  const last = Math.max(0, count - 1);
  useEditorLink();
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => pressKey(workspace, event);
    addEventListener('keydown', listener, true);
    return () => removeEventListener('keydown', listener, true);
  }, [workspace]);
  return (
    <div className="timeline">
      <div className="timeline-group timeline-moves">
        {MOVES.map((move) => (
          <MoveButton key={move.name} move={move} />
        ))}
      </div>
      <Breakpoints>{tools}</Breakpoints>
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={position(view)}
        min={1}
        max={last + 1}
        value={index + 1}
        style={{ '--done': `${last === 0 ? 0 : (100 * index) / last}%` } as CSSProperties}
        onChange={(event) => workspace.timeline.moveTo(event.target.valueAsNumber - 1)}
      />
      <div className="timeline-position">
        <span className="timeline-where">
          {position(view)}
          {step && ' · '}
          {step && <Prose text={step.where} />}
        </span>
        {onLine && onLine.count > 1 && <OnLine {...onLine} />}
      </div>
      {skippedAt !== undefined && (
        <p className="timeline-limit" role="status">
          Steps 1 to {grouped(skippedAt)} were kept. The script ran on, and step {grouped(skippedAt + 1)} stands for all
          the rest.
        </p>
      )}
      <Announcer />
    </div>
  );
}
