import { call } from '../../api';
import { bind, capitalised, Choice, Dialog, TextBox } from '../../kit';
import { dialogDraft } from '../../state/dialogDrafts';
import { showPage, useKinds } from '../../state/workspace';

const useKindDraft = dialogDraft('kind', KindDialog);

export function KindDialog() {
  const owners = useKinds().filter(({ kind }) => kind !== 'media');
  const [values, change] = useKindDraft({}, 'new', 'A new kind of record', { name: '', owner: '' });

  async function run() {
    const { kind } = await call('add_kind', { name: values.name, belongs_to: values.owner || undefined });
    showPage('setup', kind);
  }
  return (
    <Dialog title="Add a kind of record" action={{ label: 'Add', disabled: !values.name.trim(), run }}>
      <TextBox
        label="Name"
        hint="What one record is called, such as “drawing”."
        {...bind(values, change, 'name')}
      />
      <Choice
        label="Each record belongs to"
        options={[
          ['', 'Nothing: it stands alone'],
          ...owners.map(({ kind, singular }) => [kind, capitalised(singular)] as const),
        ]}
        {...bind(values, change, 'owner')}
      />
    </Dialog>
  );
}
