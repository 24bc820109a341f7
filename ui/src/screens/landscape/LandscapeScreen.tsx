import './landscape.css';

import { Mountain } from 'lucide-react';
import { useRef, useState } from 'react';

import { call, type LandscapeSettings, type LayerSummary, Refused, type Reply, useReply } from '../../api';
import { type Point, toDrawing, toPixel } from '../../figure/camera';
import { dotsPath, MapView } from '../../figure/MapView';
import { SavedFigures } from '../../figure/SavedFigures';
import { placeAt, useMap } from '../../figure/useMap';
import { attempt, Button, Empty, Notes, openDialog, RefusalNotice, Tabs, useSize } from '../../kit';
import { adoptQuery, select, showScreen, useWorkspace } from '../../state/workspace';
import { AnalysisPanel } from './AnalysisPanel';
import { useDroppedRaster } from './dropping';
import { Findings } from './Findings';
import { addLayer, LayerDialog, withoutFlags } from './LayerDialog';
import { LayersPanel } from './LayersPanel';
import { Toolbar } from './Toolbar';
import { useSettings } from './useSettings';

type Dot = Reply<'draw_landscape'>['dots'][number][number];

/** A click this near a site picks it. */
const PICK_PIXELS = 9;
const TABS = [
  ['analysis', 'Analysis'],
  ['map', 'Map and layers'],
] as const;

export function LandscapeScreen() {
  const usual = useReply('landscape_defaults', {}).data;
  const layers = useReply('map_layers', {}).data;
  return usual && layers && <Landscape {...{ usual, layers }} />;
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

function Landscape({ usual, layers }: { usual: LandscapeSettings; layers: LayerSummary[] }) {
  const { change, changeExtent, name, adopt, ...draft } = useSettings(usual);
  const settings = withLayers(draft.settings, layers);
  const [tab, setTab] = useState<'analysis' | 'map'>('analysis');
  const [probed, setProbed] = useState<{ words: string; method: string | undefined }>();
  const room = useRef<HTMLDivElement>(null);
  const { data, error, isBusy, retry, ...shown } = useMap(
    'draw_landscape',
    { settings: { ...settings, extent: null } },
    useSize(room),
    settings.extent,
    changeExtent,
  );
  const view = data?.findings;
  const selection = new Set(useWorkspace((workspace) => workspace.selection));

  function show({ name, is_raster }: LayerSummary) {
    if (is_raster && settings.analysis === 'vnc') change({ raster: name });
    else if (is_raster) change({ terrain: name, sea: null, observers: [], extent: null });
    else if (settings.records || settings.features) change({ layers: [...settings.layers, name] });
    else change({ features: name, extent: null });
  }
  useDroppedRaster((path) => openDialog(<LayerDialog path={path} onAdded={show} />));
  async function pick(panel: number, pixel: Point, adding: boolean) {
    if (!data) return;
    const point = toDrawing(shown.view, pixel);
    const gap = ([, , [x, y]]: Dot) => Math.hypot(x - point.x, y - point.y);
    const [dot] =
      data.dots[panel]?.filter((dot) => gap(dot) < PICK_PIXELS).sort((a, b) => gap(a) - gap(b)) ?? [];
    const place = placeAt(data.map, point);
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
  function open(chosen: string, saved?: LandscapeSettings) {
    if (saved?.records) adoptQuery(saved.records);
    adopt(chosen, saved);
  }
  const isSound = view !== undefined && !view.is_empty && !view.refusal;
  const [onAddLayer, suspect] = [() => attempt(addLayer(show)), view?.suspect ?? null];
  return (
    <div className="screen landscape">
      <aside className="side-panel landscape-settings stack padded" aria-label="Settings">
        <SavedFigures
          kind="landscape"
          unsaved="New map"
          name={name}
          settings={isSound ? settings : undefined}
          onOpen={open}
          onSaved={(typed) => adopt(typed, settings)}
        />
        <Tabs label="Settings" value={tab} options={TABS} onChange={setTab} />
        {tab === 'analysis' ? (
          <AnalysisPanel {...{ settings, change, view, layers }} />
        ) : (
          <LayersPanel {...{ settings, change, layers }} hasSea={view?.has_sea ?? false} />
        )}
        <Notes tone="info" notes={view?.notes.map(withoutFlags)} />
        {suspect !== null && (
          <Button onClick={() => blankSuspect(suspect)}>Treat {suspect} as no data</Button>
        )}
      </aside>
      <div className="pane">
        <Toolbar {...{ settings, view, isSound, onAddLayer }} />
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
              <MapView
                {...shown}
                label={`Map: ${view?.title}. Arrows move it, plus and minus zoom, and Enter picks its middle.`}
                gestures={(panel) => ({
                  onClick: (pixel, _, { shiftKey }) => attempt(pick(panel, pixel, shiftKey)),
                  onEnter: (pixel, { shiftKey }) => attempt(pick(panel, pixel, shiftKey)),
                })}
              >
                {(panel) => {
                  const chosen = data?.dots[panel]?.filter(([id]) => id && selection.has(id)) ?? [];
                  const path = dotsPath(chosen.map(([, , at]) => toPixel(shown.view, at)));
                  return (
                    <g className="map-dots">
                      <path className="chosen-rim" d={path} />
                      <path className="chosen" d={path} />
                    </g>
                  );
                }}
              </MapView>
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
          <Findings drawn={view?.is_empty ? undefined : data} kind={settings.records?.kind} />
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
