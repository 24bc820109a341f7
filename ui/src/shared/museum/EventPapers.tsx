import { Printer } from 'lucide-react';

import { type InventoryLine, type RecordRef, useReply } from '../../api';
import { Button, formatNumber, Notice, RefusalNotice, useFirstItems } from '../../kit';
import { openRecord } from '../../state/workspace';
import { printForm } from './forms';

const AT_ONCE = 30;

/** Prints an event's form, and says which versions of it have been issued. */
export function IssuedForms({ event, readOnly }: { event: RecordRef; readOnly: boolean }) {
  const { data: versions = [], error } = useReply('form_versions', { id: event.id });
  const latest = versions.at(-1);
  const hasRivals = latest !== undefined && /\D$/.test(latest.name);
  return (
    <section className="stack" aria-label="Its form">
      <div className="row" data-stop>
        <Button icon={Printer} onClick={() => printForm(event.id)}>
          {latest ? 'Print the form again…' : 'Print the form…'}
        </Button>
        <Button look="quiet" onClick={() => printForm(event.id, 'draft')}>
          Print a draft…
        </Button>
      </div>
      <RefusalNotice refusal={error} />
      {!latest && <p className="soft small">Once printed for signing, the form always prints the same.</p>}
      {versions.map(({ name, printed }) => (
        <p key={name} className="small">
          <button className="link" onClick={() => printForm(event.id, { version: name })}>
            Version {name}
          </button>{' '}
          <span className="soft">was issued on {printed}.</span>
        </p>
      ))}
      {latest && (hasRivals || latest.changed.length > 0) && (
        <Notice tone="warn">
          {hasRivals
            ? 'The form was issued differently in two copies of the project.'
            : `The records have changed since it was issued, in ${latest.changed.join(', ')}. It still prints as it was.`}{' '}
          <button className="link" hidden={readOnly} onClick={() => printForm(event.id, 'new')}>
            Issue a new version…
          </button>
        </Notice>
      )}
    </section>
  );
}

/** What an inventory found. Any other event shows nothing. */
export function InventoryResult({ event }: { event: RecordRef }) {
  const report = useReply('inventory_report', { id: event.id }).data;
  if (!report) return null;
  const { missing, misplaced, found, seen, unknown } = report;
  return (
    <section className="stack" aria-label="What the inventory found">
      <Lines title="Missing" lines={missing} where="should be in" />
      <Lines title="Misplaced" lines={misplaced} where="should be in" />
      <Lines title="Found in place" lines={found} where="in" />
      {seen.length > 0 && (
        <Notice tone="warn">
          This inventory did not record whether the objects below were in place or misplaced.
        </Notice>
      )}
      <Lines title="Seen" lines={seen} where="recorded in" />
      {unknown.length > 0 && (
        <p className="soft small">Scanned, but not in the project: {unknown.join(', ')}</p>
      )}
    </section>
  );
}

function Lines({ title, lines, where }: { title: string; lines: InventoryLine[]; where: string }) {
  const [shown, more] = useFirstItems(lines, AT_ONCE);
  if (lines.length === 0) return null;
  return (
    <div>
      <h3 className="eyebrow">
        {title} ({formatNumber(lines.length)})
      </h3>
      {shown.map(({ object, expected, seen_in }) => (
        <p key={object.id} className="small">
          <button className="link" title={object.name} onClick={() => openRecord(object)}>
            {object.number}
          </button>{' '}
          <span className="soft">
            {seen_in
              ? `seen in ${seen_in}; the records said: ${expected}`
              : expected && `${where} ${expected}`}
          </span>
        </p>
      ))}
      {more}
    </div>
  );
}
