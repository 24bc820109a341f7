import { ArrowDown, ArrowUp, Equal, type LucideIcon, Pencil } from 'lucide-react';
import { useId } from 'react';

import { call, type RecordRef, type RelationType, type RelationView } from '../../api';
import {
  attempt,
  bind,
  Button,
  Checkbox,
  closeDialog,
  Combobox,
  Dialog,
  openDialog,
  tell,
  TextBox,
} from '../../kit';
import { dialogDraft } from '../../state/dialogDrafts';
import { useDraft } from '../../state/drafts';
import { openRecord } from '../../state/workspace';
import { DraftNotice } from './DraftNotice';
import { focusNextBox } from './tabStops';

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
  const draft = useDraft(`${record.id}/${type}`, place, '', relate, { in: 'form', record, field: type });
  return (
    <div
      className={`relation stack ${draft.refusal || draft.waiting || relations.length > 3 ? 'spread' : ''}`}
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
      <DraftNotice draft={draft} readOnly={readOnly} />
    </div>
  );
}

const useRelationDraft = dialogDraft('relation', RelationDialog);

function RelationDialog(props: { title: string; relation: RelationView }) {
  const { title, relation } = props;
  const { id, note, uncertain, set_aside } = relation;
  const [entered, change] = useRelationDraft(props, id, `Relation ${title}`, { note, uncertain, set_aside });
  const remove = () => attempt(call('change_relation', { id, remove: true }).finally(closeDialog));
  return (
    <Dialog
      title={title}
      action={{
        label: 'Keep',
        run: () => call('change_relation', { id, ...entered }),
      }}
      footer={
        <>
          <Button onClick={remove}>Remove the relation</Button>
          <span className="grow" />
        </>
      }
    >
      <TextBox label="Remark" {...bind(entered, change, 'note')} />
      <div>
        <Checkbox label="Uncertain" {...bind(entered, change, 'uncertain')} />
        <Checkbox
          label="Set aside: keep it on record, but out of the matrix"
          {...bind(entered, change, 'set_aside')}
        />
      </div>
    </Dialog>
  );
}
