import { useState } from 'react';

import { type Condition, type Facet, type Query, useReply } from '../../api';
import { formatNumber, RefusalNotice } from '../../kit';
import { setFilter, useWorkspace } from '../../state/workspace';

const AT_FIRST = 6;

const same = (a: Condition, b: Condition) => a.field === b.field && a.test === b.test && a.value === b.value;

/** How the records of a query divide. A click narrows the shared filter, and another widens it again. */
export function Facets({ query }: { query: Query }) {
  const { data, error } = useReply('facets', { query: { ...query, sort: null } }, { keepPrevious: true });
  return (
    <aside className="sidebar facets" aria-label="Facets">
      <RefusalNotice refusal={error} />
      {data?.length === 0 && <p className="soft small padded">No field divides these records.</p>}
      {data?.map((facet) => (
        <FacetValues key={facet.field} kind={query.kind} facet={facet} />
      ))}
    </aside>
  );
}

function FacetValues({ kind, facet: { label, values, more } }: { kind: Query['kind']; facet: Facet }) {
  const [all, setAll] = useState(false);
  const conditions = useWorkspace(({ filters }) => filters[kind]?.conditions) ?? [];
  const most = Math.max(...values.map(({ count }) => count));
  const toggle = (condition: Condition, on: boolean) =>
    setFilter(kind, {
      conditions: on ? conditions.filter((other) => !same(other, condition)) : [...conditions, condition],
    });
  return (
    <div role="group" aria-label={label}>
      <h2 className="eyebrow">{label}</h2>
      {values.slice(0, all ? undefined : AT_FIRST).map(({ label, name, count, condition }) => {
        const on = conditions.some((other) => same(other, condition));
        return (
          <button
            key={`${condition.test}/${label}`}
            className="facet"
            aria-pressed={on}
            title={name ? `${label} ${name}` : label}
            onClick={() => toggle(condition, on)}
          >
            <span className="facet-bar" style={{ width: `${(100 * count) / most}%` }} />
            <span className={`grow clip ${condition.test === 'empty' ? 'soft' : ''}`}>{name ?? label}</span>
            <span className="soft">{formatNumber(count)}</span>
          </button>
        );
      })}
      {values.length > AT_FIRST && (
        <button className="facet link" onClick={() => setAll(!all)}>
          {all ? 'Fewer' : `${formatNumber(values.length - AT_FIRST + more)} more`}
        </button>
      )}
      {all && more > 0 && <p className="facet soft">Search for the {formatNumber(more)} rarest.</p>}
    </div>
  );
}
