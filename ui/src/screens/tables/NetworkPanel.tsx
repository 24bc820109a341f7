import { type NetworkSettings, type TableFigure, useDefaults } from '../../api';
import { bind, Checkbox } from '../../kit';
import { Amount, Pick, Setting } from './settings';
import type { PanelProps } from './SourcePanel';
import { changeSettings } from './store';

const change = (part: Partial<NetworkSettings>) => changeSettings('network', part);

/** How assemblages are compared, for a network and for its symmetric matrix. */
export function Likeness({ figure: { source, network } }: { figure: TableFigure }) {
  const { min_count } = useDefaults().unset;
  const comparesShares = network.measure === 'brainerd_robinson' && source.cells !== 'presence';
  return (
    <>
      <Pick
        label="Similarity"
        value={network.measure}
        options={[
          ['brainerd_robinson', 'Brainerd-Robinson'],
          ['jaccard', 'Jaccard (presence)'],
        ]}
        onChange={(measure) => change({ measure })}
      />
      <Amount
        label="Least total"
        usual={String(comparesShares ? min_count : 0)}

        {...bind(network, change, 'min_count')}
      />
    </>
  );
}

export function NetworkPanel({ figure, choices }: PanelProps) {
  const { kind, threshold, sources, on_map, colour, without_names } = figure.network;
  const isOfRecords = figure.source.file === null;
  const range = kind === 'projection' ? { max: 20, step: 1 } : { max: 1, step: 0.01 };
  return (
    <section aria-label="Network">
      <h2 className="eyebrow">Network</h2>
      <Pick
        label="Lines"
        value={kind}
        options={[
          ['similarity', 'Similarity'],
          ['two_mode', 'Two-mode'],
          ['projection', 'One-mode projection'],
          ['trees', 'Spanning trees'],
        ]}
        onChange={(kind) => change({ kind, threshold: null })}
      />
      <Likeness figure={figure} />
      {kind !== 'trees' && (
        <Pick
          label="Hide lines"
          value={threshold === null ? 'usual' : 'under'}
          options={[
            ['usual', kind === 'two_mode' ? 'None' : 'Under mini-max'],
            ['under', 'Under a threshold'],
          ]}
          onChange={(how) => change({ threshold: how === 'usual' ? null : kind === 'projection' ? 2 : 0.5 })}
        />
      )}
      {kind !== 'trees' && threshold !== null && (
        <Setting label={`Under ${threshold}`}>
          <input
            type="range"
            min={0}
            {...range}
            value={threshold}
            onChange={(event) => change({ threshold: event.target.valueAsNumber })}
          />
        </Setting>
      )}
      {isOfRecords && (
        <Pick
          label="Colour"
          value={colour}
          options={[['', 'Main column'], ...(choices?.groupings ?? [])]}
          onChange={(colour) => change({ colour })}
        />
      )}
      {(kind === 'similarity' || kind === 'projection') && (
        <Checkbox label="Columns as landmarks" value={sources} onChange={(sources) => change({ sources })} />
      )}
      {isOfRecords && (
        <Checkbox label="On the map" value={on_map} onChange={(on_map) => change({ on_map })} />
      )}
      <Checkbox
        label="Names"
        value={!without_names}
        onChange={(shown) => change({ without_names: !shown })}
      />
    </section>
  );
}
