import './location.css';

import { useRef, useState } from 'react';

import { call, type Geometry, type RecordRef, useReply } from '../../api';
import { type Extent, useMap } from '../../figure/useMap';
import { ALT, Dialog, RefusalNotice, Tabs, useSize } from '../../kit';
import { ShapeEditor, type Tool } from './ShapeEditor';

const TOOLS = [
  ['Point', 'Point'],
  ['LineString', 'Line'],
  ['Polygon', 'Area'],
] as const;
const HOW: Record<Tool, string> = {
  Point: 'Click to place the point.',
  LineString: 'Click along the line, and twice at its end.',
  Polygon: 'Click round the area, and on its first corner to close it.',
};

interface LocationDialogProps {
  record: RecordRef;
  text: string;
  /** Without it the map only shows. */
  onDrawn?: (text: string) => Promise<void>;
}

export function LocationDialog({ record, text, onDrawn }: LocationDialogProps) {
  const room = useRef<HTMLDivElement>(null);
  const [extent, setExtent] = useState<Extent | null>(null);
  const { data, error, isBusy, view, camera } = useMap(
    'draw_location_map',
    { id: record.id, text },
    useSize(room),
    extent,
    setExtent,
  );
  const [chosen, setTool] = useState<Tool>();
  const [drawn, setDrawn] = useState<Geometry>();
  const words = useReply('drawn_location', drawn && { geometry: drawn });
  const tool = chosen ?? TOOLS.find(([type]) => type === data?.own?.type)?.[0] ?? 'Point';
  const run = async () => drawn && onDrawn?.(await call('drawn_location', { geometry: drawn }));
  return (
    <Dialog
      title={`Location of ${record.kind} ${record.number}`}
      size="full"
      action={onDrawn && { label: 'Use this location', disabled: !words.data, run }}
      footer={<span className="grow soft clip">{words.data ?? text}</span>}
    >
      {onDrawn && (
        <div className="row location-tools">
          <Tabs label="What to draw" value={tool} options={TOOLS} onChange={setTool} />
          <span className="soft">
            {HOW[tool]} Drag a corner or an edge to move it, right-click or {ALT}-click a corner to remove it,
            drag the map to pan, and roll to zoom.
          </span>
        </div>
      )}
      <RefusalNotice refusal={error ?? words.error} />
      <div ref={room} className="location-map" aria-busy={isBusy}>
        {data && (
          <ShapeEditor
            key={tool}
            {...{ view, camera }}
            map={data.map}
            shape={drawn ?? data.own}
            tool={onDrawn && tool}
            onDrawn={setDrawn}
          />
        )}
      </div>
    </Dialog>
  );
}
