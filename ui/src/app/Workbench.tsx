import { CircleAlert, CircleUser, Redo2, Search, Undo2 } from 'lucide-react';
import { Component, type ReactNode, Suspense, useEffect, useRef } from 'react';

import icon from '../../../icons/sherd.svg';
import { noticeChanges, type Overview, Refused, setTitle, useReply, useTasks } from '../api';
import { Button, counted, CTRL, Empty, formatNumber, IconButton, RefusalNotice, Select } from '../kit';
import { ForeignFile } from '../shared/backups/ForeignFile';
import { useAutomaticBackups } from '../shared/backups/automatic';
import { Inspector } from '../shared/form/Inspector';
import { runAction } from '../state/actions';
import { saveDrafts } from '../state/draftFile';
import { retryUnwritten } from '../state/drafts';
import { showScreen, showsForm, useSite, useWorkspace } from '../state/workspace';
import { type Screen, SCREENS } from './screens';
import { StoredMark } from './StoredMark';

/** How often to look whether the command line has changed the project, in milliseconds. */
const WATCH = 1500;

/** Turns the table, once, to the kind of record that the project opens on. */
function useFirstKind() {
  const kind = useReply('defaults', {}).data?.first_kind;
  const isChosen = useRef(false);
  useEffect(() => {
    if (!kind || isChosen.current) return;
    isChosen.current = true;
    if (useWorkspace.getState().kind === useWorkspace.getInitialState().kind) useWorkspace.setState({ kind });
  }, [kind]);
}

/** An open project: the rail, the bar, the screen, and the form beside it. */
export function Workbench() {
  const current = useWorkspace(({ screen }) => SCREENS.find(({ id }) => id === screen));
  const selected = useWorkspace(({ selection }) => selection.length);
  const { data: overview, error } = useReply('overview', {});
  const name = overview?.name;
  useEffect(() => {
    void setTitle(name ? `${name} – Sherd` : 'Sherd');
    return () => void setTitle('Sherd');
  }, [name]);
  useEffect(() => {
    let timer: number | undefined;
    const watch = () =>
      void saveDrafts()
        .then(retryUnwritten)
        .then(() => noticeChanges())
        .then(() => (timer &&= window.setTimeout(watch, WATCH)));
    timer = window.setTimeout(watch, 0);
    return () => {
      clearTimeout(timer);
      timer = undefined;
    };
  }, []);

  useFirstKind();
  useAutomaticBackups();

  const entry = (screen: Screen) => (
    <button key={screen.id} aria-current={screen === current && 'page'} onClick={() => showScreen(screen.id)}>
      <screen.icon aria-hidden />
      {screen.label}
      {screen.id === 'merge' && overview && overview.conflicts > 0 && (
        <span className="waiting" title={counted(overview.conflicts, 'conflict')}>
          {formatNumber(overview.conflicts)}
        </span>
      )}
    </button>
  );
  return (
    <Frame>
      <nav className="rail" aria-label="Screens">
        <img src={icon} alt="Sherd" width={38} height={38} />
        {SCREENS.filter((screen) => !screen.foot).map(entry)}
        <span className="grow" />
        {SCREENS.filter((screen) => screen.foot).map(entry)}
      </nav>
      <header className="top-bar">
        {overview ? <Bar overview={overview} /> : <RefusalNotice refusal={error} />}
      </header>
      <main className="screen">
        <Contained key={current?.id}>{current && <current.View />}</Contained>
        {current && showsForm(current.id, selected) && (
          <Contained>
            <Inspector />
          </Contained>
        )}
      </main>
    </Frame>
  );
}

/** Apart from the workbench, so that the screens are not drawn again as each command starts and ends. */
function Frame({ children }: { children: ReactNode }) {
  const working = useTasks(({ running }) => running.length > 0);
  return (
    <div className="workbench" data-working={working}>
      {children}
    </div>
  );
}

function Bar({ overview: { name, path, undo, redo, read_only, foreign } }: { overview: Overview }) {
  const author = useReply('session_state', {}).data?.author;
  return (
    <>
      <span className="project-name clip" title={path}>
        {name}
      </span>
      <SitePicker />
      <span className="grow" />
      <button className="find-anything" onClick={() => runAction('find')}>
        <Search aria-hidden />
        <span className="grow">Find anything</span>
        <kbd>{CTRL}+K</kbd>
      </button>
      <span className="grow" />
      <ForeignFile path={path} foreign={foreign} />
      <StoredMark readOnly={read_only} />
      <IconButton
        icon={Undo2}
        label={undo ? `Undo: ${undo.label}` : 'Undo'}
        disabled={!undo || read_only}
        onClick={() => runAction('undo')}
      />
      <IconButton
        icon={Redo2}
        label={redo ? `Redo: ${redo.label}` : 'Redo'}
        disabled={!redo || read_only}
        onClick={() => runAction('redo')}
      />
      <Button
        look="quiet"
        icon={CircleUser}
        title="Your name and theme"
        onClick={() => runAction('preferences')}
      >
        {author}
      </Button>
    </>
  );
}

function SitePicker() {
  const site = useSite();
  const sites = (useReply('sites', {}).data ?? []).flatMap(({ id, number, name }) =>
    id ? [[id, name ? `${number} · ${name}` : number] as const] : [],
  );
  if (sites.length === 0) return null;
  return (
    <Select
      aria-label="Site"
      value={site ?? ''}
      options={[['', 'All sites'], ...sites]}
      onChange={(id) => useWorkspace.setState({ site: id || null, selection: [] })}
    />
  );
}

/** A fault in one screen must not take the window, and what was typed in it, down too. */
class Contained extends Component<{ children: ReactNode }, { fault?: Refused }> {
  override state: { fault?: Refused } = {};

  static getDerivedStateFromError(thrown: unknown) {
    return { fault: Refused.from(thrown) };
  }

  override render() {
    if (!this.state.fault) return <Suspense>{this.props.children}</Suspense>;
    return (
      <Empty
        icon={CircleAlert}
        title="This view failed"
        needs={`Your records are safe. ${this.state.fault.message}`}
      >
        <Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>
      </Empty>
    );
  }
}
