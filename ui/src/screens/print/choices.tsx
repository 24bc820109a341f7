import { X } from 'lucide-react';

import { type BaseLayer, chooseFile, type Kind, useReply } from '../../api';
import {
  attempt,
  Button,
  Checkbox,
  Choice,
  type Chosen,
  fileName,
  IconButton,
  type Options,
  TextBox,
} from '../../kit';
import { useFieldOptions } from '../../shared/records/useFieldOptions';

interface FieldChoiceProps extends Chosen<string> {
  kind: Kind;
  /** What stands before the fields; '' is no field. */
  first?: Options<string>;
}

export function FieldChoice({ kind, first = [['', 'Automatic']], ...rest }: FieldChoiceProps) {
  return <Choice options={[...first, ...useFieldOptions(kind)]} {...rest} />;
}

const LAYERS = [{ name: 'Map layers', extensions: ['geojson', 'json', 'zip', 'gpkg', 'tif', 'tiff'] }];

const KEPT = 'layer:';

/** `rasters` offers the project's terrain and kept results too. */
export function BaseChoice({
  value,
  onChange,
  rasters,
}: Omit<Chosen<BaseLayer>, 'label'> & { rasters?: true }) {
  const kept = useReply('map_layers', rasters && {}).data?.filter((layer) => layer.is_raster) ?? [];
  const isKept = value.path?.startsWith(KEPT) ?? false;
  async function choose() {
    const path = await chooseFile('Choose a base map', LAYERS);
    if (path) onChange({ ...value, path, crs: null });
  }
  return (
    <>
      <h2 className="eyebrow">Base map</h2>
      <Checkbox
        label="Built-in coastlines"
        value={!value.without_coastlines}
        onChange={(shown) => onChange({ ...value, without_coastlines: !shown })}
      />
      {(kept.length > 0 || isKept) && (
        <Choice
          label="Background from Landscape"
          value={isKept ? (value.path ?? '') : ''}
          options={[['', 'None'], ...kept.map(({ name }) => [KEPT + name, name] as const)]}
          onChange={(path) => onChange({ ...value, path: path || null, crs: null })}
        />
      )}
      {value.path === null || isKept ? (
        <Button onClick={() => attempt(choose())}>Add your own layer…</Button>
      ) : (
        <>
          <div className="row">
            <span className="grow clip">{fileName(value.path)}</span>
            <IconButton
              icon={X}
              label="Remove the layer"
              onClick={() => onChange({ ...value, path: null })}
            />
          </div>
          <TextBox
            label="Its coordinate system"
            hint="Such as EPSG:2100, if the file does not say."
            value={value.crs ?? ''}
            onChange={(crs) => onChange({ ...value, crs })}
          />
        </>
      )}
    </>
  );
}
