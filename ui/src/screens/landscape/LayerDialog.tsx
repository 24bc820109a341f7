import { useState } from 'react';

import { call, chooseFile, type LayerSummary } from '../../api';
import { Dialog, fileName, openDialog, tell, TextBox } from '../../kit';
import { isRasterFile } from './dropping';

const FILES = [
  {
    name: 'Rasters and vector layers',
    extensions: ['tif', 'tiff', 'asc', 'geojson', 'json', 'zip', 'shp', 'gpkg', 'csv', 'xlsx'],
  },
];

/** Rust's sentences name the command line's flags, which are no help here. */
export const withoutFlags = (words: string) => words.replace(/ \(--[^)]*\)/g, '');

type Props = { path: string; onAdded: (layer: LayerSummary) => void } | { layer: LayerSummary };

/** Adds a file as a layer, or corrects what is known of one. */
export function LayerDialog(props: Props) {
  const layer = 'layer' in props ? props.layer : undefined;
  const [name, setName] = useState(
    'layer' in props ? props.layer.name : fileName(props.path).replace(/\.\w+$/, ''),
  );
  const [crs, setCrs] = useState(layer?.crs ?? '');
  const [blank, setBlank] = useState(layer?.no_data?.toString() ?? '');
  const isRaster = 'layer' in props ? props.layer.is_raster : isRasterFile(props.path);
  async function run() {
    const request = { name, crs, no_data: blank.trim() === '' ? null : Number(blank.replace('−', '-')) };
    if (request.no_data !== null && !Number.isFinite(request.no_data))
      throw new Error(`“${blank}” is not a number.`);
    const { notes } = await ('layer' in props
      ? call('change_layer', request)
      : call('add_layer', { ...request, path: props.path }));
    const added = (await call('map_layers', {})).find((one) => one.name === name.trim());
    if (added && 'onAdded' in props) props.onAdded(added);
    if (notes.length > 0) tell(withoutFlags(notes.join(' ')));
  }
  return (
    <Dialog
      title={layer?.name ?? 'Add a layer'}
      action={{ label: layer ? 'Change' : 'Add', disabled: !name.trim(), run }}
    >
      {!layer && (
        <TextBox label="Name" value={name} onChange={setName} hint="A copy is kept in the project." />
      )}
      <TextBox
        label="Coordinate system"
        hint="Only if the file does not say, or is wrong: EPSG:27700, say, or “local” for a site grid."
        value={crs}
        onChange={setCrs}
      />
      {isRaster && (
        <TextBox
          label="Value that means no data"
          hint="Only if the file does not say."
          value={blank}
          onChange={setBlank}
        />
      )}
    </Dialog>
  );
}

export async function addLayer(onAdded: (layer: LayerSummary) => void): Promise<void> {
  const path = await chooseFile('Add a layer', FILES);
  if (path) openDialog(<LayerDialog path={path} onAdded={onAdded} />);
}
