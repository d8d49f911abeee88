import { ArrowLeft, ArrowLeftRight, ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { decode } from '../../engine/text/bytes.ts';
import type { DescriptorView, PipeView, ProcessView } from '../../views/processes.ts';
import { grouped } from '../../views/sentence.ts';
import { useAnswer } from '../bindings/answers.ts';
import { useTimeline } from '../bindings/context.ts';
import { PaneScroll } from '../components/pane.tsx';
import { StepLink } from '../components/step-link.tsx';
import { Value } from '../components/value.tsx';
import './processes.css';

const STREAMS = ['stdin', 'stdout', 'stderr'];
const DIRECTIONS = {
  in: { Icon: ArrowLeft, label: 'reads from' },
  out: { Icon: ArrowRight, label: 'writes to' },
  both: { Icon: ArrowLeftRight, label: 'reads and writes' },
};
const SIGPIPE = 13;
const HUES = ['purple', 'orange', 'cyan', 'green'];

function hueOf(pipe: number | undefined): { color: string } | undefined {
  return pipe === undefined ? undefined : { color: `var(--${HUES[pipe % HUES.length]})` };
}

function bytes(size: number): string {
  return `${grouped(size)} ${size === 1 ? 'byte' : 'bytes'}`;
}

function Descriptor({ descriptor, direction, target, pipe }: DescriptorView): ReactNode {
  const { Icon, label } = DIRECTIONS[direction];
  return (
    <li className={target === 'terminal' ? 'usual' : undefined} style={hueOf(pipe)}>
      <code>{descriptor}</code> {STREAMS[descriptor]}
      <Icon role="img" aria-label={label} />
      <strong>{decode(target)}</strong>
    </li>
  );
}

function ending({ status, signal }: NonNullable<ProcessView['end']>): string {
  if (signal === SIGPIPE) return 'ended by SIGPIPE: its reader had gone';
  return signal === undefined ? `ended with status ${status}` : `ended by signal ${signal}`;
}

function Tree({ processes }: { processes: readonly ProcessView[] }): ReactNode {
  return (
    <ul className="process-tree">
      {processes.map(({ pid, role, label, copy, current, end, descriptors, index, children }) => (
        <li key={pid}>
          <div className={`process${current ? ' current' : ''}${end ? ' ended' : ''}`}>
            <div className="process-header">
              <code className="process-label">
                {index === undefined || current ? decode(label) : <StepLink index={index}>{decode(label)}</StepLink>}
              </code>
              <span className="badge">{role}</span>
              {copy && <span className="badge copy">copy of the variables</span>}
              {current && <span className="badge here">this command</span>}
              <span className="process-id">
                {end && `${ending(end)} · `}pid {pid}
              </span>
            </div>
            <ul className="descriptors">
              {descriptors.map((descriptor) => (
                <Descriptor key={descriptor.descriptor} {...descriptor} />
              ))}
            </ul>
          </div>
          {children.length > 0 && <Tree processes={children} />}
        </li>
      ))}
    </ul>
  );
}

function Pipe({ pipe, position }: { pipe: PipeView; position: number }): ReactNode {
  const { name, written, read, sample } = pipe;
  return (
    <li className="pipe" style={{ borderLeftColor: hueOf(position)?.color }}>
      <strong style={hueOf(position)}>{name}</strong>
      <span className="muted">
        {bytes(written)} written, {grouped(read)} read
      </span>
      {sample && (
        <span>
          <Value text={sample} />
          {written > sample.length && '…'}
        </span>
      )}
    </li>
  );
}

export function Processes(): ReactNode {
  const view = useAnswer(
    'processes',
    useTimeline((state) => state.selected),
  );
  if (!view)
    return (
      <p className="pane-empty">
        Once a command has run, this shows the shell, its subshells and the pipes between them.
      </p>
    );
  return (
    <PaneScroll className="processes">
      <Tree processes={view.roots} />
      {view.more > 0 && <p className="muted">and {view.more} more processes</p>}
      <ul className="pipes" aria-label="Pipes">
        {view.pipes.map((pipe, position) => (
          <Pipe key={pipe.name} pipe={pipe} position={position} />
        ))}
      </ul>
    </PaneScroll>
  );
}
