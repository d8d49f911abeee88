import { PencilLine } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { lessons, problems } from '../../lessons/index.ts';
import type { Lesson } from '../../lessons/lesson.ts';
import { lessonLink } from '../../lessons/link.ts';
import { searchLessons } from '../../lessons/search.ts';
import { Button } from '../components/button.tsx';
import { Dialog } from '../components/dialog.tsx';
import { useLazyDialog } from '../components/lazy-dialog.tsx';
import { Mark } from './mark.tsx';
import { forgetProgress, useProgress } from './store.ts';
import './menu.css';

const TOPICS = [...new Set(lessons.map(({ topic }) => topic))];

function Group({ name, members, onClose }: { name: string; members: Lesson[]; onClose(): void }): ReactNode {
  return (
    <section>
      <h3>{name}</h3>
      <ul>
        {members.map(({ id, title }) => (
          <li key={id}>
            <a href={lessonLink(id)} onClick={onClose}>
              <Mark id={id} />
              {title}
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Forget(): ReactNode {
  const [asked, setAsked] = useState(false);
  const press = (): void => {
    if (asked) forgetProgress();
    setAsked(!asked);
  };
  return (
    <Button variant="quiet" onClick={press} onBlur={() => setAsked(false)}>
      {asked ? 'Press again to forget it all' : 'Forget my progress'}
    </Button>
  );
}

export function LessonMenu({ onClose }: { onClose(): void }): ReactNode {
  const [maker, make] = useLazyDialog('the lesson maker', async () => {
    const { LessonMaker } = await import('./maker/maker.tsx');
    return () => <LessonMaker onClose={onClose} />;
  });
  return maker ?? <List onClose={onClose} onMake={make} />;
}

function List({ onClose, onMake }: { onClose(): void; onMake(): void }): ReactNode {
  const [query, setQuery] = useState('');
  const passed = useProgress(({ progress }) => lessons.filter(({ id }) => progress.get(id)?.solved).length);
  const search = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLElement>(null);
  useEffect(() => search.current?.focus(), []);
  const found = searchLessons(lessons, query);
  const searching = query.trim() !== '';
  const move = (event: KeyboardEvent): void => {
    const stops = [search.current, ...(list.current?.querySelectorAll('a') ?? [])];
    const at = stops.indexOf(event.target as HTMLAnchorElement);
    if (event.key === 'ArrowDown') stops[at + 1]?.focus();
    else if (event.key === 'ArrowUp') stops[at - 1]?.focus();
    else if (event.key === 'Enter' && at === 0 && searching) stops[1]?.click();
    else return;
    event.preventDefault();
  };
  return (
    <Dialog title="Lessons" className="lesson-menu" onClose={onClose}>
      <div className="lesson-search">
        <input
          ref={search}
          className="field"
          type="search"
          aria-label="Search the lessons"
          placeholder="Search: quoting, IFS, ##, return array…"
          spellCheck={false}
          autoCapitalize="off"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={move}
        />
        <span className="muted" role="status">
          {searching ? `${found.length} found` : `${passed} of ${lessons.length} passed`}
        </span>
      </div>
      {problems.map((problem) => (
        <p key={problem} className="pane-note problem">
          A lesson was left out. {problem}
        </p>
      ))}
      <nav aria-label="Lessons" ref={list} onKeyDown={move}>
        {searching && found.length > 0 && <Group name="Best matches first" members={found} onClose={onClose} />}
        {!searching &&
          TOPICS.map((name) => (
            <Group key={name} name={name} members={lessons.filter(({ topic }) => topic === name)} onClose={onClose} />
          ))}
      </nav>
      {found.length === 0 && <p className="pane-empty">No lesson has all of these words.</p>}
      <p className="lesson-menu-foot">
        <Button icon={PencilLine} onClick={onMake}>
          Make a lesson
        </Button>
        <span>Progress is kept on this device.</span>
        <Forget />
      </p>
    </Dialog>
  );
}
