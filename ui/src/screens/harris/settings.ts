import { type MatrixSettings, type RecordId, useDefaults } from '../../api';
import { type Change, useSettled } from '../../kit';
import { useTitles } from '../../state/draftFile';
import { projectStore } from '../../state/projectStore';
import { useRecordQuery } from '../../state/workspace';

export type ChangeSettings = Change<MatrixSettings>;

/** By site: the settings that were changed, and the name that they were last opened or saved as. */
const useChosen = projectStore<Record<string, (Partial<MatrixSettings> & { name?: string }) | undefined>>({});

/** A site's matrix settings. Their filter is the one that all screens share. */
export function useHarrisSettings(site: RecordId | null) {
  const key = String(site);
  const { name = '', ...chosen } = useChosen((all) => all[key]) ?? {};
  const query = useSettled(useRecordQuery('context'), 250);
  const filter =
    query.search.trim() !== '' || query.conditions.length > 0 ? { ...query, site, sort: null } : null;
  const titled = `matrix/${key}`;
  const title = useTitles((titles) => titles[titled]);
  const settings: MatrixSettings = {
    ...useDefaults().harris,
    ...(title && { title }),
    ...chosen,
    site,
    filter,
  };
  const change: ChangeSettings = (part) => {
    if (part.title !== undefined) useTitles.setState({ [titled]: part.title ?? undefined });
    useChosen.setState((all) => ({ [key]: { ...all[key], ...part } }));
  };
  function adopt(name: string, saved?: MatrixSettings) {
    useTitles.setState({ [titled]: undefined });
    useChosen.setState({ [key]: { ...saved, name } });
  }
  return { settings, change, name, adopt };
}

/** Without what matters only on paper, so that a new title does not draw the screen again. */
export function forScreen(settings: MatrixSettings): MatrixSettings {
  return { ...settings, title: null, paper: 'sheet', scale: null };
}

/** Differs between settings that put the boxes in different places. */
export function arrangementOf(settings: MatrixSettings): string {
  return JSON.stringify({ ...forScreen(settings), colour_by: null, show_implied: false });
}

/** The change that draws a group as one box, or opens it. */
export function collapsing({ collapse, expand, level }: MatrixSettings, group: RecordId, collapsed: boolean) {
  const without = (groups: RecordId[]) => groups.filter((other) => other !== group);
  return collapsed
    ? { collapse: [...without(collapse), group], expand: without(expand) }
    : { collapse: without(collapse), expand: level ? [...without(expand), group] : [] };
}
