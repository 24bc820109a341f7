import './records.css';

import { ChartBarDecreasing, Columns3, FileInput, LayoutGrid, ListFilter, Plus, SearchX } from 'lucide-react';
import { useEffect, useState } from 'react';
import { create } from 'zustand';

import { type Kind, useReply } from '../../api';
import {
  Button,
  capitalised,
  CTRL,
  Empty,
  formatNumber,
  IconButton,
  openDialog,
  RefusalNotice,
  useSettled,
} from '../../kit';
import { ColumnsDialog } from '../../shared/records/ColumnsDialog';
import { conditionOn, FilterBar } from '../../shared/records/FilterBar';
import { KIND_ICONS } from '../../shared/records/KindIcon';
import { pageRequest } from '../../shared/records/paging';
import { runAction } from '../../state/actions';
import {
  isFiltered,
  NO_FILTER,
  setFilter,
  showRecords,
  useKind,
  useKinds,
  useReadOnly,
  useRecordQuery,
  useWorkspace,
} from '../../state/workspace';
import { Facets } from './Facets';
import { KindList } from './KindList';
import { PictureGrid } from './PictureGrid';
import { RecordTable } from './RecordTable';

/** The facets take the place of the list of kinds: a laptop has no room for both beside a form. */
const useFaceted = create(() => ({ shown: false }));

export function RecordsScreen() {
  const kind = useWorkspace((workspace) => workspace.kind);
  const kinds = useKinds();
  // An undo can take back the kind that is on show.
  const isGone = kinds.length > 0 && kinds.every((known) => known.kind !== kind);
  useEffect(() => {
    if (isGone) showRecords('context');
  }, [isGone]);
  const faceted = useFaceted();
  const settled = useSettled(useRecordQuery(kind), 200);
  return (
    <div className="screen">
      {faceted.shown ? <Facets query={settled} /> : <KindList />}
      <Browser key={kind} kind={kind} />
    </div>
  );
}

function Browser({ kind }: { kind: Kind }) {
  const { plural, count } = useKind(kind);
  const [title, readOnly] = [capitalised(plural), useReadOnly()];
  const filter = useWorkspace(({ filters }) => filters[kind] ?? NO_FILTER);
  const { shown } = useFaceted();
  const [asPictures, setAsPictures] = useState(kind === 'media');
  const fields = (useReply('fields', { kind }).data ?? []).filter(
    ({ key, hidden }) => !hidden || key === 'unrecorded',
  );
  const query = useSettled(useRecordQuery(kind), 80);
  const { data, error } = useReply('page', pageRequest(query, 0), { keepPrevious: true });
  const total = data?.total;
  const narrowed = isFiltered(query);
  const firstChoice = fields.find(({ key }) => key === 'type') ?? fields[0];

  return (
    <div className="pane">
      <div className="toolbar">
        <IconButton
          icon={ChartBarDecreasing}
          label="Show facets"
          aria-pressed={shown}
          onClick={() => useFaceted.setState({ shown: !shown })}
        />
        <h1>{title}</h1>
        <span className="soft grow clip" role="status">
          {total !== undefined &&
            (total === count ? formatNumber(total) : `${formatNumber(total)} of ${formatNumber(count)}`)}
        </span>
        <input
          type="search"
          className="record-search"
          aria-label={`Search the ${plural}`}
          placeholder="Search"
          value={filter.search}
          onChange={(event) => setFilter(kind, { search: event.target.value })}
        />
        <Button
          icon={ListFilter}
          onClick={() =>
            firstChoice && setFilter(kind, { conditions: [...filter.conditions, conditionOn(firstChoice)] })
          }
        >
          Filter
        </Button>
        <IconButton
          icon={Columns3}
          label="Choose the columns"
          disabled={readOnly}
          onClick={() => openDialog(<ColumnsDialog kind={kind} />)}
        />
        <IconButton
          icon={LayoutGrid}
          label="Show as pictures"
          aria-pressed={asPictures}
          onClick={() => setAsPictures(!asPictures)}
        />
        <Button
          look="primary"
          icon={Plus}
          title={`${CTRL}+N`}
          disabled={readOnly}
          onClick={() => runAction('new-record')}
        >
          {kind === 'media' ? 'Add' : 'New'}
        </Button>
      </div>
      <FilterBar kind={kind} fields={fields} />
      {error ? (
        <RefusalNotice refusal={error} />
      ) : total === 0 ? (
        <NoRecords kind={kind} narrowed={narrowed} />
      ) : asPictures ? (
        <PictureGrid label={title} query={query} total={total ?? 0} />
      ) : (
        <RecordTable
          label={title}
          query={query}
          total={total ?? 0}
          columns={fields.filter((field) => field.in_table || field.key === 'number')}
        />
      )}
    </div>
  );
}

function NoRecords({ kind, narrowed }: { kind: Kind; narrowed: boolean }) {
  const { singular, plural, count } = useKind(kind);
  if (narrowed) {
    return (
      <Empty icon={SearchX} title={`No ${plural} match`} needs="Try fewer words or conditions.">
        <Button onClick={() => setFilter(kind, NO_FILTER)}>Show all</Button>
      </Empty>
    );
  }
  const needs =
    kind === 'media'
      ? 'Drop photographs anywhere on this window. Each goes to the record that its name begins with.'
      : 'Type the first one in, or bring in a spreadsheet.';
  return (
    <Empty
      icon={KIND_ICONS[kind] ?? Plus}
      title={count > 0 ? `No ${plural} in this site` : `No ${plural} yet`}
      needs={needs}
    >
      <Button look="primary" icon={Plus} onClick={() => runAction('new-record')}>
        New {singular}
      </Button>
      {kind !== 'media' && (
        <Button icon={FileInput} onClick={() => runAction('import')}>
          Import…
        </Button>
      )}
    </Empty>
  );
}
