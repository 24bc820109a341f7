import '../../shared/museum/museum.css';

import { CalendarCheck, CircleCheck } from 'lucide-react';
import { useState } from 'react';

import { type RecordRef, useReply } from '../../api';
import {
  Button,
  capitalised,
  counted,
  Empty,
  formatNumber,
  PlainTable,
  RefusalNotice,
  SideItem,
  TabbedScreen,
} from '../../kit';
import { RecordChips } from '../../shared/form/FieldRow';
import { openRecord, select, useRecordQuery, useWorkspace } from '../../state/workspace';
import { ObjectLines } from './ObjectLines';
import { StoreRooms } from './StoreRooms';

const GAPS_SHOWN = 500;

export function CollectionScreen() {
  return (
    <TabbedScreen
      title="Collection"
      views={{ Store: <StoreRooms />, Due: <DueList />, Incomplete: <Incomplete /> }}
    />
  );
}

function DueList() {
  const { data, error } = useReply('due', {});
  if (data?.length === 0)
    return (
      <Empty
        icon={CalendarCheck}
        title="Nothing is due"
        needs="Loans, entries and checks that have a due date are listed here until they are settled."
      />
    );
  return (
    <div className="scroll">
      <RefusalNotice refusal={error} />
      <PlainTable headings={['Due', 'Event', 'With', 'Still open for']}>
        {data?.map(({ event, type, party, due, days_overdue, objects }) => (
          <tr key={event.id}>
            <td>
              {due}{' '}
              {days_overdue > 0 && (
                <span className="chip overdue">{counted(days_overdue, 'day')} overdue</span>
              )}
            </td>
            <td>
              <button className="link" onClick={() => openRecord(event)}>
                {capitalised(type)} {event.number}
              </button>
            </td>
            <td>{party}</td>
            <td>
              <div className="row">
                <RecordChips records={objects.slice(0, 12)} />
                {objects.length > 1 && <SelectAll objects={objects} />}
              </div>
            </td>
          </tr>
        ))}
      </PlainTable>
    </div>
  );
}

function SelectAll({ objects }: { objects: RecordRef[] }) {
  return (
    <Button
      look="quiet"
      onClick={() =>
        select(
          objects[0]?.kind ?? 'object',
          objects.map(({ id }) => id),
        )
      }
    >
      Select {formatNumber(objects.length)}
    </Button>
  );
}

function Incomplete() {
  const filtered = useWorkspace(
    ({ filters }) => Boolean(filters.object?.search) || Boolean(filters.object?.conditions.length),
  );
  const { data, error } = useReply(
    'gaps',
    { query: useRecordQuery('object'), limit: GAPS_SHOWN },
    { keepPrevious: true },
  );
  const [chosen, setChosen] = useState<string>();
  if (!data) return <RefusalNotice refusal={error} />;
  const gaps = data.gaps.filter(({ count }) => count > 0);
  const gap = gaps.find(({ lacking }) => lacking === chosen) ?? gaps[0];
  if (!gap)
    return (
      <Empty
        icon={CircleCheck}
        title="No gaps"
        needs="Objects that lack a name, a description, materials, measurements, a picture, a location or a source are listed here."
      />
    );
  return (
    <div className="screen">
      <nav className="sidebar wide" aria-label="What is lacking">
        <p className="soft small padded">
          {formatNumber(data.complete)} of {counted(data.objects, 'object')} {filtered && 'in the filter '}
          have the minimum.
        </p>
        {gaps.map(({ lacking, count }) => (
          <SideItem
            key={lacking}
            label={lacking}
            detail={formatNumber(count)}
            current={lacking === gap.lacking}
            onClick={() => setChosen(lacking)}
          />
        ))}
      </nav>
      <div className="pane">
        <div className="toolbar">
          <h2 className="grow clip">Lacking: {gap.lacking.toLowerCase()}</h2>
          <SelectAll objects={gap.objects} />
        </div>
        <div className="scroll">
          <ObjectLines lines={gap.objects.map((object) => [object, ''])} field={gap.field ?? undefined} />
        </div>
      </div>
    </div>
  );
}
