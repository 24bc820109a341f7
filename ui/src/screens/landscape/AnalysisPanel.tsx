import { type LandscapeAnalysis, type LandscapeFindings, type LayerSummary, useReply } from '../../api';
import { capitalised, Choice, type Options } from '../../kit';
import { FilterLink } from '../../shared/records/FilterLink';
import { useFieldOptions } from '../../shared/records/useFieldOptions';
import { queryOf } from '../../state/workspace';
import { DensityPanel } from './DensityPanel';
import { Observers, SightPanel, TestPanel } from './SightPanel';
import type { Part } from './useSettings';
import { VncPanel } from './VncPanel';

const ANALYSES: Options<LandscapeAnalysis> = [
  ['none', 'The map alone'],
  ['density', 'Density'],
  ['viewshed', 'Viewshed, single or cumulative'],
  ['intervisibility', 'Intervisibility'],
  ['views_from', 'Total viewshed: views from'],
  ['views_to', 'Total viewshed: views to'],
  ['vnc', 'Visual neighbourhoods'],
  ['raster', 'A raster or a kept result'],
];
const QUESTIONS: Record<LandscapeAnalysis, string> = {
  none: 'Choose a density, a viewshed or a neighbourhood to lay over the map.',
  density: 'Where do they crowd together?',
  viewshed: 'What can be seen from here?',
  intervisibility: 'Which sites see each other?',
  views_from: 'How much is seen from each place?',
  views_to: 'From how much is each place seen?',
  vnc: 'What is the visibility round each place?',
  raster: 'Its values, and the sites against them.',
};
const SIGHTED: LandscapeAnalysis[] = ['viewshed', 'intervisibility', 'views_from', 'views_to'];

export const namesOf = (layers: LayerSummary[]) => layers.map(({ name }) => [name, name] as const);

function SitesChoice({
  settings: { records, features, density, terrain, layers: shown },
  change,
  layers,
}: Part & { layers: LayerSummary[] }) {
  const kinds = useReply('overview', {}).data?.kinds.filter(
    ({ kind, count }) => count > 0 && kind !== 'media' && kind !== 'period',
  );
  function choose(choice: string) {
    const [source, name] = [choice.slice(0, 1), choice.slice(1)];
    change({
      records: source === 'k' ? queryOf(name, null) : null,
      features: source === 'l' ? name : '',
      layers: shown.filter((layer) => `l${layer}` !== choice),
      density: { ...density, bandwidth: null, cell: null, weight: '', periods: '' },
      ...(terrain === '' && { extent: null }),
    });
  }
  return (
    <div className="labelled">
      <Choice
        label="Sites"
        value={features ? `l${features}` : records ? `k${records.kind}` : ''}
        options={[
          ['', 'None'],
          ...(kinds ?? []).map(({ kind, plural }) => [`k${kind}`, capitalised(plural)] as const),
          ...layers
            .filter((layer) => !layer.is_raster)
            .map(({ name }) => [`l${name}`, `Layer: ${name}`] as const),
        ]}
        onChange={choose}
      />
      {records && !features && (
        <FilterLink query={records} className="small">
          Filter them in the table
        </FilterLink>
      )}
    </div>
  );
}

export function AnalysisPanel({
  view,
  layers,
  ...part
}: Part & { view?: LandscapeFindings; layers: LayerSummary[] }) {
  const { settings, change } = part;
  const { analysis, density, raster, vnc } = settings;
  const rasters = namesOf(layers.filter((layer) => layer.is_raster));
  const fields = useFieldOptions(settings.records?.kind ?? 'site');
  const columns = layers
    .find(({ name }) => name === settings.features)
    ?.columns.map((name) => [name, name] as const);
  const readsTerrain =
    analysis === 'vnc' && (raster === '' || (vnc.second_groups.length > 0 && vnc.second === ''));
  function choose(analysis: LandscapeAnalysis) {
    const needsRaster = analysis === 'raster' || (analysis === 'vnc' && settings.terrain === '');
    const usual = layers.find((layer) => layer.is_result)?.name ?? rasters[0]?.[0] ?? '';
    change({ analysis, raster: needsRaster ? raster || usual : raster });
  }
  return (
    <>
      <Choice label="Show" hint={QUESTIONS[analysis]} value={analysis} options={ANALYSES} onChange={choose} />
      <SitesChoice {...part} layers={layers} />
      {analysis === 'density' && (
        <DensityPanel
          density={density}
          change={(some) => change({ density: { ...density, ...some } })}
          suggested={view?.bandwidths?.[1]}
          weights={columns ?? fields}
          periods={columns ?? [['dating', 'Periods'], ...fields.filter(([key]) => key !== 'dating')]}
        />
      )}
      {analysis === 'viewshed' && <Observers {...part} />}
      {analysis === 'vnc' && <VncPanel {...part} rasters={rasters} />}
      {analysis === 'raster' && (
        <Choice label="Raster" value={raster} options={rasters} onChange={(raster) => change({ raster })} />
      )}
      {(SIGHTED.includes(analysis) || readsTerrain) && <SightPanel {...part} />}
      {view?.has_quartiles && <TestPanel {...part} />}
    </>
  );
}
