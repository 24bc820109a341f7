import './figure.css';

import { BookmarkPlus, Trash2 } from 'lucide-react';
import { useMemo } from 'react';

import { call, type Figure, refreshed, useReply } from '../api';
import { Ask, attempt, Dialog, IconButton, openDialog, Select } from '../kit';
import { useReadOnly } from '../state/workspace';

export type FigureKind = Figure['picture'];
export type SettingsOf<Of extends FigureKind> = { [One in Figure as One['picture']]: One['settings'] }[Of];

/** The project's saved figures of one kind; nothing until they have been read. */
export function useSavedFigures<Of extends FigureKind>(kind: Of) {
  const all = useReply('figures', {}).data;
  return useMemo(
    () =>
      all?.flatMap(({ name, figure }) =>
        figure.picture === kind ? [{ name, settings: figure.settings as SettingsOf<Of> }] : [],
      ),
    [all, kind],
  );
}

export async function saveFigure<Of extends FigureKind>(
  name: string,
  picture: Of,
  settings: SettingsOf<Of>,
): Promise<void> {
  await call('save_figure', { name, figure: { picture, settings } as Figure });
  await refreshed('figures');
}

export const deleteFigure = (name: string) => attempt(call('forget_item', { category: 'figure', name }));

interface Props<Of extends FigureKind> {
  kind: Of;
  /** What the figure on show was last opened or saved as. */
  name: string;
  /** Without them there is nothing to save yet. */
  settings: SettingsOf<Of> | undefined;
  /** What the menu calls a figure that is not saved, such as "New table". Choosing it opens no settings. */
  unsaved?: string;
  /** Which of the saved figures can be opened here. */
  offers?: (settings: SettingsOf<Of>) => boolean;
  onOpen: (name: string, settings: SettingsOf<Of> | undefined) => void;
  onSaved: (name: string) => void;
  onDelete?: () => void;
}

/** Opens, saves and deletes the figures of one kind. Rust refuses a name that a figure of another kind has. */
export function SavedFigures<Of extends FigureKind>({
  kind,
  name,
  settings,
  unsaved,
  offers,
  onOpen,
  onSaved,
  onDelete,
}: Props<Of>) {
  const readOnly = useReadOnly();
  const saved = useSavedFigures(kind) ?? [];
  const find = (wanted: string) => saved.find((one) => one.name === wanted);
  const names = saved
    .filter((one) => offers?.(one.settings) ?? true)
    .map((one) => [one.name, one.name] as const);

  async function save(typed: string) {
    if (!settings) return;
    await saveFigure(typed, kind, settings);
    onSaved(typed);
  }
  function saveOrAsk(typed: string) {
    if (!find(typed)) return save(typed);
    openDialog(
      <Dialog
        title={`Replace “${typed}”?`}
        action={{ label: 'Replace', destructive: true, run: () => save(typed) }}
      >
        <p>A figure is already saved under this name. Its settings will give way to those on show.</p>
      </Dialog>,
    );
  }
  const hint = 'Its settings are kept, and it is drawn afresh from the records each time.';
  return (
    <div className="row saved-figures">
      <Select
        className="grow"
        aria-label="Saved figures"
        value={find(name) ? name : ''}
        options={unsaved || !find(name) ? [['', unsaved ?? name], ...names] : names}
        onChange={(chosen) => onOpen(chosen, find(chosen)?.settings)}
      />
      <IconButton
        icon={BookmarkPlus}
        label="Save this figure"
        disabled={readOnly || !settings}
        onClick={() =>
          openDialog(
            <Ask
              title="Save this figure"
              label="Name"
              initial={name}
              hint={hint}
              action="Save"
              run={saveOrAsk}
            />,
          )
        }
      />
      <IconButton
        icon={Trash2}
        label="Delete the saved figure"
        disabled={readOnly || !find(name)}
        onClick={() => {
          onDelete?.();
          deleteFigure(name);
        }}
      />
    </div>
  );
}
