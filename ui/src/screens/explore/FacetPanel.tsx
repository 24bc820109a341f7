import { type Query, useReply } from '../../api';
import { formatNumber, RefusalNotice } from '../../kit';
import { selectedIn } from './linking';
import type { Linked } from './Pane';

/** The fourth view: a click selects a value's records, and each bar shows its selected share. */
export function FacetPanel({ query, mask, onSelect }: Linked & { query: Query }) {
  const { data, error } = useReply('explore_facets', { query });
  return (
    <>
      <RefusalNotice refusal={error} />
      {data?.length === 0 && <p className="soft small">No field divides these records.</p>}
      {data?.map(({ label, values }, at) => {
        const most = Math.max(...values.map(([, members]) => members.length));
        return (
          <div key={at} role="group" aria-label={label}>
            <h2 className="eyebrow">{label}</h2>
            {values.map(([value, members]) => {
              const selected = selectedIn(members, mask);
              return (
                <button
                  key={value}
                  className="facet linked-facet"
                  title={value}
                  data-selected={selected}
                  onClick={({ shiftKey }) => onSelect(members, shiftKey)}
                >
                  <span className="grow clip">{value}</span>
                  <span className="soft">
                    {selected > 0 && <b>{formatNumber(selected)} / </b>}
                    {formatNumber(members.length)}
                  </span>
                  <i style={{ width: `${(100 * members.length) / most}%` }} />
                  <i className="lit" style={{ width: `${(100 * selected) / most}%` }} />
                </button>
              );
            })}
          </div>
        );
      })}
    </>
  );
}
