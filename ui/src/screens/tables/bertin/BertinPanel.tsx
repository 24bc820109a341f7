import { PenLine, X } from 'lucide-react';

import { type BertinSettings, call, type TableFigure, type TableSide, useDefaults } from '../../../api';
import { Ask, attempt, Button, counted, IconButton, openDialog, tell } from '../../../kit';
import { useReadOnly } from '../../../state/workspace';
import { Likeness } from '../NetworkPanel';
import { Amount, Pick } from '../settings';
import { PeriodPick } from '../SourcePanel';
import { changeFigure, changeSettings, takeStep } from '../store';
import { orderBy } from './OrderBar';

const change = (part: Partial<BertinSettings>) => changeSettings('matrix', part);

export function BertinPanel({ figure }: { figure: TableFigure }) {
  const { variant, symbol, scale, classes, held, clusters } = figure.matrix;
  const { view } = figure;
  const { unset } = useDefaults();
  const hasSymbols = variant === 'plain' || variant === 'symmetric';
  if (view === 'biplot') return <PeriodPick figure={figure} />;

  async function markClusters() {
    await orderBy(
      { ...figure, matrix: { ...figure.matrix, clusters: clusters ?? unset.clusters } },
      'cluster',
    );
    changeFigure({ view: 'matrix' });
  }
  return (
    <>
      <section aria-label="Marks">
        <h2 className="eyebrow">{view === 'matrix' ? 'Matrix' : 'Clusters'}</h2>
        <PeriodPick figure={figure} />
        <Pick
          label="Variant"
          value={variant}
          options={[
            ['plain', 'Reorderable matrix'],
            ['weighted', 'Weighted matrix'],
            ['battleship', 'Battleship curves'],
            ['symmetric', 'Symmetric: similarity'],
          ]}
          onChange={(next) =>
            change({
              variant: next,
              held: next === 'battleship' ? 'rows' : variant === 'battleship' ? null : held,
            })
          }
        />
        {variant === 'symmetric' && <Likeness figure={figure} />}
        {variant === 'plain' && (
          <Pick
            label="Scale"
            value={scale}
            options={[
              ['row', 'By row'],
              ['column', 'By column'],
              ['table', 'By table: as given'],
              ['shares', 'Shares of each row'],
            ]}
            onChange={(scale) => change({ scale })}
          />
        )}
        {view === 'matrix' && hasSymbols && (
          <>
            <Pick
              label="Marks"
              value={symbol}
              options={[
                ['bars', 'Bars'],
                ['circles', 'Circles'],
                ['squares', 'Squares'],
              ]}
              onChange={(symbol) => change({ symbol })}
            />
            <Pick<string>
              label="Sizes"
              value={String(classes ?? '')}
              options={[
                ['', 'Exact'],
                ...['2', '5', '10'].map((most) => [most, `Up to ${most} classes`] as const),
              ]}
              onChange={(most) => change({ classes: Number(most) || null })}
            />
          </>
        )}
        {view === 'matrix' && variant !== 'symmetric' && (
          <Pick<TableSide | ''>
            label="Hold"
            value={held ?? ''}
            options={[
              ['', 'Nothing'],
              ['rows', 'Rows in their order'],
              ['columns', 'Columns in their order'],
            ]}
            onChange={(side) => change({ held: side || null })}
          />
        )}
        {view === 'dendrogram' && (
          <>
            <Amount
              label="Clusters"
              usual={String(unset.clusters)}
              min={1}
              max={99}
              whole
              value={clusters}
              onChange={(clusters) => change({ clusters })}
            />
            <Button onClick={() => attempt(markClusters())}>Mark them in the matrix</Button>
          </>
        )}
      </section>
      {view === 'matrix' && <Groups figure={figure} />}
    </>
  );
}

function Groups({ figure }: { figure: TableFigure }) {
  const readOnly = useReadOnly();
  const { arrangement } = figure.matrix;
  const { groups } = arrangement;
  if (groups.length === 0) return null;

  function rename(index: number) {
    const run = (name: string) =>
      takeStep(`Name “${name}”`, {
        ...arrangement,
        groups: groups.map((group, at) => (at === index ? { ...group, name } : group)),
      });
    openDialog(
      <Ask title="Name the group" label="Name" initial={groups[index]?.name} action="Rename" run={run} />,
    );
  }
  function write(side: TableSide) {
    const run = async (field: string) =>
      tell((await call('write_groups', { figure, side, field })).notes.join(' '));
    const hint =
      'A new name adds a field. Where the lines are records, such as contexts, they get it; otherwise the records counted do.';
    openDialog(
      <Ask
        title={`Write the groups of ${side}`}
        label="Field"
        initial="Seriation group"
        hint={hint}
        action="Write"
        run={run}
      />,
    );
  }
  const sides = [...new Set(groups.map(({ side }) => side))];
  return (
    <section aria-label="Groups">
      <h2 className="eyebrow">Groups</h2>
      {groups.map(({ name, side, members }, index) => (
        <div key={index} className="row">
          <button className="link clip" title="Rename" onClick={() => rename(index)}>
            {name}
          </button>
          <span className="soft small grow clip">{counted(members.length, side.slice(0, -1))}</span>
          <IconButton
            icon={X}
            label={`Unmark ${name}`}
            onClick={() =>
              takeStep(`Unmark “${name}”`, { ...arrangement, groups: groups.filter((_, at) => at !== index) })
            }
          />
        </div>
      ))}
      {figure.source.query &&
        sides.map((side) => (
          <Button key={side} icon={PenLine} disabled={readOnly} onClick={() => write(side)}>
            Write {side} to a field…
          </Button>
        ))}
    </section>
  );
}
