import { call, type Query, read } from '../api';
import { confirmed, counted, tell } from '../kit';
import { choosePictures } from '../shared/media/adding';
import { askForNewRecord } from '../shared/records/NewRecordDialog';
import { runAction } from '../state/actions';
import { queryOf, select, siteInForce, useWorkspace } from '../state/workspace';

/** The table's query, for code outside a component. */
async function currentQuery(): Promise<Query> {
  const { kind, screen, site, filters } = useWorkspace.getState();
  const shown = screen === 'matrix' ? 'context' : kind;
  return queryOf(shown, siteInForce(site, await read('sites', {})), filters[shown]);
}

export async function newRecord(): Promise<void> {
  const { kind, site } = await currentQuery();
  if (kind === 'media') return choosePictures();
  await askForNewRecord({ kind, site: site ?? undefined });
}

export async function newLikeSelected(): Promise<void> {
  const { selectedKind: kind, selection } = useWorkspace.getState();
  if (selection.length !== 1) return tell('Select one record to start from.');
  await askForNewRecord({ kind, like: selection[0] });
}

/** Goes to the neighbouring record in the table's order, and to the same field on its form. */
export async function stepSelection(step: 1 | -1): Promise<void> {
  const field = document.activeElement?.closest<HTMLElement>('[data-field]')?.dataset.field;
  const query = await currentQuery();
  const [id] = useWorkspace.getState().selection;
  const at = id ? await call('position', { query, id }) : null;
  const offset = at === null ? 0 : at + step;
  const next = offset < 0 ? [] : await call('ids', { query, offset, limit: 1 });
  if (next.length > 0) select(query.kind, next, field);
}

export async function deleteSelection(): Promise<void> {
  const { selectedKind, selection: ids } = useWorkspace.getState();
  if (ids.length === 0) return tell('Select the records to delete first.');
  const what = counted(ids.length, 'record');
  const links = await call('dependants', { ids });
  if (links.length > 0) {
    const lines = [...links, 'The links are kept, and work again if you restore from the trash.'];
    const body = lines.map((line) => <p key={line}>{line}</p>);
    if (!(await confirmed(`Move ${what} to the trash?`, body, 'Move to the trash'))) return;
  }
  await call('delete_records', { ids });
  select(selectedKind, []);
  tell(`Moved ${what} to the trash.`, { label: 'Undo', run: () => runAction('undo') });
}
