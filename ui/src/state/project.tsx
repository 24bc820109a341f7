import { answerClose, call, chooseFile, PROJECT_FILES, queries, useTasks, writesSettled } from '../api';
import { confirmed } from '../kit';
import { discardDrafts, storeDrafts } from './drafts';
import { resetProjectStores } from './projectStore';

/** Stores what was typed. If some of it is refused, asks whether to leave it behind. */
async function readyToLeave(action: string): Promise<boolean> {
  const refused = await storeDrafts();
  await writesSettled();
  if (refused.length === 0) return true;
  const reasons = refused.map(({ key, place, text, refusal }) => (
    <p key={key}>
      <strong>{place}:</strong> “{text}”
      <br />
      <span className="soft">{refusal?.message}</span>
    </p>
  ));
  return confirmed('Some of what you typed is not stored', reasons, action);
}

/** Opens, makes or closes a project, and starts every screen afresh. */
export async function switchProject(change: () => Promise<unknown>): Promise<void> {
  if (!(await readyToLeave('Leave it'))) return;
  await change();
  discardDrafts();
  resetProjectStores();
  await queries.resetQueries();
}

export function openProject(path: string): Promise<void> {
  return switchProject(() => call('open_project', { path }));
}

export async function chooseProject(): Promise<void> {
  const path = await chooseFile('Open a project', PROJECT_FILES);
  if (path) await openProject(path);
}

export async function quit(): Promise<void> {
  // The shell must hear that the page is alive before any question is put to the user.
  await answerClose(false);
  if (!(await readyToLeave('Quit anyway'))) return;
  await Promise.all(useTasks.getState().running.map(({ id }) => call('cancel_task', { task: id })));
  await answerClose(true);
}
