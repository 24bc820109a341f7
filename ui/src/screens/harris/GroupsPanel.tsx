import { ChevronDown, ChevronRight } from 'lucide-react';

import type { GroupLevel, MatrixGroup, MatrixSettings } from '../../api';
import { Button, Choice, formatNumber, type Options } from '../../kit';
import { showRecords } from '../../state/workspace';
import { type ChangeSettings, collapsing } from './settings';

const LEVELS: Options<GroupLevel | ''> = [
  ['', 'Each context'],
  ['subgroup', 'Each subgroup'],
  ['group', 'Each group'],
  ['phase', 'Each phase'],
];

interface GroupsPanelProps {
  groups: MatrixGroup[];
  settings: MatrixSettings;
  change: ChangeSettings;
}

/** The groups that have contexts here, each with its depth. Those inside a collapsed one are left out. */
function outlineOf(groups: MatrixGroup[]): [MatrixGroup, number][] {
  const inside = new Map<number | null, number[]>();
  groups.forEach(({ parent, contexts }, index) => {
    if (contexts > 0) inside.set(parent, [index, ...(inside.get(parent) ?? [])]);
  });
  // The list is taken from its end: groups that hold others come first.
  inside.get(null)?.sort((a, b) => Number(inside.has(a)) - Number(inside.has(b)));
  const rows: [MatrixGroup, number][] = [];
  const waiting = (inside.get(null) ?? []).map((index): [number, number] => [index, 0]);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [index, depth] = next;
    const group = groups[index];
    if (group) rows.push([group, depth]);
    if (!group?.collapsed)
      waiting.push(...(inside.get(index) ?? []).map((part): [number, number] => [part, depth + 1]));
  }
  return rows;
}

export function GroupsPanel({ groups, settings, change }: GroupsPanelProps) {
  const rows = outlineOf(groups);
  if (rows.length === 0) {
    return (
      <div className="stack padded">
        <p className="soft">
          No context here is in a group. Make groups and phases, and name one on each context’s form.
        </p>
        <Button onClick={() => showRecords('group')}>Go to the groups</Button>
      </div>
    );
  }
  return (
    <div className="stack padded">
      <Choice
        label="One box for"
        value={settings.level ?? ''}
        options={LEVELS}
        onChange={(level) => change({ level: level || null, collapse: [], expand: [] })}
      />
      <div>
        {rows.map(([{ id, label, contexts, collapsed }, depth]) => (
          <button
            key={id}
            type="button"
            className="side-item"
            style={{ paddingLeft: 4 + 14 * Math.min(depth, 6) }}
            title={label}
            aria-expanded={!collapsed}
            onClick={() => change(collapsing(settings, id, !collapsed))}
          >
            {collapsed ? <ChevronRight aria-hidden /> : <ChevronDown aria-hidden />}
            <span className="grow clip">{label}</span>
            <span className="soft small">{formatNumber(contexts)}</span>
          </button>
        ))}
      </div>
    </div>
  );
}
