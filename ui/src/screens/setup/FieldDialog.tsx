import { call, type Field, type FieldChanges, type FieldType, type Kind, useReply } from '../../api';
import {
  attempt,
  bind,
  Button,
  Checkbox,
  Choice,
  closeDialog,
  Combobox,
  Dialog,
  Labelled,
  type Options,
  tell,
  TextBox,
} from '../../kit';
import { dialogDraft } from '../../state/dialogDrafts';
import { useKinds } from '../../state/workspace';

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

const useFieldDraft = dialogDraft('field', FieldDialog);

export function FieldDialog(props: FieldDialogProps) {
  const { kind, fields, field } = props;
  const kinds = useKinds();
  const lists = useReply('term_lists', {}).data ?? [];
  const [{ onlyFor, ...changes }, change] = useFieldDraft<FieldChanges & { onlyFor: string }>(
    props,
    `${kind}/${field?.key ?? ''}`,
    field ? `Changes to the field “${field.label}”` : 'A new field',
    { onlyFor: field?.only_for.join('; ') ?? '' },
  );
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
        <TextBox label="Name" {...bind(shown, change, 'label')} />
        <Choice label="Type" options={FIELD_TYPES} {...bind(shown, change, 'type')} />
        {shown.type === 'number' && (
          <TextBox
            label="Unit"
            hint="With m, a typed “12 cm” is understood."
            {...bind(shown, change, 'unit')}
          />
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
          <Choice
            label="Links to"
            value={target}
            options={kinds.map((known) => [known.kind, known.plural] as const)}
            onChange={(other) => change({ target: other })}
          />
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
            onChange={(types) => change({ onlyFor: types })}
          />
        </Labelled>
      </div>
      <TextBox label="Prompt" hint="Shown in the empty box." {...bind(shown, change, 'prompt')} />
      <Checkbox
        label="Leave it empty in “new like this one”"

        {...bind(shown, change, 'unique')}
      />
    </Dialog>
  );
}
