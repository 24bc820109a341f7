import './vnc.css';

import { useState } from 'react';

import { useDefaults, useReply, type VncMethod, type VncSettings, type VncStructure } from '../../api';
import type { Pair } from '../../figure/camera';
import { bind, Checkbox, Choice, type Options, Select } from '../../kit';
import { Amount, Numbers } from './boxes';
import { Designer } from './Designer';
import type { Part } from './useSettings';

const STRUCTURES: Options<VncStructure> = [
  ['uniform', 'Uniform'],
  ['bands', 'Bands'],
  ['gradient', 'Gradient'],
  ['wedges', 'Wedges'],
  ['mask', 'Painted mask'],
];
const METHODS: Options<VncMethod> = [
  ['mean', 'Mean'],
  ['prominence', 'Prominence'],
  ['min', 'Minimum'],
  ['max', 'Maximum'],
  ['range', 'Range'],
  ['rmse', 'Fit to expectation: global RMSE'],
  ['grouped-rmse', 'Fit to expectation: grouped RMSE'],
  ['group-min-mean', 'Group with the lowest mean'],
  ['group-max-mean', 'Group with the highest mean'],
  ['group-min-value', 'Group with the lowest value'],
  ['group-max-value', 'Group with the highest value'],
  ['group-min-range', 'Group with the least range'],
  ['group-max-range', 'Group with the greatest range'],
];
const FINE_CELLS = 91;
const BRUSHES = [...'123456789'].map((mark) => [mark, `Group ${mark}`] as const);

function groupsOf({ structure, bands, radius, wedges, mask }: VncSettings): number {
  const painted = Math.max(0, ...(mask.join('').match(/\d/g) ?? []).map(Number));
  const banded = bands.filter((limit) => limit < radius).length + 1;
  return { uniform: 1, bands: banded, gradient: 2, wedges: Math.min(wedges, 64), mask: painted }[structure];
}

/** With an expected value for each group that there now is, and something to see in a new structure. */
function completed(vnc: VncSettings, firstMask: string[]): VncSettings {
  const bands = vnc.bands.length > 0 ? vnc.bands : [vnc.radius / 2];
  const mask = vnc.mask.length > 0 ? vnc.mask : firstMask;
  const groups = groupsOf({ ...vnc, bands, mask });
  const expect = Array.from({ length: groups }, (_, at) => vnc.expect[at] ?? at % 2);
  const second_groups = vnc.second_groups.filter((group) => group <= groups && vnc.structure !== 'gradient');
  return { ...vnc, bands, mask, expect, second_groups };
}

export function VncPanel({
  settings: { vnc, raster },
  change,
  rasters,
}: Part & { rasters: Options<string> }) {
  const { first_mask } = useDefaults();
  const set = (part: Partial<VncSettings>) => change({ vnc: completed({ ...vnc, ...part }, first_mask) });
  const { structure, expect, second_groups, radius } = vnc;
  const across = structure === 'mask' ? Math.min(vnc.mask.length, 255) : FINE_CELLS;
  const design = useReply('neighbourhood_design', { settings: vnc, across }, { keepPrevious: true }).data;
  const [brush, setBrush] = useState('1');
  const isFit = vnc.method.endsWith('rmse');
  const names = structure === 'gradient' ? ['centre', 'rim'] : (design?.groups.map(([name]) => name) ?? []);

  function colourOf(group: number) {
    if (structure !== 'gradient') return design?.groups[group]?.[1] ?? 'none';
    const [[centre = 0, rim = 1], share] = [expect, group / ((design?.groups.length ?? 2) - 1)];
    return `hsl(212 55% ${92 - 62 * (centre + (rim - centre) * share)}%)`;
  }
  function paint([x, y]: Pair) {
    const mask = vnc.mask.map((row, at) => (at === y ? row.slice(0, x) + brush + row.slice(x + 1) : row));
    if (mask[y] !== vnc.mask[y]) set({ mask });
  }
  const groupRow = (name: string, at: number) => (
    <li key={at} className="row small">
      <span
        className="swatch"
        style={{
          background: colourOf(structure === 'gradient' ? at * ((design?.groups.length ?? 1) - 1) : at),
        }}
      />
      <span className="grow clip">{name}</span>
      {isFit && (
        <Amount
          label={`Expected in ${name}`}
          value={expect[at] ?? 0}
          onChange={(value) => set({ expect: expect.map((old, own) => (own === at ? value : old)) })}
        />
      )}
      {structure !== 'gradient' && structure !== 'uniform' && (
        <Select
          aria-label={`Raster of ${name}`}
          value={second_groups.includes(at + 1) ? 'B' : 'A'}
          options={[
            ['A', 'A'],
            ['B', 'B'],
          ]}
          onChange={(which) =>
            set({
              second_groups: [
                ...second_groups.filter((own) => own !== at + 1),
                ...(which === 'B' ? [at + 1] : []),
              ],
            })
          }
        />
      )}
    </li>
  );
  return (
    <>
      <Choice label="Method" options={METHODS} {...bind(vnc, set, 'method')} />
      <div className={structure === 'mask' ? 'stack' : 'two-columns'}>
        <div className={structure === 'mask' ? 'two-columns' : 'stack'}>
          <Choice
            label="Structure"
            value={structure}
            options={STRUCTURES}
            onChange={(structure) => set({ structure })}
          />
          <Amount
            label="Radius (m)"
            value={radius}
            onChange={(wider) =>
              set({
                radius: wider,
                bands:
                  wider > 0 && radius > 0
                    ? vnc.bands.map((limit) => Number(((limit * wider) / radius).toPrecision(4)))
                    : [],
              })
            }
          />
        </div>
        {design && (
          <Designer
            key={across}
            design={design}
            colourOf={colourOf}
            onPaint={structure === 'mask' ? paint : undefined}
          />
        )}
      </div>
      {structure === 'bands' && (
        <Numbers
          label="Bands end at (m)"
          count={[1, 63]}
          values={vnc.bands}
          onChange={(bands) => set({ bands })}
        />
      )}
      {structure === 'wedges' && (
        <div className="two-columns">
          <Amount
            label="Wedges"
            value={vnc.wedges}
            onChange={(count) => set({ wedges: Math.min(Math.max(Math.round(count), 1), 64) })}
          />
          <Amount label="First from (°)" {...bind(vnc, set, 'turn')} />
        </div>
      )}
      {structure === 'mask' && (
        <Choice
          label="Paint with"
          value={brush}
          options={[...BRUSHES, ['.', 'Eraser']]}
          onChange={setBrush}
        />
      )}
      {(isFit || structure !== 'uniform') && (
        <div className="labelled">
          <span>{isFit ? 'Groups and expected values' : 'Groups'}</span>
          <ul className="vnc-groups stack">{names.slice(0, groupsOf(vnc)).map(groupRow)}</ul>
        </div>
      )}
      <Choice
        label="Raster A"
        value={raster}
        options={[['', 'Views from, of the terrain'], ...rasters]}
        onChange={(raster) => change({ raster })}
      />
      {second_groups.length > 0 && (
        <Choice
          label="Raster B"
          value={vnc.second}
          options={[['', 'Views to, of the terrain'], ...rasters]}
          onChange={(second) => set({ second })}
        />
      )}
      <Checkbox
        label="Normalise from 0 to 1"

        {...bind(vnc, set, 'normalise')}
      />
      <Checkbox label="Trim the edges" {...bind(vnc, set, 'trim')} />
    </>
  );
}
