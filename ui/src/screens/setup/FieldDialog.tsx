import { useState } from 'react';

import { call, type Field, type FieldChanges, type FieldType, type Kind, useReply } from '../../api';
import {
  attempt,
  Button,
  Checkbox,
  closeDialog,
  Combobox,
  Dialog,
  Labelled,
  type Options,
  Select,
  tell,
} from '../../kit';

export const FIELD_TYPES: Options<FieldType> = [
  ['text', 'Text'],
  ['long_text', 'Long text'],
  ['number', 'Number'],
  ['yes_no', 'Yes, no or unknown'],
  ['term', 'One term'],
  ['terms', 'Several terms'],
  ['day', 'Calendar day'],
  ['dating', 'Dating'],
  ['link', 'Link to a record'],
  ['links', 'Links to records'],
  ['location', 'Location'],
  ['media', 'Pictures'],
];

/** Offers the names that contain what is typed. */
export function among(names: string[]) {
  return (typed: string) =>
    Promise.resolve(
      [...new Set(names)]
        .filter((name) => name.toLowerCase().includes(typed))
        .map((text) => ({ text, detail: '', depth: 0 })),
    );
}

interface FieldDialogProps {
  kind: Kind;
  fields: Field[];
  /** Without one, a field is added. */
  field?: Field;
}

export function FieldDialog({ kind, fields, field }: FieldDialogProps) {
  const kinds = useReply('overview', {}).data?.kinds ?? [];
  const lists = useReply('term_lists', {}).data ?? [];
  const [changes, setChanges] = useState<FieldChanges>({});
  const [onlyFor, setOnlyFor] = useState(field?.only_for.join('; ') ?? '');
  const change = (more: FieldChanges) => setChanges({ ...changes, ...more });
  const blank = {
    label: '',
    type: 'text',
    section: 'More',
    prompt: '',
    unit: '',
    list: '',
    target: null,
    unique: false,
  } as const;
  const shown = { ...(field ?? blank), ...changes };
  const target = shown.target ?? 'context';

  async function run() {
    const only_for = onlyFor
      .split(';')
      .map((type) => type.trim())
      .filter(Boolean);
    const linking = shown.type.startsWith('link') ? { target } : {};
    const { notes } = await call('put_field', {
      kind,
      field: field?.key,
      changes: { ...changes, ...linking, only_for },
    });
    notes.forEach((note) => tell(note));
  }
  const remove = field && !field.built_in && (
    <Button onClick={() => attempt(call('remove_field', { kind, field: field.key }).finally(closeDialog))}>
      Remove
    </Button>
  );
  const footer = (
    <>
      {remove}
      <span className="grow soft small">{field && `In scripts and SQL: ${field.key}`}</span>
    </>
  );
  return (
    <Dialog
      title={field ? `Change “${field.label}”` : 'Add a field'}
      size="wide"
      footer={footer}
      action={{ label: field ? 'Change' : 'Add', disabled: !shown.label.trim(), run }}
    >
      <div className="two-columns">
        <Labelled label="Name">
          <input value={shown.label} onChange={(event) => change({ label: event.target.value })} />
        </Labelled>
        <Labelled label="Type">
          <Select value={shown.type} options={FIELD_TYPES} onChange={(type) => change({ type })} />
        </Labelled>
        {shown.type === 'number' && (
          <Labelled label="Unit" hint="With m, a typed “12 cm” is understood.">
            <input value={shown.unit} onChange={(event) => change({ unit: event.target.value })} />
          </Labelled>
        )}
        {shown.type.startsWith('term') && (
          <Labelled label="Term list" hint="Leave it empty for a list of its own.">
            <Combobox
              value={shown.list}
              suggest={among(lists.map(({ name }) => name))}
              onChange={(list) => change({ list })}
            />
          </Labelled>
        )}
        {shown.type.startsWith('link') && (
          <Labelled label="Links to">
            <Select
              value={target}
              options={kinds.map((known) => [known.kind, known.plural] as const)}
              onChange={(other) => change({ target: other })}
            />
          </Labelled>
        )}
        <Labelled label="Section">
          <Combobox
            value={shown.section}
            suggest={among(fields.map(({ section }) => section))}
            onChange={(section) => change({ section })}
          />
        </Labelled>
        <Labelled label="Only for these types" hint="Leave it empty to ask on every record.">
          <Combobox
            value={onlyFor}
            separator=";"
            suggest={(text) => call('complete', { kind, field: 'type', text })}
            onChange={setOnlyFor}
          />
        </Labelled>
      </div>
      <Labelled label="Prompt" hint="Shown in the empty box.">
        <input value={shown.prompt} onChange={(event) => change({ prompt: event.target.value })} />
      </Labelled>
      <Checkbox
        label="Leave it empty in “new like this one”"
        checked={shown.unique}
        onChange={(unique) => change({ unique })}
      />
    </Dialog>
  );
}
