import { type Query, useReply } from '../../api';
import { Choice, counted } from '../../kit';
import {
  isFiltered,
  kindOptions,
  queryOf,
  showRecords,
  useKind,
  useKinds,
  useWorkspace,
} from '../../state/workspace';

/** Which records a design shows. It keeps a filter of its own, taken from the table's on request. */
export function DesignRecords({ query, onChange }: { query: Query; onChange: (query: Query) => void }) {
  const { singular, plural } = useKind(query.kind);
  const kinds = useKinds();
  const filters = useWorkspace((workspace) => workspace.filters);
  const total = useReply('page', { query, offset: 0, limit: 0 }).data?.total ?? 0;
  const inTable = queryOf(query.kind, null, filters[query.kind]);
  const gist = ({ search, conditions }: Query) =>
    JSON.stringify([search, conditions.map(({ field, test, value }) => [field, test, value])]);
  const [action, act] =
    gist(inTable) === gist(query)
      ? ['Filter them in the table', () => showRecords(query.kind)]
      : [isFiltered(inTable) ? 'Use the table’s filter' : 'Use them all', () => onChange(inTable)];
  return (
    <div className="labelled">
      <Choice
        label="Records"
        value={query.kind}
        options={kindOptions(kinds)}
        onChange={(kind) => onChange(queryOf(kind, null, filters[kind]))}
      />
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
