import './museum.css';

import {
  ArrowRightLeft,
  CalendarPlus,
  Landmark,
  MapPinned,
  Puzzle,
  TriangleAlert,
  Undo2,
} from 'lucide-react';
import { Fragment, useState } from 'react';

import { type CurrentLocation, type Kind, type RecordId, type RecordRef, useReply } from '../../api';
import { attempt, Button, formatNumber, IconButton, Notice, openDialog, useSettled } from '../../kit';
import { openRecord, useReadOnly } from '../../state/workspace';
import { RecordChips } from '../form/FieldRow';
import { askForNewRecord } from '../records/NewRecordDialog';
import { AccessionDialog, EventDialog } from './EventDialog';
import { InventoryResult, IssuedForms } from './EventPapers';

const IN_THE_COLLECTION: Kind[] = ['object', 'place', 'find', 'context', 'group'];

function useSummary({ id, kind }: RecordRef) {
  return useReply('collection_summary', IN_THE_COLLECTION.includes(kind) ? { id } : undefined).data;
}

/** What can be done with a selection of finds or objects. */
export function CollectionActions({ kind, ids }: { kind: Kind; ids: RecordId[] }) {
  const readOnly = useReadOnly();
  if (readOnly || (kind !== 'find' && kind !== 'object')) return null;
  return (
    <div className="row">
      {kind === 'find' ? (
        <Button icon={Landmark} onClick={() => openDialog(<AccessionDialog ids={ids} />)}>
          Accession…
        </Button>
      ) : (
        <Button icon={CalendarPlus} onClick={() => openDialog(<EventDialog ids={ids} first="movement" />)}>
          Move, lend or record another event…
        </Button>
      )}
    </div>
  );
}

/** At the head of a form: where the thing is, and where it came from. */
export function CollectionHead({ record, readOnly }: { record: RecordRef; readOnly: boolean }) {
  const summary = useSummary(record);
  if (record.kind === 'event') {
    return (
      <>
        <IssuedForms event={record} readOnly={readOnly} />
        <InventoryResult event={record} />
      </>
    );
  }
  if (record.kind !== 'object' && !summary?.whereabouts) return null;
  const { whereabouts, origin = [] } = summary ?? {};
  const ids = [record.id];
  const addPart = () => askForNewRecord({ kind: 'object', like: record.id, part: true });
  const box = record.kind === 'place' ? record.number : undefined;
  return (
    <section className="whereabouts" aria-label="Where it is">
      <Place whereabouts={whereabouts} />
      <div className="row" hidden={readOnly} data-stop>
        {whereabouts?.away ? (
          <Button icon={Undo2} onClick={() => openDialog(<EventDialog ids={ids} first="return" />)}>
            Return…
          </Button>
        ) : (
          <Button
            icon={ArrowRightLeft}
            onClick={() => openDialog(<EventDialog ids={ids} first="movement" box={box} />)}
          >
            Move…
          </Button>
        )}
        {record.kind === 'object' && (
          <>
            <Button
              icon={CalendarPlus}
              onClick={() => openDialog(<EventDialog ids={ids} first="loan_out" />)}
            >
              Loan or other event…
            </Button>
            <IconButton icon={Puzzle} label="Add a part of this object" onClick={() => attempt(addPart())} />
          </>
        )}
      </div>
      {origin.length > 0 && (
        <p className="small">
          <span className="soft">From </span>
          {origin.map((step, at) => (
            <Fragment key={step.id}>
              {at > 0 && ' › '}
              <button className="link" title={step.name} onClick={() => openRecord(step)}>
                {step.number.toLowerCase().startsWith('phase') ? step.number : `${step.kind} ${step.number}`}
              </button>
            </Fragment>
          ))}
        </p>
      )}
    </section>
  );
}

function Place({ whereabouts }: { whereabouts: CurrentLocation | null | undefined }) {
  const { text = '…', since, due, with_whole, not_found } = whereabouts ?? {};
  return (
    <p className="row">
      {not_found ? <TriangleAlert aria-hidden /> : <MapPinned aria-hidden className="soft" />}
      <span>
        <strong>{text}</strong>
        <br />
        <span className="soft small">
          {since && `Since ${since}`}
          {due && `, due ${due}`}
          {with_whole && `, with its whole, ${with_whole.number}`}
        </span>
      </span>
    </p>
  );
}

/** At the foot of a form: its owners, its events, and the objects that came from it. */
export function CollectionFoot({ record }: { record: RecordRef }) {
  const summary = useSummary(record);
  if (!summary) return null;
  const { provenance, events, objects } = summary;
  return (
    <>
      {provenance.length > 1 && (
        <section aria-label="Chain of provenance">
          <h3 className="eyebrow">Chain of provenance</h3>
          <ol className="chain">
            {provenance.map(({ text, dating, out_of_order }, at) => (
              <li key={at}>
                <span className="soft">{dating?.text ?? 'undated'}</span>
                <span>
                  {text}
                  {out_of_order && <Notice tone="warn">This is earlier than a step above it.</Notice>}
                </span>
              </li>
            ))}
          </ol>
        </section>
      )}
      {events.length > 0 && (
        <section aria-label="Events">
          <h3 className="eyebrow">Events</h3>
          <ol className="chain">
            {events.map(({ event, day, type, detail }) => (
              <li key={event.id}>
                <span className="soft">{day}</span>
                <span>
                  <button className="link" onClick={() => openRecord(event)}>
                    {type} {event.number}
                  </button>{' '}
                  {detail}
                </span>
              </li>
            ))}
          </ol>
          <OnThatDay id={record.id} />
        </section>
      )}
      {objects.length > 0 && record.kind !== 'find' && (
        <section aria-label="In the collection">
          <h3 className="eyebrow">In the collection ({formatNumber(objects.length)})</h3>
          <RecordChips records={objects.slice(0, 60)} />
        </section>
      )}
      {record.kind === 'find' && record.live && objects.length === 0 && (
        <CollectionActions kind="find" ids={[record.id]} />
      )}
    </>
  );
}

function OnThatDay({ id }: { id: RecordId }) {
  const [day, setDay] = useState('');
  const asked = useSettled(day.trim(), 200);
  const { data, error } = useReply('collection_summary', asked ? { id, day: asked } : undefined);
  return (
    <>
      <label className="field">
        <span className="soft small">Where was it on</span>
        <input value={day} placeholder="Year-month-day" onChange={(event) => setDay(event.target.value)} />
      </label>
      {data && <Place whereabouts={data.whereabouts} />}
      {error && <p className="soft small">{error.message}</p>}
    </>
  );
}
