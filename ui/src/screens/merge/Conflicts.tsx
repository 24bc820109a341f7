import type { ReactNode } from 'react';

import { call, type Duplicate, type Duplicates, type RecordRef, type Unsettled, useReply } from '../../api';
import {
  Ask,
  attempt,
  Button,
  capitalised,
  formatNumber,
  formatTime,
  openDialog,
  useFirstItems,
} from '../../kit';
import { ConflictingValues } from '../../shared/merge/ConflictingValues';
import { showHarrisChecks } from '../../state/harrisPanel';
import { openRecord, useReadOnly, useWorkspace } from '../../state/workspace';

const AT_ONCE = 30;

interface SectionProps<Item> {
  title: string;
  why: string;
  items: Item[];
  action?: ReactNode;
  children: (item: Item) => ReactNode;
}

function Section<Item>({ title, why, items, action, children }: SectionProps<Item>) {
  const [shown, more] = useFirstItems(items, AT_ONCE);
  if (items.length === 0) return null;
  return (
    <section className="settling" aria-label={title}>
      <div className="row">
        <h2>
          {title}
          <span className="soft">{formatNumber(items.length)}</span>
        </h2>
        <span className="grow soft clip">{why}</span>
        {action}
      </div>
      {shown.map(children)}
      {more}
    </section>
  );
}

function Title({ record, title, field }: { record: RecordRef; title: string; field?: string }) {
  const hasForm = useReply('overview', {}).data?.kinds.some(({ kind }) => kind === record.kind);
  if (!hasForm) return <strong>{title}</strong>;
  return (
    <button className="link" onClick={() => openRecord(record, field)}>
      {title}
    </button>
  );
}

/** All that merges have left for someone to decide. */
export function Conflicts({ open }: { open: Unsettled }) {
  const readOnly = useReadOnly();
  const agreeing = open.duplicates.filter(({ agree }) => agree);
  return (
    <>
      <Section
        title="Conflicts"
        why="Two copies changed one field. Both values are kept."
        items={open.conflicts}
      >
        {(conflict) => (
          <article key={`${conflict.record.id}/${conflict.field}`}>
            <div>
              <Title record={conflict.record} title={conflict.title} field={conflict.field} />
              <p>{conflict.label}</p>
            </div>
            <ConflictingValues conflict={conflict} />
          </article>
        )}
      </Section>
      <Section
        title="Numbers used twice"
        why="Join records of one thing, and renumber the others."
        items={open.duplicates}
        action={
          agreeing.length > 1 && (
            <Button disabled={readOnly} onClick={() => join(agreeing)}>
              Join the {formatNumber(agreeing.length)} that agree
            </Button>
          )
        }
      >
        {(twins) => <SideBySide key={twins.records[0]?.record.id} twins={twins} />}
      </Section>
      <Section title="Deleted, but still in use" why="An edit outlives a delete." items={open.revived}>
        {({ record, title, author, time }) => (
          <article key={record.id}>
            <div>
              <Title record={record} title={title} />
            </div>
            <div className="row">
              <span className="grow">
                {author} deleted it on {formatTime(time)}, while another copy changed or used it.
              </span>
              <Button disabled={readOnly} onClick={() => attempt(call('keep_records', { ids: [record.id] }))}>
                Keep it
              </Button>
              <Button disabled={readOnly} onClick={() => attempt(deleteAgain(record))}>
                Delete it
              </Button>
            </div>
          </article>
        )}
      </Section>
      <Section title="Loops in the sequence" why="These relations cannot all be true." items={open.loops}>
        {({ contexts, chains, site }) => (
          <article key={`${site}/${contexts.join()}`}>
            <strong className="clip">Contexts {contexts.join(', ')}</strong>
            <div className="row">
              <span className="grow">
                {chains[0]?.map(({ words, author }) => `${words} (${author})`).join('; ')}
              </span>
              <Button
                onClick={() => {
                  useWorkspace.setState({ site });
                  showHarrisChecks();
                }}
              >
                Mend in the matrix
              </Button>
            </div>
          </article>
        )}
      </Section>
      <Section
        title="Numbers in a former unit"
        why="Type each again, with its unit."
        items={open.former_units}
      >
        {({ record, field, message }) => (
          <article key={`${record.id}/${field}`}>
            <div>
              <Title
                record={record}
                title={capitalised(`${record.kind} ${record.number}`)}
                field={field ?? undefined}
              />
            </div>
            <span>{message}</span>
          </article>
        )}
      </Section>
    </>
  );
}

function deleteAgain({ id, kind }: RecordRef) {
  return kind === 'relation'
    ? call('change_relation', { id, remove: true })
    : call('delete_records', { ids: [id] });
}

function join(sets: Duplicates[]) {
  attempt(call('join_records', { sets: sets.map(({ records }) => records.map(({ record }) => record.id)) }));
}

async function renumber({ record, author }: Duplicate) {
  openDialog(
    <Ask
      title={`Renumber ${author}’s ${record.kind} ${record.number}`}
      label="New number"
      hint="Its finds, relations and pictures stay with it."
      action="Renumber"
      initial={await call('free_number', { id: record.id })}
      run={(text) => call('edit_field', { ids: [record.id], field: 'number', text })}
    />,
  );
}

function SideBySide({ twins }: { twins: Duplicates }) {
  const readOnly = useReadOnly();
  return (
    <article>
      <div className="stack">
        <strong>{twins.title}</strong>
        {twins.kind !== 'media' && (
          <div>
            <Button
              aria-label={`Join as one ${twins.title}`}
              disabled={readOnly}
              onClick={() => join([twins])}
            >
              Join
            </Button>
          </div>
        )}
      </div>
      <table className="twins">
        <thead>
          <tr>
            <td />
            {twins.records.map((twin) => (
              <th key={twin.record.id} scope="col">
                <div className="row">
                  <button
                    className="link clip"
                    title={formatTime(twin.time)}
                    onClick={() => openRecord(twin.record)}
                  >
                    {twin.unrecorded ? 'Only named' : 'Recorded'} by {twin.author}
                  </button>
                  <Button disabled={readOnly} onClick={() => attempt(renumber(twin))}>
                    Renumber
                  </Button>
                </div>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {twins.differences.map(({ label, values }, row) => (
            <tr key={row}>
              <th scope="row">{label}</th>
              {values.map((value, column) => (
                <td key={column} dir="auto">
                  {value}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </article>
  );
}
