import { call, type Procedure, type RecordId, useReply } from '../../api';
import { Choice, counted, Dialog, Labelled, type Options, tell, TextBox } from '../../kit';
import { dialogDraft } from '../../state/dialogDrafts';
import { openRecord } from '../../state/workspace';
import { FieldBox } from '../form/FieldBox';
import { printForm } from './forms';

const PROCEDURES: Options<Procedure> = [
  ['movement', 'Movement'],
  ['loan_out', 'Loan out'],
  ['return', 'Return'],
  ['condition_check', 'Condition check'],
  ['conservation', 'Conservation'],
  ['entry', 'Entry'],
  ['acquisition', 'Acquisition'],
  ['loan_in', 'Loan in'],
  ['exit', 'Exit'],
  ['deaccession', 'Deaccession'],
];
const SIGNED: Procedure[] = ['entry', 'acquisition', 'loan_in', 'loan_out', 'exit'];
/** Sherd fills these in itself. */
const NOT_ASKED = ['number', 'type', 'objects', 'containers', 'loan', 'media', 'not_for_publication'];

interface EventFieldsProps {
  procedure: Procedure;
  values: Record<string, string>;
  onChange: (values: Record<string, string>) => void;
  only?: string[];
}

/** The boxes for an event's fields, as the project has set them up. */
function EventFields({ procedure, values, onChange, only }: EventFieldsProps) {
  const fields = useEventFields(procedure).filter(({ key }) => only?.includes(key) ?? true);
  const author = useReply('session_state', {}).data?.author;
  const defaults: Partial<Record<string, string>> = { on: 'Today', by: author };
  return (
    <div className="two-columns">
      {fields.map((field) => (
        <Labelled key={field.key} label={field.label}>
          <FieldBox
            kind="event"
            site={null}
            field={{ ...field, prompt: defaults[field.key] ?? field.prompt }}
            value={values[field.key] ?? ''}
            onChange={(text) => onChange({ ...values, [field.key]: text })}
          />
        </Labelled>
      ))}
    </div>
  );
}

function useEventFields(procedure: Procedure) {
  const term = procedure.replace('_', ' ');
  return (useReply('fields', { kind: 'event' }).data ?? []).filter(
    ({ key, hidden, only_for }) =>
      !hidden && !NOT_ASKED.includes(key) && (only_for.length === 0 || only_for.includes(term)),
  );
}

interface EventDialogProps {
  ids: RecordId[];
  first: Procedure;
  /** For a box, which can only be moved. */
  box?: string;
}

const useEventDraft = dialogDraft('event', EventDialog);
const useAccessionDraft = dialogDraft('accession', AccessionDialog);
const NO_VALUES: Record<string, string> = {};

/** Tells one selection's draft from another's. */
const selectionId = (ids: RecordId[]) => [ids[0], ids.at(-1), ids.length].join('/');

/** "object 2026.1", or "2026.1 and 4 more objects": a dialog that comes back after a crash must say whom it is for. */
function useSelectionName([id, ...others]: RecordId[], kind: string): string {
  const number = useReply('form', id === undefined ? undefined : { id }).data?.record.number ?? '…';
  return others.length === 0
    ? `${kind} ${number}`
    : `${number} and ${counted(others.length, `more ${kind}`)}`;
}

export function EventDialog(props: EventDialogProps) {
  const { ids, first, box } = props;
  const objects = useSelectionName(ids, 'object');
  const place = box ? `Movement of ${box}` : `Event for ${objects}`;
  const [{ procedure, values }, change] = useEventDraft(props, selectionId(ids), place, {
    procedure: first,
    values: NO_VALUES,
  });
  const fields = useEventFields(procedure);
  async function run() {
    const asked = Object.entries(values).filter(([key]) => fields.some((field) => field.key === key));
    const { id, number, notes } = await call('record_event', { procedure, ids, values: asked });
    const offer = SIGNED.includes(procedure)
      ? { label: 'Print the form', run: () => printForm(id) }
      : { label: 'Open it', run: () => openRecord({ id, kind: 'event' }) };
    tell([`Recorded ${procedure.replace('_', ' ')} ${number}.`, ...notes].join(' '), offer);
  }
  return (
    <Dialog
      title={box ? `Move ${box} with all that is in it` : `Record an event for ${objects}`}
      size="wide"
      action={{ label: 'Record', destructive: procedure === 'deaccession', run }}
    >
      <div className="stack room-for-options">
        {!box && (
          <Choice
            label="What happens"
            value={procedure}
            options={PROCEDURES}
            onChange={(other) => change({ procedure: other })}
          />
        )}
        <EventFields
          procedure={procedure}
          values={values}
          onChange={(entered) => change({ values: entered })}
        />
      </div>
    </Dialog>
  );
}

export function AccessionDialog(props: { ids: RecordId[] }) {
  const { ids } = props;
  const next = useReply('next_number', { kind: 'object' }).data;
  const finds = useSelectionName(ids, 'find');
  const place = `Accession of ${finds}`;
  const [{ number, values }, change] = useAccessionDraft(props, selectionId(ids), place, {
    number: '',
    values: NO_VALUES,
  });
  async function run() {
    const { objects } = await call('accession', { ids, number, values: Object.entries(values) });
    if (objects[0]) openRecord(objects[0]);
    tell(`Accessioned ${counted(objects.length, 'find')}.`);
  }
  return (
    <Dialog title={`Accession ${finds}`} size="wide" action={{ label: 'Accession', run }}>
      <div className="stack room-for-options">
        <p className="soft">Each becomes an object that stays linked to its find, context, phase and site.</p>
        <TextBox
          label={ids.length > 1 ? 'First accession number' : 'Accession number'}
          value={number}
          placeholder={next}
          onChange={(typed) => change({ number: typed })}
        />
        <EventFields
          procedure="acquisition"
          only={['on', 'to', 'reason', 'by']}
          values={values}
          onChange={(entered) => change({ values: entered })}
        />
      </div>
    </Dialog>
  );
}
