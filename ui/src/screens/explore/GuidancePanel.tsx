import { useState } from 'react';

import { type Query, useReply } from '../../api';
import { formatNumber, RefusalNotice, Slider } from '../../kit';
import type { Linked } from './Pane';

/** The groups that are alike in all views at once, the strongest first. */
export function GuidancePanel({ query, onSelect }: Linked & { query: Query }) {
  const { data, error } = useReply('explore_guidance', { query });
  const [shown, setShown] = useState(3);
  if (!data)
    return error ? <RefusalNotice refusal={error} /> : <p className="soft small">Comparing the views…</p>;
  const { views, compared, groups } = data;
  if (views.length === 0)
    return (
      <p className="soft small">This needs 20 records or more with two of a place, a dating and a shape.</p>
    );
  function show(count: number) {
    setShown(count);
    onSelect(
      groups.slice(0, count).flatMap(({ members }) => members),
      false,
    );
  }
  return (
    <div className="stack">
      <p className="soft small">
        {formatNumber(compared)} records were compared in {new Intl.ListFormat('en-GB').format(views)}.
        {groups.length === 0 && ' No group is more alike than chance would give.'}
      </p>
      {groups.length > 1 && (
        <Slider
          label={`The strongest ${Math.min(shown, groups.length)} of ${groups.length}`}
          step={1}
          min={1}
          max={groups.length}
          value={shown}
          onChange={show}
        />
      )}
      {groups.slice(0, shown).map(({ sentence, strength, members }, at) => (
        <button key={at} className="likeness" onClick={({ shiftKey }) => onSelect(members, shiftKey)}>
          {sentence} <span className="soft">Strength&nbsp;{Math.round(strength)}.</span>
        </button>
      ))}
    </div>
  );
}
