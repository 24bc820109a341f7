import 'ol/ol.css';

import { Feature, Map, View } from 'ol';
import { ScaleLine, Zoom } from 'ol/control';
import { buffer, intersects, isEmpty } from 'ol/extent';
import GeoJSON from 'ol/format/GeoJSON';
import { defaults as panAndZoom, Draw, Modify } from 'ol/interaction';
import VectorLayer from 'ol/layer/Vector';
import { Projection } from 'ol/proj';
import VectorSource from 'ol/source/Vector';
import { Circle, Fill, Stroke, Style, Text } from 'ol/style';
import { useEffect, useEffectEvent, useRef } from 'react';

import type { Geometry, LocationMap } from '../../api';
import { themeColour } from '../../kit';
import { COASTLINE_CREDIT, loadLand } from './coastlines';

export type Tool = 'Point' | 'LineString' | 'Polygon';

const SITE_GRID = new Projection({
  code: 'site-grid',
  units: 'm',
  extent: [-1e7, -1e7, 1e7, 1e7],
  getPointResolution: (metres) => metres,
});
/** Metres to a pixel below which the finer coastline is drawn. */
const FINE_BELOW = 5000;

function styled(line: string, width: number, fill?: string, radius = 4): Style {
  const stroke = new Stroke({ color: line, width });
  const image = new Circle({
    radius,
    fill: new Fill({ color: line }),
    stroke: new Stroke({ color: themeColour('surface'), width: 1.5 }),
  });
  return new Style({ stroke, image, fill: fill ? new Fill({ color: fill }) : undefined });
}

function landLayers(): VectorLayer[] {
  const style = styled(themeColour('line-strong'), 0.7, themeColour('paper'));
  return (['coarse', 'fine'] as const).map((detail) => {
    const source: VectorSource = new VectorSource({ loader: () => loadLand(detail) });
    return new VectorLayer({
      source,
      style,
      ...(detail === 'fine' ? { maxResolution: FINE_BELOW } : { minResolution: FINE_BELOW }),
    });
  });
}

function landmarkLayers(source: VectorSource): VectorLayer[] {
  const [place, record] = [
    styled(themeColour('line-strong'), 1, themeColour('paper')),
    styled(themeColour('ink-soft'), 1.2),
  ];
  record.setZIndex(1);
  const text = new Text({
    font: '12px "Inter Variable"',
    offsetY: -12,
    fill: new Fill({ color: themeColour('ink') }),
    stroke: new Stroke({ color: themeColour('paper'), width: 3 }),
  });
  const label = new Style({ text });
  return [
    new VectorLayer({ source, style: (feature) => (feature.get('kind') === 'place' ? place : record) }),
    new VectorLayer({
      source,
      declutter: true,
      style: (feature) => {
        text.setText(String(feature.get('label')));
        return label;
      },
    }),
  ];
}

interface DrawingMapProps {
  scene: LocationMap;
  tool: Tool | undefined;
  onDrawn: (geometry: Geometry) => void;
}

/** An offline map with the project's own places and records on it, to draw one shape on. */
export function DrawingMap({ scene, tool, onDrawn }: DrawingMapProps) {
  const element = useRef<HTMLDivElement>(null);
  const built = useRef<{ map: Map; own: VectorSource; report: (feature: Feature | undefined) => void }>(
    undefined,
  );
  const drew = useEffectEvent(onDrawn);

  useEffect(() => {
    const projection = scene.site_grid ? SITE_GRID : 'EPSG:3857';
    const format = new GeoJSON({
      dataProjection: scene.site_grid ? SITE_GRID : 'EPSG:4326',
      featureProjection: projection,
    });
    const featureOf = (geometry: Geometry, properties = {}) =>
      new Feature({ ...properties, geometry: format.readGeometry(geometry) ?? undefined });
    const others = new VectorSource({
      features: scene.others.map(({ geometry, ...rest }) => featureOf(geometry, rest)),
    });
    const own = new VectorSource({ features: scene.own ? [featureOf(scene.own)] : [] });
    const accent = themeColour('accent');
    const map = new Map({
      target: element.current ?? undefined,
      view: new View({
        projection,
        center: [0, 0],
        resolution: scene.site_grid ? 0.1 : 40_000,
        enableRotation: false,
        maxZoom: 32,
      }),
      controls: [new Zoom(), new ScaleLine()],
      interactions: panAndZoom({ doubleClickZoom: false }),
      layers: [
        ...(scene.site_grid ? [] : landLayers()),
        ...landmarkLayers(others),
        new VectorLayer({ source: own, style: styled(accent, 2.5, `${accent}30`, 7) }),
      ],
    });
    // A lone point says nothing of scale, so it is shown among the other records.
    const isPoint = scene.own?.type === 'Point';
    const extent = (isPoint && others.isEmpty() ? own : isPoint || own.isEmpty() ? others : own).getExtent();
    if (extent && !isEmpty(extent)) {
      map
        .getView()
        .fit(
          others.isEmpty() && isPoint ? buffer(extent, scene.site_grid ? 20 : 60_000) : buffer(extent, 5),
          { padding: [40, 40, 40, 40] },
        );
      const at = own.getExtent();
      if (isPoint && at && !intersects(map.getView().calculateExtent(), at))
        map.getView().setCenter(at.slice(0, 2));
    }
    const report = (feature: Feature | undefined) => {
      const geometry = feature?.getGeometry();
      if (geometry) drew(format.writeGeometryObject(geometry));
    };
    built.current = { map, own, report };
    return () => map.setTarget(undefined);
  }, [scene]);

  useEffect(() => {
    if (!built.current || !tool) return;
    const { map, own, report } = built.current;
    const [draw, modify] = [new Draw({ source: own, type: tool }), new Modify({ source: own })];
    draw.on('drawstart', () => own.clear());
    draw.on('drawend', ({ feature }) => report(feature));
    modify.on('modifyend', ({ features }) => report(features.item(0)));
    [draw, modify].forEach((interaction) => map.addInteraction(interaction));
    return () => [draw, modify].forEach((interaction) => map.removeInteraction(interaction));
  }, [scene, tool]);

  return (
    <div className={`map ${scene.site_grid ? 'site-grid' : ''}`}>
      <div ref={element} />
      <span className="map-north" aria-label="North is up">
        ↑<br />N
      </span>
      <span className="map-credit small soft">
        {scene.site_grid ? 'Site grid, in metres' : COASTLINE_CREDIT}
      </span>
    </div>
  );
}
