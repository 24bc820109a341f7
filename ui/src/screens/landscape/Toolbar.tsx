import { Bookmark, FileDown, Layers, Plus } from 'lucide-react';

import {
  call,
  chooseNewFile,
  formatFilters,
  type LandscapeSettings,
  type LandscapeView,
  useReply,
} from '../../api';
import { NO_FILTER, setFilter, useReadOnly, useWorkspace } from '../../state/workspace';
import { Ask, attempt, Button, fileName, openDialog, Select, tell } from '../../kit';
import { withoutFlags } from './LayerDialog';

interface Props {
  settings: LandscapeSettings;
  view: LandscapeView | undefined;
  /** The name under which it was last saved or opened. */
  name: string;
  adopt: (name: string, settings: LandscapeSettings) => void;
  onAddLayer: () => void;
}

export function Toolbar({ settings, view, name, adopt, onAddLayer }: Props) {
  const readOnly = useReadOnly();
  const kinds = useReply('overview', {}).data?.kinds;
  const figures = useReply('figures', {}).data ?? [];
  const saved = figures.flatMap(({ name, figure }) =>
    figure.picture === 'landscape' ? [{ name, ...figure }] : [],
  );
  const title = view?.title ?? 'Landscape';
  const isSound = view !== undefined && !view.is_empty && !view.refusal;

  function open(chosen: string) {
    const found = saved.find((one) => one.name === chosen)?.settings;
    if (!found) return;
    const { records } = found;
    if (records)
      setFilter(records.kind, { ...NO_FILTER, search: records.search, conditions: records.conditions });
    if (records && kinds?.some(({ kind, per_site }) => per_site && kind === records.kind))
      useWorkspace.setState({ site: records.site });
    adopt(chosen, found);
  }
  async function save(typed: string) {
    if (typed !== name && figures.some((one) => one.name === typed))
      throw new Error(`There is a figure called “${typed}” already.`);
    await call('save_figure', { name: typed, figure: { picture: 'landscape', settings } });
    adopt(typed, settings);
  }
  async function keep(typed: string) {
    await call('keep_result', { settings, name: typed });
    tell(`Kept “${typed}”. It can now lie under a poster, or be read by a neighbourhood.`);
  }
  async function write() {
    const formats = formatFilters('pdf', 'svg', 'png', ...(view?.has_raster ? ['tif'] : []), 'csv');
    const path = await chooseNewFile('Export the map', `${title}.pdf`, formats);
    if (!path) return;
    const { paths, notes } = await call('export_landscape', { settings, path });
    const news = notes.filter((note) => !view?.notes.includes(note));
    tell([`Wrote ${paths.map(fileName).join(', ')}.`, ...news.map(withoutFlags)].join(' '));
  }
  const ask = (
    title: string,
    action: string,
    hint: string,
    initial: string,
    run: (name: string) => unknown,
  ) => openDialog(<Ask label="Name" {...{ title, action, hint, initial, run }} />);
  return (
    <div className="toolbar landscape-toolbar">
      <h1 className="grow clip" title={title}>
        {title}
      </h1>
      {saved.length > 0 && (
        <Select
          aria-label="Saved maps"
          value=""
          options={[['', 'Saved maps'], ...saved.map((one) => [one.name, one.name] as const)]}
          onChange={open}
        />
      )}
      <Button icon={Plus} title="Add a layer" disabled={readOnly} onClick={onAddLayer}>
        <span>Add a layer…</span>
      </Button>
      <Button
        icon={Layers}
        title="Keep the result"
        disabled={readOnly || !isSound || !view.has_raster}
        onClick={() =>
          ask(
            'Keep the result as a layer',
            'Keep',
            'It stays as it is now, whatever the records do.',
            title,
            keep,
          )
        }
      >
        <span>Keep the result…</span>
      </Button>
      <Button
        icon={Bookmark}
        title="Save the map"
        disabled={readOnly || !isSound}
        onClick={() =>
          ask('Save the map', 'Save', 'It is drawn again from the records of the day.', name || title, save)
        }
      >
        <span>Save the map…</span>
      </Button>
      <Button look="primary" icon={FileDown} disabled={!isSound} onClick={() => attempt(write())}>
        Export…
      </Button>
    </div>
  );
}
