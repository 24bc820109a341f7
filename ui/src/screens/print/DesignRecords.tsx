import { type Query, useReply } from '../../api';
import { capitalised, counted, Labelled, Select } from '../../kit';
import { NO_FILTER, queryOf, showRecords, useKind, useWorkspace } from '../../state/workspace';

/** Which records a design shows. It keeps a filter of its own, taken from the table's on request. */
export function DesignRecords({ query, onChange }: { query: Query; onChange: (query: Query) => void }) {
  const { singular, plural } = useKind(query.kind);
  const kinds = useReply('overview', {}).data?.kinds ?? [];
  const filters = useWorkspace((workspace) => workspace.filters);
  const total = useReply('page', { query, offset: 0, limit: 0 }).data?.total ?? 0;
  const inTable = queryOf(query.kind, null, filters[query.kind]);
  const gist = ({ search, conditions }: Query) =>
    JSON.stringify([search, conditions.map(({ field, test, value }) => [field, test, value])]);
  const isFiltered = (one: Query) => gist(one) !== gist({ ...one, ...NO_FILTER });
  const [action, act] =
    gist(inTable) === gist(query)
      ? ['Filter them in the table', () => showRecords(query.kind)]
      : [isFiltered(inTable) ? 'Use the table’s filter' : 'Use them all', () => onChange(inTable)];
  return (
    <div className="labelled">
      <Labelled label="Records">
        <Select
          value={query.kind}
          options={kinds.map((known) => [known.kind, capitalised(known.plural)] as const)}
          onChange={(kind) => onChange(queryOf(kind, null, filters[kind]))}
        />
      </Labelled>
      <p className="soft small">
        {counted(total, singular, plural)}
        {isFiltered(query) && ' in the filter'}.{' '}
        <button className="link" onClick={act}>
          {action}
        </button>
      </p>
    </div>
  );
}
