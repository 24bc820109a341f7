import type { ExploreSettings, Query, RecordId } from '../../api';
import { projectStore } from '../../state/projectStore';
import { adoptQuery, select, useWorkspace } from '../../state/workspace';

interface Chosen extends Pick<ExploreSettings, 'extent' | 'open'> {
  /** What the views were last opened or saved as. */
  name: string;
}

const UNCHOSEN: Chosen = { name: '', extent: null, open: [] };

/** The map's extent and the opened groups mean something only for the records that they were chosen for. */
const useChosen = projectStore({ records: '', chosen: UNCHOSEN });

const keyOf = ({ kind, search, conditions }: Query, site?: RecordId | null) =>
  JSON.stringify([kind, site, search, conditions.map(({ field, test, value }) => [field, test, value])]);

export function openViews(name: string, saved?: ExploreSettings): void {
  if (!saved) return useChosen.setState({ chosen: UNCHOSEN });
  const { query, extent, open, selection } = saved;
  useWorkspace.setState({ kind: query.kind });
  adoptQuery(query);
  select(query.kind, selection);
  useChosen.setState({ records: keyOf(query, useWorkspace.getState().site), chosen: { name, extent, open } });
}

/** The views as a figure: the shared filter and selection, with what was chosen on this screen. */
export function useSettings(query: Query, selection: RecordId[]) {
  const records = keyOf(
    query,
    useWorkspace((workspace) => workspace.site),
  );
  const own = (state: { records: string; chosen: Chosen }) =>
    state.records === records ? state.chosen : UNCHOSEN;
  const { name, ...chosen } = useChosen(own);
  const change = (part: (old: Chosen) => Partial<Chosen>) =>
    useChosen.setState((state) => ({ records, chosen: { ...own(state), ...part(own(state)) } }));
  return { name, settings: { query, selection, ...chosen }, change };
}
