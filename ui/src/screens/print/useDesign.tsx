import { useMemo, useRef, useState } from 'react';

import { type DesignKind, useAwaitedReply } from '../../api';
import { SavedFigures, saveFigure, type SettingsOf, useSavedFigures } from '../../figure/SavedFigures';
import { type Change, isTextBox, Notice, useSettled } from '../../kit';
import { wordsIn } from '../../state/dialogDrafts';
import {
  discardDraft,
  type Draft,
  dropDraft,
  putDraft,
  storeDraft,
  useDrafts,
  useStoredOnLeaving,
} from '../../state/drafts';
import { queryOf, useReadOnly, useWorkspace } from '../../state/workspace';

const SAVE_AFTER = 700;
const PREVIEW_AFTER = 120;

/**
 * A deck, glyph sheet or poster. Each change is saved in the project as a named figure, so that
 * hand work is never lost and Undo covers it. Text is saved when its box is left. `settled` lags a little, for previews.
 */
export function useDesign<Of extends DesignKind>(kind: Of) {
  const readOnly = useReadOnly();
  const filters = Object.entries(useWorkspace((workspace) => workspace.filters));
  const fresh = useAwaitedReply('new_design', {
    kind,
    filters: filters.map(([of, filter]) => queryOf(of, null, filter)),
  });
  const all = useSavedFigures(kind);
  const prefix = `design/${kind}/`;
  const [chosen, setChosen] = useState(() =>
    Object.keys(useDrafts.getState())
      .find((key) => key.startsWith(prefix))
      ?.slice(prefix.length),
  );
  const name = chosen ?? all?.[0]?.name ?? fresh.name;
  const key = prefix + name;
  const draft = useDrafts((drafts) => drafts[key]);
  const saved = all?.find((one) => one.name === name)?.settings ?? (fresh.figure.settings as SettingsOf<Of>);
  // The draft holds only what was changed, so it does not undo what else has changed in the saved figure.
  const settings = useMemo(() => ({ ...saved, ...draft?.values }), [saved, draft?.values]);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useStoredOnLeaving(key);

  const change: Change<SettingsOf<Of>> = (part) => {
    const values = { ...useDrafts.getState()[key]?.values, ...part };
    const store: Draft['store'] = () => saveFigure(name, kind, { ...saved, ...values });
    const target = {
      in: 'screen',
      screen: 'print',
      page: useWorkspace.getState().pages.print ?? '',
    } as const;
    const box = document.activeElement;
    putDraft({
      key,
      place: `Design “${name}”`,
      text: wordsIn(values),
      values,
      target,
      ...(!readOnly && all && { store }),
    });
    clearTimeout(timer.current);
    if (isTextBox(box)) box?.addEventListener('blur', () => void storeDraft(key), { once: true });
    else timer.current = setTimeout(() => void storeDraft(key), SAVE_AFTER);
  };
  function choose(other?: string) {
    if (readOnly) dropDraft(key);
    void storeDraft(key);
    setChosen(other);
  }
  const controls = (
    <>
      <SavedFigures
        {...{ kind, name, settings }}
        onOpen={(other) => choose(other || undefined)}
        onSaved={choose}
        onDelete={choose}
      />
      {draft?.waiting && (
        <Notice tone="warn">
          Recovered: some of this was typed earlier, and is not stored yet.
          <p className="row">
            <button className="link" hidden={readOnly} onClick={() => change({})}>
              Store it
            </button>
            <button className="link" onClick={() => discardDraft(key)}>
              Discard it
            </button>
          </p>
        </Notice>
      )}
    </>
  );
  const settled = useSettled(all ? settings : null, PREVIEW_AFTER) ?? undefined;
  return { name, settings, settled, change, controls };
}
