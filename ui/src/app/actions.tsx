import { call } from '../api';
import { isDialogOpen, isTextBox, keyOf, openDialog, tell } from '../kit';
import { chooseImport } from '../screens/import/importing';
import { NewProjectDialog } from '../screens/start/NewProjectDialog';
import { undoesStep } from '../screens/tables/store';
import { RestoreDialog } from '../shared/backups/RestoreDialog';
import { choosePictures } from '../shared/media/adding';
import { chooseCopy, exchange } from '../shared/merge/merging';
import { type AppAction, runAction } from '../state/actions';
import { revertFocusedDraft } from '../state/drafts';
import { chooseProject, quit, switchProject } from '../state/project';
import { openRecord, showScreen, useWorkspace } from '../state/workspace';
import { ExportDialog } from './export/ExportDialog';
import { Palette } from './Palette';
import { PreferencesDialog, ShortcutsDialog } from './PreferencesDialog';
import { deleteSelection, newLikeSelected, newRecord, stepSelection } from './recordActions';
import { SCREENS } from './screens';

async function revert(command: 'undo' | 'redo') {
  const { label, record, past_merge } = await call(command, {});
  const { selection } = useWorkspace.getState();
  if (record?.live && selection.length === 1) openRecord(record);
  tell(
    `${command === 'undo' ? 'Undone' : 'Redone'}: ${label}.${past_merge ? ' What came with the merge stays.' : ''}`,
  );
}

/** In a box that is not part of a record, such as a search, undo is the text's own. */
function undoesText(command: 'undo' | 'redo'): boolean {
  const focused = document.activeElement;
  if (!isDialogOpen() && (!isTextBox(focused) || focused?.hasAttribute('data-draft'))) return false;
  document.execCommand(command);
  return true;
}

export const ACTIONS: AppAction[] = [
  { id: 'find', label: 'Find any record or action', keys: 'K', run: () => openDialog(<Palette />) },
  { id: 'new-record', label: 'New record', keys: 'N', run: newRecord },
  { id: 'new-like', label: 'New record like this one', keys: 'D', run: newLikeSelected },
  { id: 'previous-record', label: 'Previous record', keys: 'PageUp', run: () => stepSelection(-1) },
  { id: 'next-record', label: 'Next record', keys: 'PageDown', run: () => stepSelection(1) },
  { id: 'delete', label: 'Move the selection to the trash', run: deleteSelection },
  { id: 'undo', label: 'Undo', keys: 'Z', run: () => revert('undo') },
  { id: 'redo', label: 'Redo', keys: 'Shift+Z', run: () => revert('redo') },
  { id: 'add-pictures', label: 'Add pictures', run: choosePictures },
  { id: 'import', label: 'Import a file', keys: 'I', run: chooseImport },
  { id: 'export', label: 'Export', keys: 'E', run: () => openDialog(<ExportDialog />) },
  { id: 'merge', label: 'Merge from another copy', run: chooseCopy },
  { id: 'exchange', label: 'Exchange through a shared folder', run: exchange },
  ...SCREENS.map(({ id, label }, index) => ({
    id: `show-${id}`,
    label: `Go to ${label}`,
    keys: index < 9 ? String(index + 1) : undefined,
    run: () => showScreen(id),
  })),
  { id: 'new-project', label: 'New project', anywhere: true, run: () => openDialog(<NewProjectDialog />) },
  { id: 'open-project', label: 'Open a project', keys: 'O', anywhere: true, run: chooseProject },
  {
    id: 'open-demo',
    label: 'Open the demo',
    anywhere: true,
    run: () => switchProject(() => call('open_demo', {})),
  },
  {
    id: 'restore-backup',
    label: 'Restore a backup',
    anywhere: true,
    run: () => openDialog(<RestoreDialog />),
  },
  {
    id: 'close-project',
    label: 'Close the project',
    keys: 'W',
    run: () => switchProject(() => call('close_project', {})),
  },
  {
    id: 'preferences',
    label: 'Your name and theme',
    anywhere: true,
    run: () => openDialog(<PreferencesDialog />),
  },
  {
    id: 'shortcuts',
    label: 'Keyboard shortcuts',
    anywhere: true,
    run: () => openDialog(<ShortcutsDialog />),
  },
  { id: 'quit', label: 'Quit', keys: 'Q', anywhere: true, run: quit },
];

/** Runs an action that came by its keys or from the menu, where undo may be meant for a text box. */
export function runShortcut(id: string): void {
  if ((id === 'undo' || id === 'redo') && (undoesText(id) || undoesStep(id))) return;
  if (id === 'undo' && revertFocusedDraft()) return;
  runAction(id);
}

export function handleShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const key = keyOf(event).toLowerCase();
  const pressed = `${event.shiftKey && !/\d/.test(key) ? 'shift+' : ''}${key}`.replace(/^y$/, 'shift+z');
  // The menu has Ctrl+P too, but WebView2 keeps the keys from the menu.
  const action = ACTIONS.find(({ id, keys }) =>
    pressed === 'p' ? id === 'show-print' : keys?.toLowerCase() === pressed,
  );
  if (!action) return;
  event.preventDefault();
  runShortcut(action.id);
}
