import { FileDown, Pencil, Trash2 } from 'lucide-react';

import { call, type LayerSummary } from '../../api';
import { attempt, bind, Checkbox, Choice, exportFile, IconButton, openDialog, TextBox } from '../../kit';
import { useReadOnly } from '../../state/workspace';
import { namesOf } from './AnalysisPanel';
import { LayerDialog } from './LayerDialog';
import type { Part } from './useSettings';

const exportLayer = ({ name, is_raster }: LayerSummary) =>
  exportFile('Export the layer', name, [is_raster ? 'tif' : 'geojson'], (path) =>
    call('export_layer', { name, path }),
  );

export function LayersPanel({
  settings,
  change,
  layers,
  hasSea,
}: Part & { layers: LayerSummary[]; hasSea: boolean }) {
  const readOnly = useReadOnly();
  const show = (name: string, shown: boolean) =>
    change({ layers: [...settings.layers.filter((other) => other !== name), ...(shown ? [name] : [])] });
  const entry = (layer: LayerSummary) => (
    <li key={layer.name} className="row">
      <div className="grow">
        {layer.is_raster ? (
          <p className="clip">{layer.name}</p>
        ) : (
          <Checkbox
            label={layer.name}
            value={settings.layers.includes(layer.name)}
            onChange={(shown) => show(layer.name, shown)}
          />
        )}
        <p className="soft small clip" title={layer.about}>
          {layer.about}
        </p>
      </div>
      <IconButton
        icon={Pencil}
        label={`Change ${layer.name}`}
        disabled={readOnly}
        onClick={() => openDialog(<LayerDialog layer={layer} />)}
      />
      <IconButton
        icon={FileDown}
        label={`Export ${layer.name}`}
        onClick={() => attempt(exportLayer(layer))}
      />
      <IconButton
        icon={Trash2}
        label={`Remove ${layer.name}`}
        disabled={readOnly}
        onClick={() => attempt(call('remove_layer', { name: layer.name }))}
      />
    </li>
  );
  const toggle = (label: string, key: 'show_sites' | 'labels' | 'for_publication') => (
    <Checkbox label={label} value={settings[key]} onChange={(on) => change({ [key]: on })} />
  );
  return (
    <>
      <Choice
        label="Terrain"
        value={settings.terrain}
        options={[['', 'None'], ...namesOf(layers.filter((layer) => layer.is_raster && !layer.is_result))]}
        onChange={(terrain) => change({ terrain, sea: null, observers: [], extent: null })}
      />
      {settings.terrain && (
        <Checkbox
          label="Heights of 0 and below are sea"
          value={settings.sea ?? hasSea}
          onChange={(sea) => change({ sea })}
        />
      )}
      {toggle('Mark the sites', 'show_sites')}
      {toggle('Name them, where there is room', 'labels')}
      <Checkbox
        label="Outline their lines and areas"
        value={settings.outlines ?? settings.analysis !== 'density'}
        onChange={(outlines) => change({ outlines })}
      />
      {toggle('Leave out private findspots', 'for_publication')}
      <TextBox label="Title" {...bind(settings, change, 'title')} />
      <h2 className="eyebrow">Layers in the project</h2>
      {layers.length > 0 ? (
        <ul className="layer-list">{layers.map(entry)}</ul>
      ) : (
        <p className="soft small">None yet.</p>
      )}
    </>
  );
}
