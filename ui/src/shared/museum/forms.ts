import { call, chooseNewFile, type RecordId } from '../../api';
import { queryOf } from '../../state/workspace';
import { attempt, fileName, tell } from '../../kit';

/** Saves an event's form, to be signed. */
export function printForm(id: RecordId): void {
  async function save() {
    const { record } = await call('form', { id });
    const path = await chooseNewFile('Save the form', `${record.name} ${record.number}.pdf`, [
      { name: 'PDF', extensions: ['pdf'] },
    ]);
    if (!path) return;
    await call('print_paper', {
      job: { query: queryOf('event', null), ids: [id], layout: { layout: 'forms', paper: 'a4' } },
      path,
    });
    tell(`Wrote ${fileName(path)}.`);
  }
  attempt(save());
}
