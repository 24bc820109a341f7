import type { LandscapeSettings } from '../../api';
import type { Extent } from '../../figure/useMap';
import type { Change } from '../../kit';
import { useTitles } from '../../state/draftFile';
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
  const title = useTitles(({ landscape }) => landscape ?? draft.title);
  const settings = { ...draft, title, records: draft.records && { ...query, sort: null } };
  const change: Change<LandscapeSettings> = (part) => {
    if (part.title !== undefined) useTitles.setState({ landscape: part.title });
    useDraft.setState((now) => ({ draft: { ...(now.draft ?? usual), ...part } }));
  };
  function adopt(name: string, draft?: LandscapeSettings) {
    useTitles.setState({ landscape: undefined });
    useDraft.setState({ name, draft });
  }
  const changeExtent = (moved: (old: Extent | null) => Extent | null) =>
    change({ extent: moved((useDraft.getState().draft ?? usual).extent) });
  return { settings, name, change, changeExtent, adopt };
}
