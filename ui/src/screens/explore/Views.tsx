import { FileDown, Hand, Lasso } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';

import { call, type Query } from '../../api';
import { SavedFigures } from '../../figure/SavedFigures';
import {
  attempt,
  Button,
  counted,
  exportFile,
  formatNumber,
  IconButton,
  Notes,
  openDialog,
  Tabs,
  useSize,
} from '../../kit';
import { useKind } from '../../state/workspace';
import { FacetPanel } from './FacetPanel';
import { GuidancePanel } from './GuidancePanel';
import { LeftOutDialog } from './LeftOutDialog';
import { MapPane, useExploreMap } from './MapPane';
import type { Linked } from './Pane';
import { Ribbons } from './Ribbons';
import { ShapePane, useShapes } from './ShapePane';
import { TimePane, useTimeline } from './TimePane';
import { useSelection } from './useSelection';
import { openViews, useSettings } from './useSettings';

const TABS = [
  ['facets', 'Facets'],
  ['guidance', 'Guidance'],
] as const;
const FORMATS = ['pdf', 'svg', 'png', 'csv'];

/** No ribbon leads to a view in which every record is unknown. */
const unlessEmpty = (marks: unknown[] = []) => (marks.length > 0 ? {} : { placed: [] });

/** The linked views of one query. `children` begin the toolbar. */
export function Views({ query, children }: { query: Query; children: ReactNode }) {
  const { mask, onSelect, selection, notes } = useSelection(query);
  const { singular, plural } = useKind(query.kind);
  const [tool, setTool] = useState<Linked['tool']>('lasso');
  const [tab, setTab] = useState<'facets' | 'guidance'>('facets');
  const board = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(board);
  const hasPictures = useKind('media').count > 0;
  const share = hasPictures ? 55 : 80;
  const [left, top] = [Math.round((width * share) / 100), Math.round(height * 0.63)];
  const { name, settings, change } = useSettings(query, selection);
  const map = useExploreMap(query, { width: left, height: top }, settings.extent, (moved) =>
    change((old) => ({ extent: moved(old.extent) })),
  );
  const shapes = useShapes(query, { width: width - left, height: top }, settings.open, (open) =>
    change(() => ({ open })),
  );
  const timeline = useTimeline(query, { width, height: height - top });
  const [linked, selected] = [{ mask, tool, onSelect }, mask.reduce((sum, one) => sum + one, 0)];
  const leftOut = shapes.reply.data?.left_out ?? [];

  const save = () =>
    exportFile('Export the views', name || 'Views', FORMATS, (path) =>
      call('export_figure', { figure: { picture: 'explore', settings }, path }),
    );
  return (
    <>
      <div className="pane">
        <div className="toolbar">
          {children}
          <span className="grow clip" role="status">
            {selected > 0 && `${formatNumber(selected)} selected of `}
            {counted(mask.length, singular, plural)}
          </span>
          <IconButton
            icon={Lasso}
            label="Drag to select"
            aria-pressed={tool === 'lasso'}
            onClick={() => setTool('lasso')}
          />
          <IconButton
            icon={Hand}
            label="Drag to move"
            aria-pressed={tool === 'move'}
            onClick={() => setTool('move')}
          />
          <Button icon={FileDown} onClick={() => attempt(save())}>
            Export…
          </Button>
        </div>
        <div
          ref={board}
          className={`views ${selected > 0 ? 'selecting' : ''}`}
          style={{ gridTemplate: `${top}px 1fr / ${share}% 1fr` }}
        >
          <MapPane map={map} {...linked} />
          <ShapePane shapes={shapes} {...linked} />
          <TimePane timeline={timeline} {...linked} />
          {selected > 0 && (
            <Ribbons
              mask={mask}
              map={{ ...map.pane, corner: [0, 0], ...unlessEmpty(map.reply.data?.marks) }}
              shapes={{ ...shapes.pane, corner: [left, 0] }}
              timeline={{ ...timeline.pane, corner: [0, top], ...unlessEmpty(timeline.reply.data?.blocks) }}
            />
          )}
        </div>
      </div>
      <aside className="side-panel explore-side stack" aria-label="Facets and guidance">
        <SavedFigures
          kind="explore"
          unsaved="New views"
          {...{ name, settings }}
          onOpen={openViews}
          onSaved={(name) => change(() => ({ name }))}
        />
        <Tabs label="Panel" value={tab} options={TABS} onChange={setTab} />
        {leftOut.length > 0 && (
          <button className="link" onClick={() => openDialog(<LeftOutDialog pictures={leftOut} />)}>
            {counted(leftOut.length, 'picture')} with no shape…
          </button>
        )}
        {tab === 'facets' ? (
          <FacetPanel query={query} {...linked} />
        ) : (
          <GuidancePanel query={query} {...linked} />
        )}
        <Notes tone="info" notes={notes} />
      </aside>
    </>
  );
}
