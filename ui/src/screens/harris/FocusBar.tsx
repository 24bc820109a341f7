import { X } from 'lucide-react';

import { type MatrixSettings, type Reach, useReply } from '../../api';
import { setFilter } from '../../state/workspace';
import { IconButton, Select } from '../../kit';
import type { ChangeSettings } from './settings';

const REACHES: [Reach, string][] = [
  ...[1, 2, 3, 5].map((near): [Reach, string] => [
    { near },
    `Within ${near} ${near === 1 ? 'line' : 'lines'} of`,
  ]),
  ['above', 'All that is above'],
  ['below', 'All that is below'],
  ['above_and_below', 'All above and below'],
];

/** Says so when a focus or a search hides some contexts, and offers to end it. */
export function FocusBar({
  settings: { focus, filter },
  change,
}: {
  settings: MatrixSettings;
  change: ChangeSettings;
}) {
  const number = useReply('form', focus ? { id: focus.context } : undefined).data?.record.number;
  if (!focus && !filter?.search) return null;
  return (
    <div className="harris-focus row">
      {focus && (
        <>
          <Select
            aria-label="How far the focus reaches"
            value={JSON.stringify(focus.reach)}
            options={REACHES.map(([reach, words]) => [JSON.stringify(reach), words] as const)}
            onChange={(reach) => change({ focus: { ...focus, reach: JSON.parse(reach) as Reach } })}
          />
          <span className="clip">context {number}</span>
          <IconButton icon={X} label="End the focus" onClick={() => change({ focus: null })} />
        </>
      )}
      {filter?.search && (
        <>
          <span className="clip">Only contexts with “{filter.search}”</span>
          <IconButton icon={X} label="End the search" onClick={() => setFilter('context', { search: '' })} />
        </>
      )}
    </div>
  );
}
