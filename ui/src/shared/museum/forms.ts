import { call, read, type RecordId } from '../../api';
import { attempt, exportFile } from '../../kit';
import { queryOf } from '../../state/workspace';

/** Saves an event's form, to be signed. */
export function printForm(id: RecordId): void {
  async function save() {
    const [{ record }, { paper }] = await Promise.all([call('form', { id }), read('defaults', {})]);
    return exportFile('Save the form', `${record.name} ${record.number}`, ['pdf'], (path) =>
      call('print_paper', {
        job: { query: queryOf('event', null), ids: [id], layout: { layout: 'forms', paper } },
        path,
      }),
    );
  }
  attempt(save());
}
