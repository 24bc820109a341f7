import { ArrowLeftRight } from 'lucide-react';

import {
  chooseFile,
  queries,
  read,
  type TableChoices,
  type TableFigure,
  type TableSide,
  type TableSource,
  useDefaults,
  useReply,
} from '../../api';
import { attempt, Checkbox, fileName, IconButton } from '../../kit';
import { FilterLink } from '../../shared/records/FilterLink';
import { kindOptions, queryOf, useKinds } from '../../state/workspace';
import { Amount, NONE, Pick, toggled } from './settings';
import { changeFigure, changeSettings, startAfresh, takeStep } from './store';

const TABLE_FILES = [{ name: 'Tables', extensions: ['csv', 'tsv', 'txt', 'xlsx', 'xls', 'ods'] }];
const SUM = 'sum:';

export async function chooseTable(): Promise<void> {
  const file = await chooseFile('Read a table', TABLE_FILES);
  if (!file) return;
  startAfresh((await read('defaults', {})).table, { file });
  await queries.invalidateQueries();
}

export interface PanelProps {
  figure: TableFigure;
  choices?: TableChoices;
}

/** What the table is made of. */
export function SourcePanel({ figure: { source, matrix }, choices }: PanelProps) {
  const kinds = useKinds().filter(({ count }) => count > 0);
  const { groupings = [], quantities = [] } = choices ?? {};
  const { file, query, cells } = source;
  const fresh = useDefaults().table;
  const change = (part: Partial<TableSource>) => changeFigure({ source: { ...source, ...part } });

  function swap() {
    change(file ? { transposed: !source.transposed } : { rows: source.columns, columns: source.rows });
    const { rows, columns, groups } = matrix.arrangement;
    const turned = groups.map((group) => ({
      ...group,
      side: group.side === 'rows' ? ('columns' as const) : ('rows' as const),
    }));
    if (rows.length + groups.length > 0)
      takeStep('Swap rows and columns', { rows: columns, columns: rows, groups: turned });
  }
  /** The order and groups of the old lines would be wrong for any new one of the same name. */
  function chooseSide(side: TableSide, field: string) {
    change({ [side]: field });
    const { arrangement } = matrix;
    const groups = arrangement.groups.filter((group) => group.side !== side);
    if (arrangement[side].length > 0 || groups.length < arrangement.groups.length)
      takeStep(`Other ${side}`, { ...arrangement, [side]: [], groups });
  }
  function chooseCells(value: string) {
    if (value.startsWith(SUM)) change({ cells: 'sum', sum: value.slice(SUM.length) });
    else if (value !== 'fields') change({ cells: value as TableSource['cells'] });
    else attempt(chooseNumberFields());
  }
  async function chooseNumberFields() {
    const { suggested } = await read('table_choices', { ...source, cells: 'fields', rows: '', fields: [] });
    changeFigure({ source: suggested });
  }
  const sums = quantities.map(([path, label]) => [SUM + path, `Sum of ${label}`] as const);
  return (
    <section aria-label="Table">
      <div className="row">
        <h2 className="eyebrow grow">Table</h2>
        {query && (
          <FilterLink query={query} className="small">
            Filter…
          </FilterLink>
        )}
        {file && (
          <button className="link small" onClick={() => void queries.invalidateQueries()}>
            Read it again
          </button>
        )}
        <IconButton
          icon={ArrowLeftRight}
          label="Swap rows and columns"
          disabled={cells === 'fields'}
          onClick={swap}
        />
      </div>
      <Pick<string>
        label="From"
        value={query?.kind ?? 'file'}
        options={[
          ...(file ? [['file', fileName(file)] as const] : []),
          ...kindOptions(kinds),
          ['choose', 'A file…'],
        ]}
        onChange={(from) =>
          from === 'choose' ? attempt(chooseTable()) : startAfresh(fresh, { query: queryOf(from, null) })
        }
      />
      {query && (
        <Pick
          label="Rows"
          value={source.rows}
          options={groupings}
          onChange={(field) => chooseSide('rows', field)}
        />
      )}
      {query && cells !== 'fields' && (
        <Pick
          label="Columns"
          value={source.columns}
          options={groupings}
          onChange={(field) => chooseSide('columns', field)}
        />
      )}
      <Pick<string>
        label="Cells"
        value={cells === 'sum' ? SUM + source.sum : cells}
        options={[
          ['count', file ? 'As given' : 'Count of records'],
          ['presence', 'Presence'],
          ...(query && quantities.length > 0 ? [['fields', 'Number fields'] as const, ...sums] : []),
        ]}
        onChange={chooseCells}
      />
      {cells === 'fields' && (
        <div className="field-ticks" role="group" aria-label="Number fields">
          {quantities.map(([path, label]) => (
            <Checkbox
              key={path}
              label={label}
              value={source.fields.includes(path)}
              onChange={(on) => change({ fields: toggled(source.fields, path, on) })}
            />
          ))}
        </div>
      )}
      {query && (
        <Pick
          label="Split by"
          value={source.period}
          options={[NONE, ...groupings]}
          onChange={(period) => {
            change({ period });
            changeSettings('matrix', { period: null });
          }}
        />
      )}
      {file && (
        <Pick<string>
          label="Blanks"
          value={String(source.blank_is_zero)}
          options={[
            ['null', 'Automatic'],
            ['true', 'Are zero'],
            ['false', 'Are missing'],
          ]}
          onChange={(value) => change({ blank_is_zero: value === 'null' ? null : value === 'true' })}
        />
      )}
      {file && /\.(xlsx?|ods)$/i.test(file) && (
        <Amount
          label="Sheet"
          usual="1"
          min={1}
          whole
          value={Number(source.sheet) || null}
          onChange={(sheet) => change({ sheet: sheet === null ? null : String(sheet) })}
        />
      )}
    </section>
  );
}

/** Which period a matrix or a ranking shows, if the table is split. */
export function PeriodPick({ figure: { source, matrix } }: PanelProps) {
  const periods = useReply('table_periods', source.period ? source : undefined).data;
  if (!source.period || !periods) return null;
  return (
    <Pick
      label="Period"
      value={matrix.period ?? ''}
      options={[['', 'All, as separate rows'], ...periods.map((period) => [period, period] as const)]}
      onChange={(period) => changeSettings('matrix', { period: period || null })}
    />
  );
}
