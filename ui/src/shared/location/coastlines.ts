import type Feature from 'ol/Feature';
import GeoJSON from 'ol/format/GeoJSON';
import type { MultiPolygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import fine from 'world-atlas/countries-10m.json?url';
import coarse from 'world-atlas/countries-110m.json?url';

export const COASTLINE_CREDIT = 'Coastlines: Natural Earth';

/** The source joins land across the date line, which a flat map would draw as a streak. */
export function unwrapped(ring: Position[]): Position[] {
  let [turns, previous] = [0, ring[0]?.[0] ?? 0];
  return ring.map(([longitude = 0, latitude = 0]) => {
    turns -= Math.round((longitude - previous) / 360);
    previous = longitude;
    return [longitude + 360 * turns, latitude];
  });
}

/** Every piece of land as a feature of its own, so that only those in view are drawn. */
export async function loadLand(detail: 'coarse' | 'fine'): Promise<Feature[]> {
  const response = await fetch(detail === 'fine' ? fine : coarse);
  const world = (await response.json()) as Topology<{ countries: GeometryCollection }>;
  const pieces = feature(world, world.objects.countries).features.flatMap(({ geometry }) =>
    geometry.type === 'Polygon' ? [geometry.coordinates] : (geometry as MultiPolygon).coordinates,
  );
  const format = new GeoJSON({ featureProjection: 'EPSG:3857' });
  return pieces.flatMap((rings) =>
    format.readFeatures({ type: 'Polygon', coordinates: rings.map(unwrapped) }),
  );
}
