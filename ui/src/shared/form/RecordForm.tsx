import { Fragment, useEffect, useRef } from 'react';

import { type Backlinks, call, type Form, type FormEntry, type RecordRef } from '../../api';
import { attempt, capitalised, formatNumber, Notice } from '../../kit';
import { useDrafts } from '../../state/drafts';
import { showRecords, useKind, useReadOnly, useWorkspace } from '../../state/workspace';
import { PictureField, PicturePreview } from '../media/Pictures';
import { CollectionFoot, CollectionHead } from '../museum/Summary';
import { FieldRow, RecordChips } from './FieldRow';
import { Relations } from './Relations';
import { moveInForm } from './tabStops';

function inSections(entries: FormEntry[]): [string, FormEntry[]][] {
  const sections = new Map<string, FormEntry[]>();
  for (const entry of entries)
    sections.set(entry.field.section, [...(sections.get(entry.field.section) ?? []), entry]);
  return [...sections];
}

/** `current` is false while the last record's form stands in for the next one's. */
export function RecordForm({ form, current }: { form: Form; current: boolean }) {
  const { record } = form;
  const readOnly = useReadOnly() || !record.live;
  const element = useRef<HTMLDivElement>(null);
  const focus = useWorkspace((workspace) => workspace.focus);
  useEffect(() => {
    if (focus === undefined || !current) return;
    const boxes = [
      ...(element.current?.querySelectorAll<HTMLInputElement | HTMLTextAreaElement>('[data-draft]') ?? []),
    ];
    const box = boxes.find(({ dataset }) => dataset.draft === `${record.id}/${focus}`) ?? boxes[1];
    box?.focus();
    // Typing goes on where it broke off.
    if (box && (box.dataset.draft ?? '') in useDrafts.getState()) {
      box.setSelectionRange(box.value.length, box.value.length);
      box.scrollIntoView({ block: 'center' });
    }
    useWorkspace.setState({ focus: undefined });
  }, [focus, current, record.id]);

  // An object's events have a section of their own.
  const backlinks = form.backlinks.filter(({ kind }) => kind !== 'event' || record.kind !== 'object');
  return (
    // eslint-disable-next-line jsx-a11y/no-static-element-interactions -- The keys come from the controls inside it.
    <div ref={element} className="form stack" onKeyDown={moveInForm}>
      {form.trashed && (
        <Notice tone="warn">
          This record is in the trash.{' '}
          <button className="link" onClick={() => attempt(call('restore_records', { ids: [record.id] }))}>
            Restore it
          </button>
        </Notice>
      )}
      {!form.trashed && !record.live && (
        <Notice tone="warn">Adding this record was undone. Redo brings it back.</Notice>
      )}
      {form.unrecorded && (
        <Notice tone="info">Not yet recorded: other records name it. Fill in any field to record it.</Notice>
      )}
      {form.picture && <PicturePreview picture={form.picture} />}
      <CollectionHead record={record} readOnly={readOnly} />
      {inSections(form.entries).map(([title, entries], index) => (
        <Fragment key={title}>
          <section aria-label={title}>
            {index > 0 && <h3 className="eyebrow">{title}</h3>}
            {entries.map((entry) => {
              const { key, type } = entry.field;
              const shared = { record, entry, readOnly };
              if (type === 'media') return <PictureField key={key} {...shared} />;
              return (
                <FieldRow
                  key={key}
                  {...shared}
                  conflict={form.conflicts.find(({ field }) => field === key)}
                />
              );
            })}
          </section>
          {index === 0 && record.kind === 'context' && (
            <Relations record={record} relations={form.relations} readOnly={readOnly} />
          )}
        </Fragment>
      ))}
      <CollectionFoot record={record} />
      {backlinks.map((backlinks) => (
        <LinkedHere key={`${backlinks.kind}/${backlinks.field}`} record={record} backlinks={backlinks} />
      ))}
    </div>
  );
}

function LinkedHere({ record, backlinks }: { record: RecordRef; backlinks: Backlinks }) {
  const { kind, field, total, records } = backlinks;
  const title = `${capitalised(useKind(kind).plural)} (${formatNumber(total)})`;
  function showAll() {
    if (record.kind === 'site') useWorkspace.setState({ site: record.id });
    showRecords(kind, { conditions: [{ field, test: 'is', value: record.number }] });
  }
  return (
    <section aria-label={title}>
      <div className="row">
        <h3 className="eyebrow grow">{title}</h3>
        <button className="link small" onClick={showAll}>
          Show in the table
        </button>
      </div>
      <RecordChips records={records} />
    </section>
  );
}
