import { useState } from 'react';

import { call, type Kind, type RecordId, useReply } from '../../api';
import { attempt, Button, Choice, counted, Labelled, tell } from '../../kit';
import { runAction } from '../../state/actions';
import { useKind, useReadOnly, useSite } from '../../state/workspace';
import { CollectionActions } from '../museum/Summary';
import { FieldBox } from './FieldBox';

/** Sets one field of many records. It has a button, because one slip would change them all. */
export function BulkForm({ kind, ids }: { kind: Kind; ids: RecordId[] }) {
  const { singular, plural } = useKind(kind);
  const [site, readOnly] = [useSite(), useReadOnly()];
  const fields = (useReply('fields', { kind }).data ?? []).filter(
    (field) => !field.hidden && field.key !== 'number',
  );
  const [key, setKey] = useState<string>();
  const [text, setText] = useState('');
  const field = fields.find((known) => known.key === key) ?? fields[0];
  const records = counted(ids.length, singular, plural);
  if (!field) return null;

  async function apply(field: string, label: string) {
    const { notes } = await call('edit_field', { ids, field, text });
    tell([`“${label}” was changed in ${records}.`, ...notes].join(' '), {
      label: 'Undo',
      run: () => runAction('undo'),
    });
  }
  return (
    <div className="stack padded">
      <CollectionActions kind={kind} ids={ids} />
      <p className="soft">Only the field that you choose changes. One undo takes it back.</p>
      <Choice
        label="Field"
        value={field.key}
        options={fields.map((known) => [known.key, known.label] as const)}
        onChange={setKey}
      />
      <Labelled label={field.unit ? `New value (${field.unit})` : 'New value'}>
        <FieldBox kind={kind} site={site} field={field} value={text} onChange={setText} />
      </Labelled>
      <div className="row">
        <Button look="primary" disabled={readOnly} onClick={() => attempt(apply(field.key, field.label))}>
          {text.trim() ? 'Set' : 'Empty'} it in {records}
        </Button>
      </div>
    </div>
  );
}
