import { useState } from 'react';

import type { Geometry, Position, ScreenMap } from '../../api';
import { Camera, type Point, toDrawing, toPixel, type View } from '../../figure/camera';
import { dotsPath, MapView } from '../../figure/MapView';
import { placeAt, pointOf } from '../../figure/useMap';
import type { Dragging } from '../../figure/usePanZoom';
import { gap, grabCorner, type Path, pathsOf, REACH, withoutCorner } from './corners';

export type Tool = 'Point' | 'LineString' | 'Polygon';

interface Props {
  map: ScreenMap;
  view: View;
  camera: Camera;
  shape: Geometry | null;
  /** Without one the shape is only shown. */
  tool: Tool | undefined;
  onDrawn: (shape: Geometry) => void;
}

/** The map, with one shape on it that can be drawn anew or dragged by its corners. */
export function ShapeEditor({ map, view, camera, shape, tool, onDrawn }: Props) {
  const [sketch, setSketch] = useState<Position[]>([]);
  const [dragged, setDragged] = useState<Geometry>();
  const [pointer, setPointer] = useState<Point>();
  const pixelOf = (corner: Position) => toPixel(view, pointOf(map, corner));
  const placeOf = (pixel: Point) => placeAt(map, toDrawing(view, pixel));

  function addCorner(pixel: Point) {
    if (tool === 'Point') return onDrawn({ type: tool, coordinates: placeOf(pixel) });
    const isOn = (corner?: Position) => corner !== undefined && gap(pixelOf(corner), pixel) < REACH;
    const isEnd = isOn(sketch.at(-1)) || (tool === 'Polygon' && isOn(sketch[0]));
    if (!isEnd) return setSketch([...sketch, placeOf(pixel)]);
    if (sketch.length < (tool === 'Polygon' ? 3 : 2)) return;
    onDrawn(
      tool === 'Polygon'
        ? { type: tool, coordinates: [[...sketch, ...sketch.slice(0, 1)]] }
        : { type: 'LineString', coordinates: sketch },
    );
    setSketch([]);
  }
  function click(pixel: Point, _: Element, { altKey }: { altKey: boolean }) {
    setPointer(pixel);
    if (altKey) removeCorner(pixel);
    else addCorner(pixel);
  }
  function removeCorner(pixel: Point) {
    if (sketch.length > 0) return setSketch(sketch.filter((corner) => gap(pixelOf(corner), pixel) >= REACH));
    const smaller = shape && withoutCorner(shape, pixel, pixelOf);
    if (smaller) onDrawn(smaller);
  }
  const hover = (pixel: Point) => sketch.length > 0 && setPointer(pixel);
  function dragCorner(from: Point): Dragging | undefined {
    const movedTo = shape && sketch.length === 0 && grabCorner(shape, from, pixelOf);
    if (!movedTo) return undefined;
    let last = shape;
    return {
      move: (pixel) => setDragged((last = movedTo(placeOf(pixel)))),
      end(release) {
        setDragged(undefined);
        if (release) onDrawn(last);
      },
    };
  }

  const shown: Geometry | null =
    sketch.length > 0 ? { type: 'LineString', coordinates: sketch } : (dragged ?? shape);
  const paths = shown ? pathsOf(shown) : [];
  const outline = (wanted: Path['kind']) =>
    paths
      .flatMap(({ kind, corners }) => (kind === wanted ? [`M${corners.map(pixelOf).join('L')}`] : []))
      .join('');
  const dots = dotsPath(
    paths.flatMap(({ kind, corners }) => (tool || kind === 'points' ? corners.map(pixelOf) : [])),
  );
  const last = sketch.at(-1);
  const width = paths[0]?.kind === 'points' ? 14 : 8;
  return (
    <MapView
      {...{ map, view, camera }}
      label={`Map. Arrows move it, and plus and minus zoom.${tool ? ' Enter puts a corner at its middle.' : ''}`}
      gestures={
        tool &&
        (() => ({
          onClick: click,
          onRightClick: removeCorner,
          onHover: hover,
          onEnter: addCorner,
          onDrag: dragCorner,
        }))
      }
    >
      {() => (
        <g className="location-shape">
          <path className="area" d={outline('ring')} />
          <path d={outline('line')} />
          {last && pointer && (
            <path className="rubber-band" d={`M${pixelOf(last).join()}L${pointer.x},${pointer.y}`} />
          )}
          <path className="map-dots rim" d={dots} strokeWidth={width + 3} />
          <path className="map-dots" d={dots} strokeWidth={width} />
        </g>
      )}
    </MapView>
  );
}
