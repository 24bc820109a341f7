import { useRef, useState } from 'react';

import type { TableFigure } from '../../api';
import { transformOf } from '../../figure/camera';
import { Legend } from '../../figure/Legend';
import { MapView } from '../../figure/MapView';
import { Spots } from '../../figure/spots';
import { Tooltip } from '../../figure/Tooltip';
import { type Extent, useMap } from '../../figure/useMap';
import { RefusalNotice, useSize } from '../../kit';
import { Footer } from './Footer';
import { arranged, UNARRANGED } from './store';
import { useRecordSpots } from './useFigure';

const NO_SETS: number[][] = [];

export function isOnMap({ view, network, chart, source }: TableFigure): boolean {
  return !source.file && (view === 'network' ? network.on_map : view === 'chart' && chart.kind === 'map');
}

/** A network or a chart on the map. */
export function TableMap({ figure }: { figure: TableFigure }) {
  const room = useRef<HTMLDivElement>(null);
  const [extent, setExtent] = useState<Extent | null>(null);
  const { data, error, isBusy, ...shown } = useMap(
    'draw_table_map',
    { figure: arranged(figure, UNARRANGED) },
    useSize(room),
    extent,
    setExtent,
  );
  const panels = data?.map.panels ?? [];
  const { tip, choose, handlers, isLit } = useRecordSpots(
    panels.flatMap(({ spots }) => spots),
    data?.sets ?? NO_SETS,
    shown.isStale ? null : figure.source.query,
  );
  const firstOf = (panel: number) => panels.slice(0, panel).reduce((sum, { spots }) => sum + spots.length, 0);
  return (
    <>
      <div className="table-frame pane-row" aria-busy={isBusy}>
        <div ref={room} className="table-map grow" {...handlers}>
          {error ? (
            <RefusalNotice refusal={error} />
          ) : (
            <MapView
              {...shown}
              label={`${data?.title}. Arrows go from mark to mark, and with Shift move the map.`}
              gestures={() => ({ onClick: (_, target, event) => choose(target, event) })}
            >
              {(panel) => (
                <g transform={transformOf(shown.view)}>
                  <Spots
                    spots={panels[panel]?.spots ?? []}
                    first={firstOf(panel)}
                    isLit={isLit}
                    pointed={tip?.spot}
                  />
                </g>
              )}
            </MapView>
          )}
          <Tooltip tip={tip} />
        </div>
        <aside className="side-panel table-key stack" aria-label="About the map" tabIndex={0}>
          {data && !error && (
            <>
              <h2>{data.title}</h2>
              <Legend legend={data.map.legend} />
              <p className="soft small">{data.caption}</p>
            </>
          )}
        </aside>
      </div>
      <Footer
        hint="Click a mark to select its records. Drag to move the map, and scroll to zoom."
        notes={error ? [] : (data?.notes ?? [])}
      />
    </>
  );
}
