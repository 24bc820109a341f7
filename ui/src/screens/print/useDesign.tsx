import { Copy } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';

import { call, type Figure, refreshed, useReply } from '../../api';
import { Ask, attempt, type Change, IconButton, Labelled, openDialog, Select, useSettled } from '../../kit';
import { useReadOnly } from '../../state/workspace';

type Picture = Exclude<Figure['picture'], 'matrix'>;
type Settings<Of extends Picture> = Extract<Figure, { picture: Of }>['settings'];

const SAVE_AFTER = 700;
const PREVIEW_AFTER = 120;

/**
 * A deck, glyph sheet or poster. Each change is saved in the project as a named figure, so that
 * hand work is never lost and Undo covers it. `settled` lags a little, for previews.
 */
export function useDesign<Of extends Picture>(picture: Of, usualName: string, fresh: Settings<Of>) {
  const readOnly = useReadOnly();
  const all = useReply('figures', {}).data;
  const own = (all ?? []).filter(({ figure }) => figure.picture === picture);
  const isTaken = (name: string) => all?.some((saved) => saved.name === name) ?? false;
  const [chosen, setChosen] = useState<string>();
  const name = chosen ?? own[0]?.name ?? (isTaken(usualName) ? `${usualName} (${picture})` : usualName);
  const [draft, setDraft] = useState<unknown>();
  const saved = own.find((one) => one.name === name)?.figure.settings as Settings<Of> | undefined;
  const settings = (draft as Settings<Of> | undefined) ?? saved ?? fresh;

  async function save(name: string, settings: Settings<Of>) {
    await call('save_figure', { name, figure: { picture, settings } as Figure });
    await refreshed('figures');
    setDraft((current: unknown) => (current === settings ? undefined : current));
  }
  const waiting = useRef<{ timer: ReturnType<typeof setTimeout>; flush: () => void }>(undefined);
  useEffect(() => () => waiting.current?.flush(), []);

  const change: Change<Settings<Of>> = (part) => {
    const next = { ...settings, ...part } as Settings<Of>;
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
  function choose(other: string) {
    waiting.current?.flush();
    setDraft(undefined);
    setChosen(other);
  }
  async function copy(typed: string) {
    if (isTaken(typed.trim())) throw new Error(`There is a figure called “${typed.trim()}” already.`);
    await save(typed, settings);
    choose(typed.trim());
  }

  const names = [...new Set([...own.map((one) => one.name), name])];
  const controls = (
    <Labelled label="Design">
      <span className="row">
        <Select
          className="grow"
          value={name}
          options={names.map((one) => [one, one] as const)}
          onChange={choose}
        />
        <IconButton
          icon={Copy}
          label="Copy this design"
          disabled={readOnly}
          onClick={() => openDialog(<Ask title="Copy this design" label="Name" action="Copy" run={copy} />)}
        />
      </span>
    </Labelled>
  );
  const lagging = useSettled(all && JSON.stringify(settings), PREVIEW_AFTER);
  const settled = lagging === undefined ? undefined : (JSON.parse(lagging) as Settings<Of>);
  return { name, settings, settled, change, controls };
}
