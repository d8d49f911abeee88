import { type CSSProperties, type ReactNode, useEffect, useState } from 'react';
import { SEQUENCES } from '../../workspace/output-lines.ts';
import { useWorkspace } from '../bindings/context.ts';
import { asTheme, usePreferences } from '../theme/store.ts';

const FEWEST_ROWS = 3;
const MOST_ROWS = 24;

/** How many rows the output needs. A long line counts for as many as it fills of a narrow terminal. */
function useRows(): number {
  const { run, screen } = useWorkspace();
  const [rows, setRows] = useState(FEWEST_ROWS);
  useEffect(
    () =>
      run.events.subscribe(({ type }) => {
        if (type !== 'screen') return;
        const columns = Math.max(20, Math.floor(innerWidth / 9));
        const lines = screen.log.slice(-4000).replace(SEQUENCES, '').split('\n');
        const needed = lines.reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / columns)), 0);
        setRows((before) => Math.min(MOST_ROWS, Math.max(before, needed)));
      }),
    [run, screen],
  );
  return rows;
}

/** `?embed&fit`: the panes in one column, each as tall as its content. The page around it hears the height. */
export function Fit({ children }: { children: ReactNode }): ReactNode {
  useEffect(() => {
    const app = document.querySelector('.app') as Element;
    const observer = new ResizeObserver(() =>
      parent.postMessage({ shellscopeHeight: app.getBoundingClientRect().height }, '*'),
    );
    observer.observe(app);
    const restyle = ({ source, data }: MessageEvent): void => {
      const theme = source === parent && asTheme(data?.shellscopeTheme);
      if (theme) usePreferences.setState({ theme });
    };
    addEventListener('message', restyle);
    return () => {
      observer.disconnect();
      removeEventListener('message', restyle);
    };
  }, []);
  return (
    <div className="fit" style={{ '--rows': useRows() } as CSSProperties}>
      {children}
    </div>
  );
}
