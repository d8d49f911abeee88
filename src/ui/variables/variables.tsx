import { Copy, SquareTerminal } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { decode, encode } from '../../engine/text/bytes.ts';
import { grouped } from '../../views/sentence.ts';
import type { ScopeView, VariablesView, VariableView } from '../../views/variables.ts';
import { useAnswer } from '../bindings/answers.ts';
import { useRun, useTimeline } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Check } from '../components/check.tsx';
import { each } from '../components/each.tsx';
import { Loss, MaybeValue } from '../components/loss.tsx';
import { PaneScroll, PaneTools } from '../components/pane.tsx';
import { Prose } from '../components/prose.tsx';
import { Value } from '../components/value.tsx';
import { History, type Picked } from './history.tsx';
import { VariableRow } from './variable-row.tsx';
import './variables.css';

function ScopeHeader({ scope, view }: { scope: ScopeView; view: VariablesView }): ReactNode {
  const { kind, name, line, positional, positionalCount } = scope;
  return (
    <div className="scope-header">
      <h3>{kind === 'global' ? 'Global' : kind === 'function' ? <code>{decode(name)}</code> : 'For one command'}</h3>
      {kind === 'function' && line > 0 && <span className="muted">called from line {line}</span>}
      {kind === 'temporary' && <span className="muted">set before its name on line {line}</span>}
      {scope.copied && <span className="badge copy">copy</span>}
      <span className="parameters">
        {each(positional, (value, at) => (
          <span>
            <code>${at < 9 ? at + 1 : `{${at + 1}}`} =</code> <Value text={value} />
          </span>
        ))}
        {positionalCount > positional.length && <code>… $# = {positionalCount}</code>}
        {kind === 'function' && positionalCount === 0 && <em>no arguments</em>}
        {kind === 'global' && view.status !== undefined && (
          <code title="The status that the next command finds">$? = {view.status}</code>
        )}
        {kind === 'global' && (
          <span title="The characters at which unquoted values are split">
            <code>IFS =</code> <MaybeValue text={view.ifs} />
          </span>
        )}
      </span>
    </div>
  );
}

/** Scrolls the pane alone: `scrollIntoView` would also move a page that embeds it. */
function showChange(pane: HTMLElement | null): void {
  const row = (
    pane?.querySelector('.variable.changed') ?? pane?.querySelector('.loss, .process-note')
  )?.getBoundingClientRect();
  if (!pane || !row) return;
  const { top, bottom } = pane.getBoundingClientRect();
  if (row.top < top || row.bottom > bottom)
    pane.scrollTop += row.top < top ? row.top - top - 48 : Math.min(row.bottom - bottom + 16, row.top - top);
}

export function Variables(): ReactNode {
  const [filter, setFilter] = useState('');
  const [own, setOwn] = useState(false);
  const [pages, setPages] = useState(1);
  const [picked, setPicked] = useState<Picked & { run: number }>();
  const [pointed, setPointed] = useState<VariableView['target']>();
  const run = useRun((state) => state.id);
  const view = useAnswer(
    'variables',
    useTimeline((state) => state.selected),
    { filter: encode(filter.trim()), own, pages },
  );
  const pane = useRef<HTMLDivElement>(null);
  const index = view?.index;
  useLayoutEffect(() => {
    if (index !== undefined) showChange(pane.current);
  }, [index]);

  const more = (amount: number, what: string): ReactNode =>
    amount > 0 && (
      <Button variant="link" className="more" onClick={() => setPages(pages + 1)}>
        {grouped(amount)} more {what}
      </Button>
    );

  const row = (scope: ScopeView, variable: VariableView): ReactNode => {
    const { name } = variable;
    const open = picked?.run === run && picked.scope === scope.id && picked.name === name;
    return (
      <VariableRow
        key={name}
        scope={scope.id}
        local={scope.kind === 'function'}
        variable={variable}
        pointedAt={pointed?.scope === scope.id && pointed.name.split('[')[0] === name}
        onPoint={setPointed}
        onPick={() => setPicked(open ? undefined : { scope: scope.id, name, index: index ?? 0, run })}
      >
        {open && <History {...picked} />}
      </VariableRow>
    );
  };

  return (
    <>
      <PaneTools>
        <input
          className="field variable-filter"
          type="search"
          aria-label="Filter variables"
          placeholder="Filter…"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
        <Check checked={own} onChange={setOwn}>
          Shell's own
        </Check>
      </PaneTools>
      {!view && <p className="pane-empty">Run the script or type a command, and its variables appear here.</p>}
      {view && (
        <PaneScroll ref={pane} className="variables">
          {view.process && (
            <p className="process-note">
              {view.process.copy ? <Copy aria-hidden /> : <SquareTerminal aria-hidden />}
              <span>
                <strong>Inside a {view.process.name}.</strong> <Prose text={view.process.why} />
              </span>
            </p>
          )}
          {view.losses.map((loss) => (
            <Loss key={loss.index} loss={loss} />
          ))}
          {view.scopes.map((scope, at) => (
            <div key={scope.id}>
              {scope.kind === 'global' && more(view.moreScopes, 'calls')}
              <div
                className={`scope${at === 0 && scope.kind !== 'global' ? ' innermost' : ''}${scope.copied ? ' copy' : ''}`}
              >
                <ScopeHeader scope={scope} view={view} />
                <ul className="scope-variables">
                  {scope.variables.map((variable) => row(scope, variable))}
                  {scope.removed.map((name) => (
                    <li key={name} className="variable changed">
                      <del className="variable-name">{name}</del>
                      <span />
                      <span className="variable-value unset">just unset</span>
                    </li>
                  ))}
                </ul>
                {scope.variables.length + scope.removed.length === 0 && (
                  <p className="scope-empty">
                    {filter
                      ? 'No name matches.'
                      : scope.kind === 'global'
                        ? 'No variables yet.'
                        : 'No local variables.'}
                  </p>
                )}
                {more(scope.more, 'variables')}
              </div>
            </div>
          ))}
        </PaneScroll>
      )}
    </>
  );
}
