import { useMemo } from 'react';

import {
  type Query,
  read,
  type ScreenSpot,
  type TableChoices,
  type TableFigure,
  useDefaults,
  useReply,
} from '../../api';
import { useSpots } from '../../figure/spots';
import { attempt } from '../../kit';
import { queryOf, select, useRecordQuery, useWorkspace } from '../../state/workspace';
import { arranged, UNARRANGED, useTable } from './store';

const ALL = 2 ** 31;

/** The figure as Rust takes it: under the shared filter, and with the fields that Rust suggests where none are chosen. */
export function useFigure(own: TableFigure): {
  figure?: TableFigure;
  choices?: TableChoices;
  isEmpty: boolean;
} {
  const arrangement = useTable(({ steps, at }) => steps[at]?.arrangement ?? UNARRANGED);
  const usual = useDefaults().table.source;
  const { file, sheet, transposed, blank_is_zero, cells } = own.source;
  const kind = file ? undefined : (own.source.query ?? usual.query)?.kind;
  const asked = {
    ...usual,
    file,
    sheet,
    transposed,
    blank_is_zero,
    cells,
    query: kind ? queryOf(kind, null) : null,
  };
  const { data: choices, isError } = useReply('table_choices', file || kind ? asked : undefined);
  const shared = JSON.stringify({ ...useRecordQuery(kind ?? 'find'), sort: null });
  const figure = useMemo(() => {
    if (!choices && !isError) return undefined;
    const rows = own.source.rows || (choices?.suggested.rows ?? '');
    const columns = own.source.columns || (choices?.suggested.columns ?? '');
    const query = JSON.parse(shared) as Query;
    if (choices?.across_sites.some((field) => field === rows || field === columns)) query.site = null;
    return arranged(
      { ...own, source: { ...own.source, rows, columns, query: file ? null : query } },
      arrangement,
    );
  }, [own, choices, isError, shared, file, arrangement]);
  return { figure, choices, isEmpty: !file && !kind };
}

/** Selects records, given by their places in a table's query. */
export async function selectMembers(
  query: Query | null,
  members: Iterable<number>,
  adding = false,
): Promise<void> {
  if (!query) return;
  const ids = await read('ids', { query, offset: 0, limit: ALL });
  const { selection, selectedKind } = useWorkspace.getState();
  const kept = adding && selectedKind === query.kind ? selection : [];
  select(query.kind, [...new Set([...kept, ...[...members].flatMap((member) => ids[member] ?? [])])]);
}

/** For each record of a query, whether it is in the shared selection. Empty if none is. */
export function useSelectedMembers(query: Query | null): Uint8Array {
  const selection = useWorkspace((workspace) => workspace.selection);
  const ids = useReply(
    'ids',
    query && selection.length > 0 ? { query, offset: 0, limit: ALL } : undefined,
  ).data;
  return useMemo(() => {
    const selected = new Set(selection);
    return Uint8Array.from(ids ?? [], (id) => Number(selected.has(id)));
  }, [ids, selection]);
}

/** Spots that stand for sets of a query's records. Choosing one selects them. */
export function useRecordSpots(spots: ScreenSpot[], sets: number[][], query: Query | null) {
  const selected = useSelectedMembers(query);
  const isLit = useMemo(
    () => sets.map((members) => members.some((member) => selected[member])),
    [sets, selected],
  );
  const onChoose = (spot: ScreenSpot | undefined, adding: boolean) =>
    attempt(selectMembers(query, spot?.sets.flatMap((set) => sets[set] ?? []) ?? [], adding));
  return { ...useSpots(spots, onChoose), isLit };
}
