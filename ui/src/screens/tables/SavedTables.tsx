import { BookmarkPlus, Trash2 } from 'lucide-react';
import { useMemo } from 'react';

import { call, read, type TableFigure, useReply } from '../../api';
import { setFilter, useReadOnly, useWorkspace } from '../../state/workspace';
import { Ask, attempt, IconButton, openDialog, Select } from '../../kit';
import { FRESH, openFigure, useTable } from './store';

export function useSavedTables() {
  const all = useReply('figures', {}).data;
  return useMemo(
    () =>
      all?.flatMap(({ name, figure }) =>
        figure.picture === 'table' ? [{ name, settings: figure.settings }] : [],
      ),
    [all],
  );
}

/** The tables that are saved in the project with their arrangements, and drawn again from today's records. */
export function SavedTables({ figure }: { figure: TableFigure | undefined }) {
  const readOnly = useReadOnly();
  const saved = useSavedTables() ?? [];
  const own = useTable((table) => table.name);
  const name = saved.some((one) => one.name === own) ? own : '';

  function recall(wanted: string) {
    const settings = saved.find((one) => one.name === wanted)?.settings ?? FRESH;
    const { query } = settings.source;
    if (query) setFilter(query.kind, { search: query.search, conditions: query.conditions });
    if (query) useWorkspace.setState({ site: query.site });
    openFigure(wanted, settings);
  }
  async function save(typed: string) {
    if (typed !== name && (await read('figures', {})).some((one) => one.name === typed))
      throw new Error(`There is a figure called “${typed}” already.`);
    if (figure) await call('save_figure', { name: typed, figure: { picture: 'table', settings: figure } });
    useTable.setState({ name: typed });
  }
  const hint = 'Its settings and arrangement are kept, and it is drawn afresh from the records each time.';
  return (
    <div className="row saved-tables">
      <Select
        className="grow"
        aria-label="Saved tables"
        value={name}
        options={[['', 'New table'], ...saved.map((one) => [one.name, one.name] as const)]}
        onChange={recall}
      />
      <IconButton
        icon={BookmarkPlus}
        label="Save this table"
        disabled={readOnly || !figure}
        onClick={() =>
          openDialog(
            <Ask title="Save this table" label="Name" initial={name} hint={hint} action="Save" run={save} />,
          )
        }
      />
      <IconButton
        icon={Trash2}
        label="Delete the saved table"
        disabled={readOnly || !name}
        onClick={() => attempt(call('forget_item', { category: 'figure', name }))}
      />
    </div>
  );
}
