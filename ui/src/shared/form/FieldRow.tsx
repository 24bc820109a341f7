import { ArrowUpRight, CalendarCheck, MapPin } from 'lucide-react';
import { useId } from 'react';

import { call, type ConflictView, type FormEntry, type RecordRef, useReply } from '../../api';
import { openRecord } from '../../state/workspace';
import { IconButton, Notice, openDialog, tell } from '../../kit';
import { LocationDialog } from '../location/LocationDialog';
import { ConflictingValues } from '../merge/ConflictingValues';
import { useDraft } from '../../state/drafts';
import { DraftNotice } from './DraftNotice';
import { FieldBox } from './FieldBox';
import { focusNextBox } from './tabStops';

const EXPLAINED = ['dating', 'location', 'number', 'day'];

function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

interface FieldRowProps {
  record: RecordRef;
  entry: FormEntry;
  conflict?: ConflictView;
  readOnly: boolean;
}

export function FieldRow({ record, entry, conflict, readOnly }: FieldRowProps) {
  const { field, links } = entry;
  const id = useId();
  const draft = useDraft(
    `${record.id}/${field.key}`,
    `${field.label} of ${record.kind} ${record.number}`,
    entry.text,
    async (text, was) => {
      const { notes } = await call('type_field', { id: record.id, field: field.key, text, was });
      // What is said of a flagged value already stands beside its field.
      const news = notes.find((note) => note.includes('not yet recorded'));
      if (news) tell(news);
    },
    { in: 'form', record, field: field.key },
  );
  const live = draft.typing && EXPLAINED.includes(field.type);
  const reading = useReply(
    'understand',
    live ? { kind: record.kind, field: field.key, text: draft.text } : undefined,
    { keepPrevious: true },
  );
  const understood = draft.typing ? (reading.data?.understood ?? reading.data?.flag) : entry.understood;
  const enter = (text: string) => {
    draft.type(text);
    return draft.store();
  };
  const long = field.type === 'long_text';
  return (
    <div className={`field ${long ? 'long' : ''}`} data-field={field.key}>
      <label htmlFor={id}>
        {field.label}
        {field.required && <abbr title="Required"> *</abbr>}
      </label>
      <div className="field-box">
        <FieldBox
          id={id}
          kind={record.kind}
          site={record.site}
          field={field}
          value={draft.text}
          readOnly={readOnly}
          aria-describedby={`${id}-remarks`}
          onChange={draft.type}
          onEnter={focusNextBox}
          {...draft.box}
        />
        {field.type === 'number' && field.unit && <span className="unit">{field.unit}</span>}
        {field.type === 'link' && links[0] && (
          <IconButton
            icon={ArrowUpRight}
            label={`Open ${links[0].number} ${links[0].name}`}
            tabIndex={-1}
            onClick={() => links[0] && openRecord(links[0])}
          />
        )}
        {field.type === 'day' && !readOnly && (
          <IconButton icon={CalendarCheck} label="Today" tabIndex={-1} onClick={() => void enter(today())} />
        )}
        {field.type === 'location' && (
          <IconButton
            data-stop
            icon={MapPin}
            label="Show or draw on the map"
            onClick={() =>
              openDialog(
                <LocationDialog record={record} text={draft.text} onDrawn={readOnly ? undefined : enter} />,
              )
            }
          />
        )}
      </div>
      <div id={`${id}-remarks`} className="remarks stack">
        <DraftNotice draft={draft} readOnly={readOnly} />
        {conflict && <ConflictingValues conflict={conflict} />}
        {understood && <p className="soft small">{understood}</p>}
        {!draft.typing && entry.flag && <Notice tone="warn">{entry.flag}</Notice>}
        {!draft.typing && field.type === 'link' && links[0]?.name && (
          <p className="soft small clip">{links[0].name}</p>
        )}
        {field.type === 'links' && links.length > 0 && <RecordChips records={links} />}
      </div>
    </div>
  );
}

export function RecordChips({ records }: { records: RecordRef[] }) {
  return (
    <div className="row wrap">
      {records.map((record) => (
        <button key={record.id} className="chip" title={record.name} onClick={() => openRecord(record)}>
          {record.number}
        </button>
      ))}
    </div>
  );
}
