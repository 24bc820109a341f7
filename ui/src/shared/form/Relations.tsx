import { ArrowDown, ArrowUp, Equal, type LucideIcon, Pencil } from 'lucide-react';
import { useId, useState } from 'react';

import { call, type RecordRef, type RelationType, type RelationView } from '../../api';
import {
  attempt,
  Button,
  Checkbox,
  closeDialog,
  Combobox,
  Dialog,
  openDialog,
  RefusalNotice,
  tell,
  TextBox,
} from '../../kit';
import { useDraft } from '../../state/drafts';
import { openRecord, revealField } from '../../state/workspace';
import { focusNextBox } from './FieldBox';

/** As on a context sheet: what lies above, beside and below. The first of each is always offered. */
const BANDS: { title: string; icon: LucideIcon; types: [RelationType, string][] }[] = [
  {
    title: 'Above this context',
    icon: ArrowUp,
    types: [
      ['earlier_than', 'Earlier than'],
      ['cut_by', 'Cut by'],
      ['filled_by', 'Filled by'],
      ['abutted_by', 'Abutted by'],
    ],
  },
  {
    title: 'Level with it',
    icon: Equal,
    types: [
      ['same_as', 'Same as'],
      ['contemporary_with', 'Contemporary with'],
    ],
  },
  {
    title: 'Below this context',
    icon: ArrowDown,
    types: [
      ['later_than', 'Later than'],
      ['cuts', 'Cuts'],
      ['fills', 'Fills'],
      ['abuts', 'Abuts'],
    ],
  },
];

interface RelationsProps {
  record: RecordRef;
  relations: RelationView[];
  readOnly: boolean;
}

export function Relations({ record, relations, readOnly }: RelationsProps) {
  return (
    <section aria-label="Relations">
      <h3 className="eyebrow">Relations</h3>
      {BANDS.map(({ title, icon: Icon, types }) => (
        <div key={title} className="relation-band" role="group" aria-label={title}>
          <span className="relation-side" title={title}>
            <Icon aria-hidden />
          </span>
          {types.map(([type, label]) => (
            <RelationBox
              key={type}
              record={record}
              type={type}
              label={label}
              relations={relations.filter((relation) => relation.type === type)}
              readOnly={readOnly}
            />
          ))}
        </div>
      ))}
    </section>
  );
}

function RelationBox({
  record,
  type,
  label,
  relations,
  readOnly,
}: RelationsProps & { type: RelationType; label: string }) {
  const id = useId();
  const site = record.site ?? undefined;
  async function relate(to: string) {
    if (!to.trim()) return;
    const { notes } = await call('relate', { site, from: record.id, relation: type, to });
    if (notes.length > 0) tell(notes.join(' '));
  }
  const place = `${label}, on context ${record.number}`;
  const draft = useDraft(`${record.id}/${type}`, place, '', relate, () => revealField(record, type));
  return (
    <div
      className={`relation stack ${draft.refusal || relations.length > 3 ? 'spread' : ''}`}
      data-field={type}
    >
      <label htmlFor={id}>{label}</label>
      <div className="relation-box">
        {relations.map((relation) => (
          <span key={relation.id} className={`chip ${relation.set_aside ? 'set-aside' : ''}`}>
            <button
              title={[relation.other.name, relation.note].filter(Boolean).join(' – ')}
              tabIndex={-1}
              onClick={() => openRecord(relation.other)}
            >
              {relation.other.number}
              {relation.uncertain && '?'}
            </button>
            {!readOnly && (
              <button
                className="soft"
                aria-label={`Change or remove: ${label.toLowerCase()} ${relation.other.number}`}
                onClick={() =>
                  openDialog(
                    <RelationDialog
                      title={`${record.number}: ${label.toLowerCase()} ${relation.other.number}`}
                      relation={relation}
                    />,
                  )
                }
              >
                <Pencil aria-hidden />
              </button>
            )}
          </span>
        ))}
        <Combobox
          id={id}
          value={draft.text}
          readOnly={readOnly}
          separator=","
          suggest={(text) => (text ? call('complete', { kind: 'context', text, site }) : Promise.resolve([]))}
          onChange={draft.type}
          onEnter={focusNextBox}
          {...draft.box}
        />
      </div>
      <RefusalNotice refusal={draft.refusal} />
    </div>
  );
}

function RelationDialog({ title, relation }: { title: string; relation: RelationView }) {
  const { id } = relation;
  const [note, setNote] = useState(relation.note);
  const [uncertain, setUncertain] = useState(relation.uncertain);
  const [setAside, setSetAside] = useState(relation.set_aside);
  const remove = () => attempt(call('change_relation', { id, remove: true }).finally(closeDialog));
  return (
    <Dialog
      title={title}
      action={{
        label: 'Keep',
        run: () => call('change_relation', { id, note, uncertain, set_aside: setAside }),
      }}
      footer={
        <>
          <Button onClick={remove}>Remove the relation</Button>
          <span className="grow" />
        </>
      }
    >
      <TextBox label="Remark" value={note} onChange={setNote} />
      <div>
        <Checkbox label="Uncertain" value={uncertain} onChange={setUncertain} />
        <Checkbox
          label="Set aside: keep it on record, but out of the matrix"
          value={setAside}
          onChange={setSetAside}
        />
      </div>
    </Dialog>
  );
}
