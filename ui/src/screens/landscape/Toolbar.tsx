import { FileDown, Layers, Plus } from 'lucide-react';

import {
  call,
  chooseNewFile,
  formatFilters,
  type LandscapeFindings,
  type LandscapeSettings,
} from '../../api';
import { Ask, attempt, Button, fileName, openDialog, tell } from '../../kit';
import { useReadOnly } from '../../state/workspace';
import { withoutFlags } from './LayerDialog';

interface Props {
  settings: LandscapeSettings;
  view: LandscapeFindings | undefined;
  /** Whether there is a result to keep or export. */
  isSound: boolean;
  onAddLayer: () => void;
}

export function Toolbar({ settings, view, isSound, onAddLayer }: Props) {
  const readOnly = useReadOnly();
  const title = view?.title ?? 'Landscape';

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
  const hint = 'It stays as it is now, whatever the records do.';
  return (
    <div className="toolbar landscape-toolbar">
      <h1 className="grow clip" title={title}>
        {title}
      </h1>
      <Button icon={Plus} title="Add a layer" disabled={readOnly} onClick={onAddLayer}>
        <span>Add a layer…</span>
      </Button>
      <Button
        icon={Layers}
        title="Keep the result"
        disabled={readOnly || !isSound || !view?.has_raster}
        onClick={() =>
          openDialog(
            <Ask
              title="Keep the result as a layer"
              label="Name"
              action="Keep"
              hint={hint}
              initial={title}
              run={keep}
            />,
          )
        }
      >
        <span>Keep the result…</span>
      </Button>
      <Button look="primary" icon={FileDown} disabled={!isSound} onClick={() => attempt(write())}>
        Export…
      </Button>
    </div>
  );
}
