import { call, type Form, type PaperJob, type RecordId } from '../../api';
import { attempt, exportFile } from '../../kit';
import { queryOf } from '../../state/workspace';

/** Saves an event's form, to be signed. */
export function printForm(id: RecordId): void {
  const job: PaperJob = {
    query: queryOf('event', null),
    ids: [id],
    layout: { layout: 'forms', paper: 'a4' },
  };
  const save = ({ record }: Form) =>
    exportFile('Save the form', `${record.name} ${record.number}`, ['pdf'], (path) =>
      call('print_paper', { job, path }),
    );
  attempt(call('form', { id }).then(save));
}
