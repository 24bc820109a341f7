import { type ChartKind, type ChartSettings, useDefaults } from '../../api';
import { bind, Checkbox, type Options } from '../../kit';
import { Amount, NONE, Pick } from './settings';
import type { PanelProps } from './SourcePanel';
import { changeSettings } from './store';

type Role = 'category' | 'series' | 'third' | 'row_groups' | 'column_groups' | 'x' | 'y' | 'size';

/** Each chart's name, and what it calls the fields that it takes. */
const CHARTS: Record<ChartKind, [string, Partial<Record<Role, string>>]> = {
  bar: ['Bars', { category: 'Bars' }],
  stacked: ['Stacked bars', { category: 'Bars', series: 'Colour' }],
  pie: ['Pie', { category: 'Slices' }],
  histogram: ['Histogram', { x: 'Value', series: 'Colour' }],
  dot_plot: ['Dot plot', { category: 'Lines', series: 'Dots' }],
  scatter: ['Scatter with glyphs', { x: 'X', y: 'Y', series: 'Colour', third: 'Shape', size: 'Size' }],
  map: ['Map', { category: 'Places', series: 'Colour' }],
  blocks: ['Proportional blocks', { category: 'First band', series: 'Second', third: 'Third' }],
  dot_table: [
    'Grouped dot table',
    {
      category: 'Down',
      series: 'Across',
      third: 'Colour',
      row_groups: 'Row groups',
      column_groups: 'Col. groups',
    },
  ],
};
/** Stands for null in a menu: the field follows the table's. */
const USUAL = '\u{1}';

const change = (part: Partial<ChartSettings>) => changeSettings('chart', part);

export function ChartPanel({ figure: { chart, source }, choices }: PanelProps) {
  const { groupings = [], quantities = [] } = choices ?? {};
  const { bins } = useDefaults().unset;
  const isOfQuantities = chart.kind === 'histogram' || chart.kind === 'scatter';
  const fields: Options<string> =
    source.cells === 'fields' && !isOfQuantities
      ? [['columns', 'The number fields'], ...groupings]
      : groupings.filter(([path]) => !(source.file && isOfQuantities && path === 'columns'));
  const optionsOf = (role: Role): Options<string> => {
    if (role === 'x' || role === 'y') return [[USUAL, 'Automatic'], ...quantities];
    if (role === 'category')
      return [[USUAL, chart.kind === 'pie' ? 'Table’s columns' : 'Table’s rows'], ...fields];
    if (role === 'series') return [[USUAL, 'Table’s columns'], NONE, ...fields];
    return [NONE, ...(role === 'size' ? quantities : fields)];
  };
  const pick = (key: Role | 'across' | 'down', label: string, options: Options<string>) => (
    <Pick
      key={key}
      label={label}
      value={chart[key] ?? USUAL}
      options={options}
      onChange={(field) => change({ [key]: field === USUAL ? null : field })}
    />
  );
  const kinds = Object.entries(CHARTS).map(([kind, [name]]) => [kind as ChartKind, name] as const);
  return (
    <>
      <section aria-label="Chart">
        <h2 className="eyebrow">Chart</h2>
        <Pick
          label="Type"
          value={chart.kind}
          options={kinds.filter(([kind]) => kind !== 'map' || !source.file)}
          onChange={(kind) => change({ kind })}
        />
        {Object.entries(CHARTS[chart.kind][1]).map(([role, label]) =>
          pick(role as Role, label, optionsOf(role as Role)),
        )}
        {chart.kind === 'histogram' && (
          <Amount
            label="Most bins"
            usual={String(bins)}
            min={2}
            max={200}
            whole

            {...bind(chart, change, 'bins')}
          />
        )}
        {chart.kind !== 'scatter' && (
          <Checkbox
            label="Relative: show shares"

            {...bind(chart, change, 'relative')}
          />
        )}
      </section>
      <section aria-label="Small multiples">
        <h2 className="eyebrow">Small multiples</h2>
        {pick('across', 'By', [
          [USUAL, source.period ? 'Table’s split' : 'None'],
          ...(source.period || chart.across === '' ? [NONE] : []),
          ...fields,
        ])}
        {pick('down', 'And by', [NONE, ...fields])}
      </section>
    </>
  );
}
