import { useEffect, useRef, useState } from 'react';

import { type DesignKind, type Kind, useAwaitedReply } from '../../api';
import { SavedFigures, saveFigure, type SettingsOf, useSavedFigures } from '../../figure/SavedFigures';
import { attempt, type Change, useSettled } from '../../kit';
import { queryOf, useReadOnly, useWorkspace } from '../../state/workspace';

const SAVE_AFTER = 700;
const PREVIEW_AFTER = 120;

/**
 * A deck, glyph sheet or poster. Each change is saved in the project as a named figure, so that
 * hand work is never lost and Undo covers it. `settled` lags a little, for previews.
 */
export function useDesign<Of extends DesignKind>(kind: Of) {
  const readOnly = useReadOnly();
  const filters = Object.entries(useWorkspace((workspace) => workspace.filters));
  const fresh = useAwaitedReply('new_design', {
    kind,
    filters: filters.map(([of, filter]) => queryOf(of as Kind, null, filter)),
  });
  const all = useSavedFigures(kind);
  const [chosen, setChosen] = useState<string>();
  const name = chosen ?? all?.[0]?.name ?? fresh.name;
  const [draft, setDraft] = useState<SettingsOf<Of>>();
  const settings =
    draft ?? all?.find((one) => one.name === name)?.settings ?? (fresh.figure.settings as SettingsOf<Of>);

  async function save(name: string, settings: SettingsOf<Of>) {
    await saveFigure(name, kind, settings);
    setDraft((current) => (current === settings ? undefined : current));
  }
  const waiting = useRef<{ timer: ReturnType<typeof setTimeout>; flush: () => void }>(undefined);
  useEffect(() => () => waiting.current?.flush(), []);

  const change: Change<SettingsOf<Of>> = (part) => {
    const next = { ...settings, ...part } as SettingsOf<Of>;
    setDraft(next);
    if (readOnly || !all) return;
    const flush = () => {
      clearTimeout(waiting.current?.timer);
      waiting.current = undefined;
      attempt(save(name, next));
    };
    clearTimeout(waiting.current?.timer);
    waiting.current = { timer: setTimeout(flush, SAVE_AFTER), flush };
  };
  function choose(other?: string) {
    waiting.current?.flush();
    setDraft(undefined);
    setChosen(other);
  }
  const controls = (
    <SavedFigures
      {...{ kind, name, settings }}
      onOpen={(other) => choose(other || undefined)}
      onSaved={choose}
      onDelete={choose}
    />
  );
  const settled = useSettled(all ? settings : null, PREVIEW_AFTER) ?? undefined;
  return { name, settings, settled, change, controls };
}
