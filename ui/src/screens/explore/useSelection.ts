import { useMemo, useState } from 'react';

import { type Query, type RecordId, useReply } from '../../api';
import { select, useWorkspace } from '../../state/workspace';
import type { Mask } from './linking';

const NONE: RecordId[] = [];

/** The workspace's selection, as the views have it: by places in the collection. */
export function useSelection(query: Query) {
  const { data } = useReply('explore', { query });
  const records = data?.records ?? NONE;
  const selection = useWorkspace((workspace) => workspace.selection);
  // A selection made here comes with its mask, which saves looking up each id.
  const [made, setMade] = useState<{ records: RecordId[]; selection: RecordId[]; mask: Mask }>();
  const mask = useMemo(() => {
    if (made?.selection === selection && made.records === records) return made.mask;
    const selected = new Set(selection);
    return Uint8Array.from(records, (id) => Number(selected.has(id)));
  }, [made, records, selection]);
  function onSelect(members: number[], adding: boolean) {
    const wanted = adding ? mask.slice() : new Uint8Array(mask.length);
    for (const member of members) wanted[member] = 1;
    const chosen = records.filter((_, at) => wanted[at]);
    setMade({ records, selection: chosen, mask: wanted });
    select(query.kind, chosen);
  }
  return { mask, onSelect, selection, notes: data?.notes ?? [] };
}
