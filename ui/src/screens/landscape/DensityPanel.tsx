import type { DensitySettings } from '../../api';
import { bind, type Change, Checkbox, Choice, type Options, Slider } from '../../kit';
import { Amount, Numbers } from './boxes';

const KERNELS = [
  ['polygon', 'Convex polygon'],
  ['ellipse', 'Ellipse'],
  ['circle', 'Circle at the centroid'],
] as const;
/** The slider runs from an eighth of the suggestion to eight times it. */
const DOUBLINGS = 3;

interface Props {
  density: DensitySettings;
  change: Change<DensitySettings>;
  suggested: number | undefined;
  /** The fields or columns of what is counted. */
  weights: Options<string>;
  periods: Options<string>;
}

export function DensityPanel({ density, change, suggested, weights, periods }: Props) {
  const { kernel, bandwidth, threshold } = density;
  return (
    <>
      <Choice label="Kernel" value={kernel} options={KERNELS} onChange={(kernel) => change({ kernel })} />
      {kernel === 'ellipse' && (
        <Amount
          label="Greatest ratio of the axes"

          {...bind(density, change, 'axis_ratio')}
        />
      )}
      <div className="two-columns">
        <Numbers
          label="Bandwidth (m)"
          count={[0, 1]}
          values={bandwidth === null ? [] : [bandwidth]}
          placeholder={suggested?.toString()}
          onChange={([typed]) => change({ bandwidth: typed ?? null })}
        />
        <Numbers
          label="Cell (m)"
          count={[0, 1]}
          values={density.cell === null ? [] : [density.cell]}
          placeholder="Automatic"
          onChange={([typed]) => change({ cell: typed ?? null })}
        />
      </div>
      {suggested !== undefined && (
        <div className="labelled">
          <Slider
            label="Narrower or wider"
            min={-DOUBLINGS}
            max={DOUBLINGS}
            value={Math.log2((bandwidth ?? suggested) / suggested) || 0}
            onChange={(doublings) =>
              change({ bandwidth: Number((suggested * 2 ** doublings).toPrecision(3)) })
            }
          />
          {bandwidth !== null && (
            <button className="link small" onClick={() => change({ bandwidth: null })}>
              Use the suggested {suggested} m
            </button>
          )}
        </div>
      )}
      <Slider
        label={`Hide below ${Math.round(threshold * 100)}% of one point’s peak`}
        min={0}
        max={2}
        value={threshold}
        onChange={(threshold) => change({ threshold })}
      />
      <div className="two-columns">
        <Choice
          label="Weight"
          value={density.weight}
          options={[['', 'Each counts 1'], ...weights]}
          onChange={(weight) => change({ weight })}
        />
        <Choice
          label="Side by side"
          value={density.periods}
          options={[['', 'One map'], ...periods]}
          onChange={(periods) => change({ periods })}
        />
      </div>
      <Checkbox
        label="Shade it as relief"

        {...bind(density, change, 'relief')}
      />
    </>
  );
}
