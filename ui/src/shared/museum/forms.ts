import { call, type FormChoice, read, type RecordId } from '../../api';
import { attempt, exportFile } from '../../kit';
import { queryOf } from '../../state/workspace';

/** Saves an event's form, to be signed. The first time fixes its words. */
export function printForm(id: RecordId, choice: FormChoice = 'latest'): void {
  async function save() {
    const [{ record }, { paper }] = await Promise.all([call('form', { id }), read('defaults', {})]);
    return exportFile('Save the form', `${record.name} ${record.number}`, ['pdf'], (path) =>
      call('print_forms', { query: queryOf('event', null), ids: [id], paper, choice, path }),
    );
  }
  attempt(save());
}
