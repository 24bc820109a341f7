import { Crosshair, FoldVertical, Link2, PinOff, UnfoldVertical } from 'lucide-react';

import { type DateLimit, type MatrixMember, type MatrixSettings, useDefaults } from '../../api';
import { Button, CTRL } from '../../kit';
import { openRecord } from '../../state/workspace';
import type { Chart } from './chart';
import type { BoxActions } from './gestures';
import { type ChangeSettings, collapsing } from './settings';

interface SelectionBarProps {
  chart: Chart;
  member: MatrixMember | undefined;
  actions: BoxActions;
  settings: MatrixSettings;
  change: ChangeSettings;
}

const MOST_NAMED = 6;

/** The selected box in words, which a screen reader speaks, and what can be done with it. */
export function SelectionBar({ chart, member, actions, settings, change }: SelectionBarProps) {
  const { reach } = useDefaults().unset;
  if (!member) {
    return (
      <div className="harris-bar soft">
        <p role="status">
          Click a box to edit it.
          {!actions.readOnly &&
            ' Drag it onto another to relate them, or to a free place to pin it there.'}{' '}
          {CTRL} and the wheel zoom.
        </p>
      </div>
    );
  }
  const { at, id } = member;
  const { groups, dates, limits, pinned } = chart.matrix;
  const [isGroup, group] = [chart.isGroup(at), groups[member.group ?? -1]];
  const folds = isGroup ? groups[group?.parent ?? -1] : group;
  const [earliest, latest, conflict] = dates[at] ?? [null, null, false];
  const beside = (words: string, side: 'up' | 'down') => {
    const isUncertain = (box: number) =>
      chart.routesOf(at).some(([later, earlier, , uncertain]) => uncertain && [later, earlier].includes(box));
    const labels = chart
      .neighbours(at, side)
      .map((box) => `${chart.boxes[box]?.label}${isUncertain(box) ? ' (uncertain)' : ''}`);
    const more = labels.length > MOST_NAMED ? ` and ${labels.length - MOST_NAMED} more` : '';
    return labels.length > 0 ? ` ${words} ${labels.slice(0, MOST_NAMED).join(', ')}${more}.` : '';
  };
  return (
    <div className="harris-bar">
      <div className="grow" role="status">
        <p className="clip">
          <strong>{chart.boxes[at]?.label}</strong>
          <span className="soft">
            {beside('Below', 'up')}
            {beside('Above', 'down')}
          </span>
        </p>
        <p className={`small ${conflict ? 'harris-bad' : 'soft'}`}>
          {conflict && 'These dates conflict. '}
          <Limit words="No earlier than" limit={limits[earliest ?? -1]} />
          <Limit words="No later than" limit={limits[latest ?? -1]} />
        </p>
      </div>
      {pinned.includes(at) && (
        <Button look="quiet" icon={PinOff} disabled={actions.readOnly} onClick={() => actions.pin(at, null)}>
          Unpin
        </Button>
      )}
      {folds && (
        <Button
          look="quiet"
          icon={FoldVertical}
          title={`Draw ${folds.label} as one box`}
          onClick={() => change(collapsing(settings, folds.id, true))}
        >
          Collapse
        </Button>
      )}
      {isGroup ? (
        <Button look="quiet" icon={UnfoldVertical} onClick={() => actions.open(at)}>
          Expand
        </Button>
      ) : (
        <>
          <Button
            look="quiet"
            icon={Crosshair}
            onClick={() => change({ focus: { context: id, reach: settings.focus?.reach ?? reach } })}
          >
            Focus
          </Button>
          <Button
            look="quiet"
            icon={Link2}
            title="R"
            disabled={actions.readOnly}
            onClick={() => actions.relate(at)}
          >
            Relate…
          </Button>
        </>
      )}
    </div>
  );
}

function Limit({ words, limit }: { words: string; limit: DateLimit | undefined }) {
  if (!limit) return null;
  return (
    <>
      {words}{' '}
      <button type="button" className="link" onClick={() => openRecord(limit.set_by)}>
        {limit.words}
      </button>
      .{' '}
    </>
  );
}
