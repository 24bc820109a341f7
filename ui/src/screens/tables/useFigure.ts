import { useMemo } from 'react';

import { type Kind, read, type Query, type TableChoices, type TableFigure, useReply } from '../../api';
import { queryOf, select, useRecordQuery, useWorkspace } from '../../state/workspace';
import { arranged, NO_SOURCE, UNARRANGED, useTable } from './store';

const USUAL_KINDS: Kind[] = ['find', 'object', 'sample', 'site', 'heritage', 'context'];
const ALL = 2 ** 31;

/** The figure as Rust takes it: under the shared filter, with fields guessed where none are chosen. */
export function useFigure(): { figure?: TableFigure; choices?: TableChoices; isEmpty: boolean } {
  const own = useTable((table) => table.figure);
  const arrangement = useTable(({ steps, at }) => steps[at]?.arrangement ?? UNARRANGED);
  const present = useReply('overview', {}).data?.kinds.filter(({ count }) => count > 0);
  const usual =
    USUAL_KINDS.find((kind) => present?.some((known) => known.kind === kind)) ?? present?.[0]?.kind;
  const { file, sheet, transposed, blank_is_zero, cells } = own.source;
  const kind = file ? undefined : (own.source.query?.kind ?? usual);
  const asked = {
    ...NO_SOURCE,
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
    // A table of sites is no use within one of them.
    if ([rows, columns].some((field) => /^site(\.|$)/.test(field))) query.site = null;
    return arranged(
      { ...own, source: { ...own.source, rows, columns, query: file ? null : query } },
      arrangement,
    );
  }, [own, choices, isError, shared, file, arrangement]);
  return { figure, choices, isEmpty: present !== undefined && !file && !kind };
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
