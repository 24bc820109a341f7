import { useState } from 'react';

import { call, type Kind, type RecordId, useReply } from '../../api';
import { attempt, Button, Choice, confirmed, counted, Labelled, Notice, tell } from '../../kit';
import { runAction } from '../../state/actions';
import { usePanelDraft } from '../../state/dialogDrafts';
import { RECOVERED } from '../../state/recovered';
import { useKind, useReadOnly, useSite } from '../../state/workspace';
import { CollectionActions } from '../museum/Summary';
import { FieldBox } from './FieldBox';

/** A larger selection is not saved with every key that is typed, and must be made again after a crash. */
const MOST_KEPT = 20_000;

/** Sets one field of many records. It has a button, because one slip would change them all. */
export function BulkForm({ kind, ids }: { kind: Kind; ids: RecordId[] }) {
  const { singular, plural } = useKind(kind);
  const [site, readOnly] = [useSite(), useReadOnly()];
  const fields = (useReply('fields', { kind }).data ?? []).filter(
    (field) => !field.hidden && field.key !== 'number',
  );
  const [chosen, setChosen] = useState<string>();
  const [{ text, key = chosen }, change, isRecovered] = usePanelDraft<{ text: string; key?: string }>(
    `selection/${kind}`,
    `New value for several ${plural}`,
    { in: 'selection', kind, ids: ids.length <= MOST_KEPT ? ids : [] },
    { text: '' },
  );
  const field = fields.find((known) => known.key === key) ?? fields[0];
  const records = counted(ids.length, singular, plural);
  if (!field) return null;

  const { key: shown, label } = field;

  function enter(text: string, key: string) {
    setChosen(key);
    change({ text, key: text ? key : undefined });
  }
  async function empty() {
    const body = <p>Whatever they have in “{label}” is removed. One undo brings it back.</p>;
    if (await confirmed(`Empty “${label}” in ${records}?`, body, 'Empty it')) await apply('');
  }
  async function apply(value: string) {
    const { notes } = await call('edit_field', { ids, field: shown, text: value });
    change((now) => (now.text === value ? { text: '', key: undefined } : {}));
    setChosen(shown);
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
        onChange={(other) => enter(text, other)}
      />
      <Labelled label={field.unit ? `New value (${field.unit})` : 'New value'}>
        <FieldBox
          kind={kind}
          site={site}
          field={field}
          value={text}
          onChange={(typed) => enter(typed, shown)}
        />
      </Labelled>
      {isRecovered && <Notice tone="warn">{RECOVERED}</Notice>}
      <div className="row">
        <Button look="primary" disabled={readOnly || !text.trim()} onClick={() => attempt(apply(text))}>
          Set it in {records}
        </Button>
        <Button look="quiet" disabled={readOnly} onClick={() => attempt(empty())}>
          Empty it…
        </Button>
      </div>
    </div>
  );
}
