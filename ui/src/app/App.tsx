import './app.css';

import { useEffect, useState } from 'react';

import { answerPing, launchedWith, onShell, type Theme, useReply, wasReloaded } from '../api';
import { announce, attempt, complain, DialogOutlet, isTextBox, Toasts } from '../kit';
import { TaskProgress } from '../kit/TaskProgress';
import { StartScreen } from '../screens/start/StartScreen';
import { handleShortcut, runShortcut } from './actions';
import { DropZone } from './DropZone';
import { openProject, restoreDrafts } from '../state/project';
import { unselectRecovered } from '../state/recovered';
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

async function start() {
  const [path, isReloaded] = await Promise.all([launchedWith(), wasReloaded()]);
  if (isReloaded)
    announce('The window stopped working, and Sherd has loaded it again. All that was stored is safe.');
  await (path ? openProject(path) : restoreDrafts());
}

/** The browser's own menu offers to reload or print the page. Only a text box needs it, to cut and paste. */
function keepBrowserMenuAway(event: MouseEvent) {
  if (!(event.target instanceof Element && isTextBox(event.target))) event.preventDefault();
}

export function App() {
  const session = useReply('session_state', {}).data;
  const [launched, setLaunched] = useState(false);
  useTheme(session?.theme);
  useEffect(() => {
    void start()
      .catch(complain)
      .then(() => setLaunched(true));
    window.addEventListener('keydown', handleShortcut);
    window.addEventListener('contextmenu', keepBrowserMenuAway);
    window.addEventListener('focusin', unselectRecovered);
    const listeners = [
      onShell('ping', () => void answerPing()),
      onShell('action', runShortcut),
      onShell('open', (path) => attempt(openProject(path))),
    ];
    return () => {
      window.removeEventListener('keydown', handleShortcut);
      window.removeEventListener('contextmenu', keepBrowserMenuAway);
      window.removeEventListener('focusin', unselectRecovered);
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
