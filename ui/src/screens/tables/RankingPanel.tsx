import { ArrowDown, ArrowUp } from 'lucide-react';

import { type RankingSettings, useDefaults, useReply } from '../../api';
import { bind, Checkbox, formatNumber, IconButton } from '../../kit';
import { AmountBox, Setting, toggled } from './settings';
import { type PanelProps, PeriodPick } from './SourcePanel';
import { changeSettings } from './store';

const change = (part: Partial<RankingSettings>) => changeSettings('ranking', part);

export function RankingPanel({ figure }: PanelProps) {
  const { source, matrix, ranking } = figure;
  const { table: fresh, unset } = useDefaults();
  const asked = { ...fresh, source, ranking, matrix: { ...fresh.matrix, period: matrix.period } };
  const criteria = useReply('rank_table', asked, { keepPrevious: true }).data?.criteria ?? [];
  const weights = new Map(Object.entries(ranking.weights));
  const spread = ranking.spread ?? unset.spread;

  function weigh(name: string, weight: number | null) {
    const others = [...weights].filter(([other]) => other !== name);
    change({ weights: Object.fromEntries(weight === null ? others : [...others, [name, weight]]) });
  }
  return (
    <section aria-label="Criteria">
      <h2 className="eyebrow">Criteria and weights</h2>
      <PeriodPick figure={figure} />
      <Checkbox
        label="Bring each to 0–1 first"

        {...bind(ranking, change, 'rescale')}
      />
      <Setting label={`Vary ±${Math.round(spread * 100)}%`}>
        <input
          type="range"
          min={0}
          max={1}
          step={0.05}
          value={spread}
          onChange={(event) => change({ spread: event.target.valueAsNumber })}
        />
      </Setting>
      {criteria.map(({ name, tipping }) => {
        const isLess = ranking.less_is_better.includes(name);
        return (
          <div key={name} className="criterion">
            <span className="clip" title={name}>
              {name}
              <span
                className="soft small clip"
                title={tipping ? `${tipping[1]} draws level with the leader at this weight.` : undefined}
              >
                {tipping
                  ? `At ${formatNumber(Math.round(tipping[0] * 100) / 100)}: ${tipping[1]}`
                  : 'The leader holds'}
              </span>
            </span>
            <IconButton
              icon={isLess ? ArrowDown : ArrowUp}
              label={`${name}: ${isLess ? 'less' : 'more'} is better`}
              onClick={() => change({ less_is_better: toggled(ranking.less_is_better, name, !isLess) })}
            />
            <AmountBox
              label={`Weight of ${name}`}
              usual="1"
              value={weights.get(name) ?? null}
              onChange={(weight) => weigh(name, weight)}
            />
          </div>
        );
      })}
    </section>
  );
}
