import type { Query } from '../../api';
import { isFiltered, NO_FILTER, setFilter, showRecords } from '../../state/workspace';

/** Clears the shared filter if there is one, and otherwise leads to the table where one is set. */
export function FilterLink({
  query,
  className = '',
  children,
}: {
  query: Query;
  className?: string;
  children: string;
}) {
  const act = () => (isFiltered(query) ? setFilter(query.kind, NO_FILTER) : showRecords(query.kind));
  return (
    <button className={`link ${className}`} onClick={act}>
      {isFiltered(query) ? 'Clear the filter' : children}
    </button>
  );
}
