import type { SightSettings } from '../../api';
import { bind, Checkbox, counted } from '../../kit';
import { Amount, Numbers } from './boxes';
import type { Part } from './useSettings';

export function SightPanel({ settings: { sight }, change }: Part) {
  const set = (part: Partial<SightSettings>) => change({ sight: { ...sight, ...part } });
  return (
    <>
      <div className="two-columns">
        <Amount label="Observer (m)" {...bind(sight, set, 'observer')} />
        <Amount label="Target (m)" {...bind(sight, set, 'target')} />
        <Amount label="View radius (m)" {...bind(sight, set, 'radius')} />
        {!sight.flat && (
          <Amount
            label="Refraction"

            {...bind(sight, set, 'refraction')}
          />
        )}
      </div>
      <Checkbox
        label="Curvature and refraction"
        value={!sight.flat}
        onChange={(curved) => set({ flat: !curved })}
      />
    </>
  );
}

export function Observers({ settings: { observers }, change }: Part) {
  return (
    <>
      <Numbers
        label="Observer at (east, north)"
        count={[2, 2]}
        values={observers.at(-1) ?? []}
        placeholder="Every site looks"
        hint="Click the map to stand there. Shift adds another."
        onChange={([east = 0, north = 0]) =>
          change({ observers: [...observers.slice(0, -1), [east, north]] })
        }
      />
      {observers.length > 0 && (
        <p className="soft small">
          {counted(observers.length, 'observer')}.{' '}
          <button className="link" onClick={() => change({ observers: [] })}>
            Look from every site instead
          </button>
        </p>
      )}
    </>
  );
}

/** For a result that the sites can be tested against. */
export function TestPanel({ settings, change }: Part) {
  const whole = (value: number) => Math.min(Math.abs(Math.round(value)), 2 ** 32 - 1);
  return (
    <>
      <Checkbox
        label="Map the quartiles"

        {...bind(settings, change, 'quartiles')}
      />
      <div className="two-columns">
        <Amount
          label="Random sets"
          value={settings.random_sets}
          onChange={(sets) => change({ random_sets: whole(sets) })}
        />
        <Amount label="Seed" value={settings.seed} onChange={(seed) => change({ seed: whole(seed) })} />
      </div>
    </>
  );
}
