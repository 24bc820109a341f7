import './app.css';

import { useEffect, useState } from 'react';

import { launchedWith, onShell, type Theme, useReply } from '../api';
import { attempt, complain, DialogOutlet, Toasts } from '../kit';
import { TaskProgress } from '../kit/TaskProgress';
import { StartScreen } from '../screens/start/StartScreen';
import { handleShortcut, runShortcut } from './actions';
import { DropZone } from './DropZone';
import { openProject } from '../state/project';
import { Workbench } from './Workbench';

function useTheme(theme: Theme | undefined) {
  useEffect(() => {
    if (!theme) return;
    const system = matchMedia('(prefers-color-scheme: dark)');
    const apply = () => {
      document.documentElement.dataset.theme = theme !== 'system' ? theme : system.matches ? 'dark' : 'light';
    };
    apply();
    system.addEventListener('change', apply);
    return () => system.removeEventListener('change', apply);
  }, [theme]);
}

export function App() {
  const session = useReply('session_state', {}).data;
  const [launched, setLaunched] = useState(false);
  useTheme(session?.theme);
  useEffect(() => {
    void launchedWith()
      .then((path) => (path ? openProject(path) : undefined))
      .catch(complain)
      .then(() => setLaunched(true));
    window.addEventListener('keydown', handleShortcut);
    const listeners = [onShell('action', runShortcut), onShell('open', (path) => attempt(openProject(path)))];
    return () => {
      window.removeEventListener('keydown', handleShortcut);
      listeners.forEach((stop) => stop());
    };
  }, []);
  return (
    <>
      {launched &&
        session &&
        (session.path ? <Workbench key={session.path} /> : <StartScreen session={session} />)}
      <DropZone projectOpen={Boolean(session?.path)} />
      <DialogOutlet />
      <Toasts>
        <TaskProgress />
      </Toasts>
    </>
  );
}
