import { answerClose, call, chooseFile, PROJECT_FILES, queries, useTasks, writesSettled } from '../api';
import { confirmed, withdrawOffers } from '../kit';
import { openDraftFile, saveDrafts, useDraftFile } from './draftFile';
import { storeDrafts, useDrafts } from './drafts';
import { showRestoredDrafts } from './DraftsDialog';
import { resetProjectStores } from './projectStore';

/** How long quitting waits in silence for a write to end, in milliseconds. */
const PATIENCE = 2000;

/** Stores what was typed. If some of it is refused or would be lost, asks whether to leave it behind. */
async function readyToLeave(action: string): Promise<boolean> {
  const refused = await storeDrafts();
  await writesSettled();
  await saveDrafts();
  const isLost = useDraftFile.getState().failure !== undefined;
  const left = isLost ? Object.values(useDrafts.getState()) : refused;
  if (left.length === 0) return true;
  const reasons = (
    <>
      {left.map(({ key, place, text, refusal }) => (
        <p key={key}>
          <strong>{place}:</strong> “{text}”
          <br />
          <span className="soft">{refusal?.message}</span>
        </p>
      ))}
      <p>
        {isLost
          ? 'It cannot be kept on this computer either, so copy it first.'
          : 'It will be back in its box when you next open this project on this computer.'}
      </p>
    </>
  );
  return confirmed('Some of what you typed is not stored', reasons, action);
}

/** Brings back what was being typed in the project that is open, if one is. */
export async function restoreDrafts(): Promise<void> {
  await openDraftFile((await call('session_state', {})).path);
  showRestoredDrafts();
}

/** Opens, makes or closes a project, and starts every screen afresh. */
export async function switchProject(change: () => Promise<unknown>): Promise<void> {
  if (!(await readyToLeave('Leave it'))) return;
  await change();
  await openDraftFile(null);
  withdrawOffers();
  resetProjectStores();
  await queries.resetQueries();
  await restoreDrafts();
}

export function openProject(path: string): Promise<void> {
  return switchProject(() => call('open_project', { path }));
}

export async function chooseProject(): Promise<void> {
  const path = await chooseFile('Open a project', PROJECT_FILES);
  if (path) await openProject(path);
}

async function closeWindow(): Promise<void> {
  await saveDrafts();
  await Promise.all(useTasks.getState().running.map(({ id }) => call('cancel_task', { task: id })));
  await answerClose(true);
}

export async function quit(): Promise<void> {
  // The shell must hear that the page is alive before any question is put to the user.
  await answerClose(false);
  let isWanted = true;
  const offer = setTimeout(async () => {
    const body =
      'Sherd will quit as soon as it has finished. If you quit now, that change is made whole or not at all.';
    isWanted = await confirmed('A change is still being stored', <p>{body}</p>, 'Quit now');
    if (isWanted) await closeWindow();
  }, PATIENCE);
  await storeDrafts();
  await writesSettled();
  clearTimeout(offer);
  if (isWanted && (await readyToLeave('Quit anyway'))) await closeWindow();
}
