import type { LandscapeSettings } from '../../api';
import type { Extent } from '../../figure/useMap';
import type { Change } from '../../kit';
import { projectStore } from '../../state/projectStore';
import { useRecordQuery } from '../../state/workspace';

export interface Part {
  settings: LandscapeSettings;
  change: Change<LandscapeSettings>;
}

/** The map outlives the screen, so that a look at the table does not lose it. */
const useDraft = projectStore<{ draft?: LandscapeSettings; name: string }>({ name: '' });

/** The map's settings, with the shared filter as its records. */
export function useSettings(usual: LandscapeSettings) {
  const { draft = usual, name } = useDraft();
  const query = useRecordQuery(draft.records?.kind ?? 'site');
  const settings = { ...draft, records: draft.records && { ...query, sort: null } };
  const change: Change<LandscapeSettings> = (part) =>
    useDraft.setState((now) => ({ draft: { ...(now.draft ?? usual), ...part } }));
  const adopt = (name: string, draft?: LandscapeSettings) => useDraft.setState({ name, draft });
  const changeExtent = (moved: (old: Extent | null) => Extent | null) =>
    change({ extent: moved((useDraft.getState().draft ?? usual).extent) });
  return { settings, name, change, changeExtent, adopt };
}
