import { useEffect, useState } from 'react';
import { create } from 'zustand';

import { type LandscapeSettings, type OfLandscape, useReply } from '../../api';
import type { Change } from '../../kit';
import { useRecordQuery } from '../../state/workspace';

export interface Part {
  settings: LandscapeSettings;
  change: Change<LandscapeSettings>;
}

/** An analysis that takes longer than this gives way to newer settings. */
const PATIENCE = 700;

/** The map outlives the screen, so that a look at the table does not lose it. */
const useDraft = create<{ project?: string; draft?: LandscapeSettings; name?: string }>(() => ({}));

/** The map's settings, with the shared filter as its records. */
export function useSettings(project: string, usual: LandscapeSettings) {
  const kept = useDraft();
  const { draft = usual, name = '' } = kept.project === project ? kept : {};
  const query = useRecordQuery(draft.records?.kind ?? 'site');
  const settings = { ...draft, records: draft.records && { ...query, sort: null } };
  const change: Change<LandscapeSettings> = (part) =>
    useDraft.setState((now) => ({
      project,
      name,
      draft: { ...((now.project === project && now.draft) || draft), ...part },
    }));
  const adopt = (name: string, draft: LandscapeSettings) => useDraft.setState({ project, name, draft });
  return { settings, name, change, adopt };
}

/**
 * The map for the latest request. One is under way at a time, so a slider that is dragged shows every picture that
 * there is time for, and panning does not restart a long analysis.
 */
export function useView(wanted: OfLandscape | undefined) {
  const [asked, setAsked] = useState<string>();
  const request = asked === undefined ? undefined : (JSON.parse(asked) as OfLandscape);
  const { data, error, isFetching, isPlaceholderData, refetch } = useReply('landscape', request, {
    keepPrevious: true,
  });
  const next = JSON.stringify(wanted) as string | undefined;
  if (next !== asked && !isFetching) setAsked(next);

  const gist = (one?: OfLandscape) => JSON.stringify({ ...one?.settings, extent: null });
  const isOutdated = gist(wanted) !== gist(request);
  const [overdue, setOverdue] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setOverdue(asked), PATIENCE);
    return () => clearTimeout(timer);
  }, [asked]);
  if (isOutdated && isFetching && overdue === asked) setAsked(next);

  const [last, setLast] = useState(data);
  if (data && data !== last) setLast(data);
  const isCurrent = next === asked && !isPlaceholderData && !error;
  return { view: data ?? last, error, isBusy: isFetching || next !== asked, isCurrent, retry: refetch };
}
