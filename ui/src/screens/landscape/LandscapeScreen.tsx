import './landscape.css';

import { Mountain } from 'lucide-react';
import { useRef, useState } from 'react';

import { call, type LandscapeSettings, type LayerSummary, Refused, useReply } from '../../api';
import { select, showScreen, useWorkspace } from '../../state/workspace';
import { attempt, Button, Empty, Notice, openDialog, RefusalNotice, Tabs, useSize } from '../../kit';
import { AnalysisPanel } from './AnalysisPanel';
import { useDroppedRaster } from './dropping';
import { Findings } from './Findings';
import { addLayer, LayerDialog, withoutFlags } from './LayerDialog';
import { LayersPanel } from './LayersPanel';
import { MapView, type Picked } from './MapView';
import { Toolbar } from './Toolbar';
import { useSettings, useView } from './useSettings';

const TABS = [
  ['analysis', 'Analysis'],
  ['map', 'Map and layers'],
] as const;

export function LandscapeScreen() {
  const project = useReply('overview', {}).data?.path;
  const usual = useReply('landscape_defaults', {}).data;
  const layers = useReply('map_layers', {}).data;
  return project && usual && layers ? <Study key={project} {...{ project, usual, layers }} /> : null;
}

/** Without the layers that have been removed, or whose adding was undone. */
function withLayers(settings: LandscapeSettings, layers: LayerSummary[]): LandscapeSettings {
  const kept = (name: string) => (layers.some((layer) => layer.name === name) ? name : '');
  const { terrain, features, raster, vnc } = settings;
  return {
    ...settings,
    terrain: kept(terrain),
    features: kept(features),
    raster: kept(raster),
    vnc: { ...vnc, second: kept(vnc.second) },
    layers: settings.layers.filter(kept),
  };
}

function Study({
  project,
  usual,
  layers,
}: {
  project: string;
  usual: LandscapeSettings;
  layers: LayerSummary[];
}) {
  const { change, name, adopt, ...draft } = useSettings(project, usual);
  const settings = withLayers(draft.settings, layers);
  const [tab, setTab] = useState<'analysis' | 'map'>('analysis');
  const [probed, setProbed] = useState<{ words: string; method: string | undefined }>();
  const room = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(room);
  const { view, error, isBusy, isCurrent, retry } = useView(
    width > 0 ? { settings, size: [width, height], sharpness: devicePixelRatio } : undefined,
  );

  function show({ name, is_raster }: LayerSummary) {
    if (is_raster && settings.analysis === 'vnc') change({ raster: name });
    else if (is_raster) change({ terrain: name, sea: null, observers: [], extent: null });
    else if (settings.records || settings.features) change({ layers: [...settings.layers, name] });
    else change({ features: name, extent: null });
  }
  useDroppedRaster((path) => openDialog(<LayerDialog path={path} onAdded={show} />));
  async function pick({ place, panel, dot, adding }: Picked) {
    const isPlacing = settings.analysis === 'viewshed';
    const [id, kind] = [dot?.[0], settings.records?.kind];
    if (kind && !isPlacing) {
      const { selection, selectedKind } = useWorkspace.getState();
      const others = adding && selectedKind === kind ? selection.filter((other) => other !== id) : [];
      select(kind, id ? [...others, id] : others);
    }
    const { on_terrain, words } = await call('probe_landscape', { settings, place, panel });
    setProbed({ words: dot ? `${dot[1]} · ${words}` : words, method: view?.method });
    if (isPlacing && on_terrain) change({ observers: [...(adding ? settings.observers : []), on_terrain] });
  }
  function blankSuspect(no_data: number) {
    const crs = layers.find((layer) => layer.name === settings.terrain)?.crs ?? null;
    attempt(call('change_layer', { name: settings.terrain, crs, no_data }));
  }
  const [onAddLayer, suspect] = [() => attempt(addLayer(show)), view?.suspect ?? null];
  return (
    <div className="screen landscape">
      <aside className="settings-panel landscape-settings stack padded" aria-label="Settings">
        <Tabs label="Settings" value={tab} options={TABS} onChange={setTab} />
        {tab === 'analysis' ? (
          <AnalysisPanel {...{ settings, change, view, layers }} />
        ) : (
          <LayersPanel {...{ settings, change, layers }} hasSea={view?.has_sea ?? false} />
        )}
        {view?.notes.map((note) => (
          <Notice key={note} tone="info">
            {withoutFlags(note)}
          </Notice>
        ))}
        {suspect !== null && (
          <Button onClick={() => blankSuspect(suspect)}>Treat {suspect} as no data</Button>
        )}
      </aside>
      <div className="pane">
        <Toolbar {...{ settings, view, name, adopt, onAddLayer }} />
        <div className="pane-row">
          <div className="landscape-map" ref={room} aria-busy={isBusy}>
            {view?.is_empty ? (
              <Empty
                icon={Mountain}
                title="Nothing to map yet"
                needs="Landscape needs records with locations, a terrain or a vector layer."
              >
                <Button look="primary" onClick={onAddLayer}>
                  Add a terrain or layer…
                </Button>
                <Button onClick={() => showScreen('import')}>Import records</Button>
              </Empty>
            ) : (
              view && (
                <MapView
                  view={view}
                  awaited={isCurrent ? null : settings.extent}
                  onMove={(extent) => change({ extent })}
                  onPick={(picked) => attempt(pick(picked))}
                />
              )
            )}
            {(error ?? view?.refusal) && (
              <div className="landscape-refusal stack">
                <RefusalNotice
                  refusal={
                    error ??
                    (view?.refusal &&
                      Refused.from({
                        ...view.refusal,
                        hint: view.refusal.hint && withoutFlags(view.refusal.hint),
                      }))
                  }
                />
                {error?.code === 'cancelled' && <Button onClick={() => void retry()}>Run it again</Button>}
              </div>
            )}
          </div>
          <Findings view={view?.is_empty ? undefined : view} kind={settings.records?.kind} />
        </div>
        <div className="landscape-foot small" role="status">
          <p className="clip" title={view?.method}>
            {view?.method}
          </p>
          <p className="clip soft">
            {probed && probed.method === view?.method
              ? probed.words
              : 'Click the map for its values. Drag to move it, and scroll to zoom.'}
          </p>
        </div>
      </div>
    </div>
  );
}
