/** Keeps the drafts on the disk, and brings them back when their project is opened again. */

import { create } from 'zustand';

import { call, Refused, type SavedDraft } from '../api';
import { complain } from '../kit';
import { type Draft, useDrafts } from './drafts';

/** The least time between two saves, in milliseconds. Unbroken typing is saved this often. */
const PACE = 250;
const TITLES = 'title:';

/** Why the drafts are not on the disk, while they are not. */
export const useDraftFile = create<{ failure?: Refused }>(() => ({}));

/** The titles of figures that have not been saved under a name. They wait for nothing, and are simply there again. */
export const useTitles = create<Record<string, string | undefined>>(() => ({}));

interface DraftFile {
  path: string;
  /** Until the old drafts have been read, they must not be written over. */
  isLoaded: boolean;
  isBehind: boolean;
}

let file: DraftFile | undefined;
let lastSave: Promise<void> = Promise.resolve();
let timer: ReturnType<typeof setTimeout> | undefined;

function toSave(): SavedDraft[] {
  const drafts = Object.values(useDrafts.getState()).map(({ key, place, text, target, was, values }) => ({
    key,
    place,
    text,
    state: { target, was, values } as SavedDraft['state'],
  }));
  const titles = Object.entries(useTitles.getState()).flatMap(([key, text]) =>
    text === undefined ? [] : [{ key: TITLES + key, place: '', text, state: null }],
  );
  return [...drafts, ...titles];
}

async function load(): Promise<void> {
  for (const { key, place, text, state } of await call('load_drafts', {})) {
    if (key.startsWith(TITLES)) {
      useTitles.setState((typed) => ({ [key.slice(TITLES.length)]: text, ...typed }));
      continue;
    }
    // Where it is not known what the field held, storing keeps any value that it has now as a rival.
    const { target, was = '', values } = (state ?? {}) as Partial<Draft>;
    const free = key in useDrafts.getState() ? `${key}+` : key;
    useDrafts.setState({ [free]: { key: free, place, text, target, was, values, waiting: true } });
  }
}

async function catchUp(): Promise<void> {
  const own = file;
  if (!own || (own.isLoaded && !own.isBehind)) return;
  try {
    if (!own.isLoaded) await load();
    own.isLoaded = true;
    own.isBehind = false;
    await call('save_drafts', { path: own.path, drafts: toSave() });
    useDraftFile.setState({ failure: undefined });
  } catch (thrown) {
    if (own !== file) return;
    own.isBehind = true;
    const { message, ...rest } = Refused.from(thrown);
    const failure = new Refused({
      ...rest,
      message: `What you are typing would not outlive a crash. ${message}`,
    });
    if (!useDraftFile.getState().failure) complain(failure);
    useDraftFile.setState({ failure });
  }
}

/** Resolves when all that is typed so far is on the disk, or has failed to get there. */
export function saveDrafts(): Promise<void> {
  return (lastSave = lastSave.then(catchUp));
}

function saveSoon() {
  if (!file) return;
  file.isBehind = true;
  timer ??= setTimeout(() => {
    timer = undefined;
    void saveDrafts();
  }, PACE);
}

useDrafts.subscribe((now, before) => {
  saveSoon();
  // What has just been stored must not come back after a crash, to be stored a second time.
  if (Object.keys(before).some((key) => !(key in now))) void saveDrafts();
});
useTitles.subscribe(saveSoon);

/** Turns to the drafts of another project, or of none. Those of the last one stay on the disk. */
export function openDraftFile(path: string | null): Promise<void> {
  file = undefined;
  useDrafts.setState({}, true);
  useTitles.setState({}, true);
  useDraftFile.setState({ failure: undefined });
  if (path !== null) file = { path, isLoaded: false, isBehind: false };
  return saveDrafts();
}
