import { queries, reading } from '../api';
import { attempt, isDialogOpen, tell } from '../kit';
import { storeDrafts } from './drafts';

/** Something that the menu, a shortcut or Ctrl+K can do. The native menu names it by its id. */
export interface AppAction {
  id: string;
  label: string;
  /** Pressed together with Ctrl, or with Cmd on a Mac. */
  keys?: string;
  /** Whether it also works with no project open. */
  anywhere?: true;
  run: () => unknown;
}

let actions: AppAction[] = [];

/** The shell lists the actions as it starts, so that a screen can run one without importing another screen. */
export function registerActions(all: AppAction[]): void {
  actions = all;
}

export const allActions = () => actions;

/** Runs an action, after storing whatever was being typed. */
export function runAction(id: string): void {
  const action = actions.find((known) => known.id === id);
  if (!action || (isDialogOpen() && id !== 'quit')) return;
  const ready = action.anywhere ?? queries.getQueryData(reading('session_state', {}).queryKey)?.path;
  if (!ready) return tell('Open a project first.');
  // A scanner types straight after Ctrl+K, so the palette cannot wait; leaving the field stores it.
  // Quitting cannot wait either, because storing may be what hangs.
  if (id === 'find' || id === 'quit') attempt(Promise.resolve(action.run()));
  else attempt(storeDrafts().then(() => action.run()));
}
