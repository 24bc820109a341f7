import { call, chooseFile, chooseFolder, PROJECT_FILES, queries, read, Refused } from '../../api';
import { openDialog } from '../../kit';
import { ImportProjectDialog } from './ImportProjectDialog';
import { MergeDialog } from './MergeDialog';

/** Shows what a file or an exchange folder would bring, and merges if the user agrees. */
async function previewMerge(path: string): Promise<void> {
  try {
    openDialog(<MergeDialog path={path} preview={await call('preview_merge', { path })} />);
  } catch (thrown) {
    if (Refused.from(thrown).code !== 'other_project') throw thrown;
    await previewProjectImport(path, true);
  }
}

export async function previewProjectImport(path: string, inPlaceOfMerge = false): Promise<void> {
  const request = { path, map: [], update: false, gather: false, dry_run: true };
  const preview = await call('import_file', request);
  openDialog(<ImportProjectDialog request={request} preview={preview} inPlaceOfMerge={inPlaceOfMerge} />);
}

export async function chooseCopy(): Promise<void> {
  const path = await chooseFile('Merge from another copy', PROJECT_FILES);
  if (path) await previewMerge(path);
}

export async function chooseExchangeFolder(): Promise<void> {
  const path = await chooseFolder('Choose the exchange folder');
  if (!path) return;
  await call('remember_exchange_folder', { path });
  await queries.invalidateQueries({ queryKey: ['session_state'] });
  await previewMerge(path);
}

export async function exchange(): Promise<void> {
  const { exchange_folder } = await read('session_state', {});
  await (exchange_folder ? previewMerge(exchange_folder) : chooseExchangeFolder());
}
