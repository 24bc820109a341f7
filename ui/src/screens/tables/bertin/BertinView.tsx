import { TriangleAlert, ZoomIn, ZoomOut } from 'lucide-react';
import { useMemo, useState } from 'react';

import { type TableCells, type TableFigure, useDefaults, useReply } from '../../../api';
import { Legend } from '../../../figure/Legend';
import { attempt, counted, formatNumber, IconButton, RefusalNotice, useSize } from '../../../kit';
import { Footer, tellAll } from '../Footer';
import { arranged, takeStep, UNARRANGED } from '../store';
import { selectMembers, useSelectedMembers } from '../useFigure';
import { BertinCanvas } from './BertinCanvas';
import { layoutOf } from './layout';
import { Measures, setDraft } from './Measures';
import { arrangementOf, bandsOf, type Both, both, type Choice, NO_CHOICE, orderOf, placesOf } from './moves';
import { OrderBar } from './OrderBar';

const ZOOMS = [0.25, 0.4, 0.6, 1, 1.5, 2.2];
const WINDOW = { current: document.documentElement };
/** What the bars and the settings take of the window. */
const CHROME: Both<number> = [236, 352];
/** The side of the cell for which Rust draws the legend's sizes. */
const LEGEND_CELL = 20;
const HINT = 'Drag a name to move its line. Drag over cells to take a block, then drag the block.';

/** Only what the cells depend on, so that a step does not fetch them again. */
function unarranged(
  { source, matrix, network: { measure, min_count } }: TableFigure,
  fresh: TableFigure,
): TableFigure {
  return arranged(
    {
      ...fresh,
      source,
      matrix: { ...matrix, held: null, clusters: null },
      network: { ...fresh.network, measure, min_count },
    },
    UNARRANGED,
  );
}

export function BertinView({ figure }: { figure: TableFigure }) {
  const { data, error, isFetching } = useReply('table_cells', unarranged(figure, useDefaults().table), {
    keepPrevious: true,
  });
  if (error) return <RefusalNotice refusal={error} />;
  return data && <Editor figure={figure} cells={data} isBusy={isFetching} />;
}

function membersOf({ members }: TableCells, choice: Choice): number[] {
  const [rows, columns] = both((side) => [...choice[side]].flatMap((line) => members[side][line] ?? []));
  if (choice[0].size === 0 || choice[1].size === 0) return [...rows, ...columns];
  const inColumns = new Set(columns);
  return rows.filter((member) => inColumns.has(member));
}

function Editor({ figure, cells, isBusy }: { figure: TableFigure; cells: TableCells; isBusy: boolean }) {
  const { marks, colours } = cells;
  const { arrangement, held, variant } = figure.matrix;
  const isSymmetric = variant === 'symmetric';
  const [zoom, setZoom] = useState(ZOOMS.indexOf(1));
  // By the window and not the pane: selecting one record opens its form, and the cells must not shift for that.
  const { width, height } = useSize(WINDOW);

  const layout = useMemo(
    () => layoutOf(marks, [height - CHROME[0], width - CHROME[1]], ZOOMS[zoom] ?? 1),
    [marks, width, height, zoom],
  );
  // Places mean something only among the lines that they were chosen from.
  const names = useMemo(
    () => JSON.stringify(both((side) => bandsOf(marks, side).map(({ name }) => name))),
    [marks],
  );
  const [chosen, setChosen] = useState({ names, choice: NO_CHOICE });
  const choice = chosen.names === names ? chosen.choice : NO_CHOICE;

  const order = useMemo((): Both<number[]> => {
    const rows = orderOf(marks.rows, held === 'rows' && !isSymmetric ? [] : arrangement.rows);
    return [rows, isSymmetric ? rows : orderOf(marks.columns, held === 'columns' ? [] : arrangement.columns)];
  }, [marks, arrangement, held, isSymmetric]);
  function constrained([rows, columns]: Both<number[]>): Both<number[]> {
    if (isSymmetric)
      return both(() => (rows.some((line, place) => line !== order[0][place]) ? rows : columns));
    return [held === 'rows' ? order[0] : rows, held === 'columns' ? order[1] : columns];
  }
  const groups = useMemo(
    () =>
      arrangement.groups.map(({ name, side: named, members }, index) => {
        const side = named === 'rows' ? (0 as const) : (1 as const);
        return {
          name,
          side,
          colour: colours[index % colours.length] ?? '',
          lines: new Set(placesOf(bandsOf(marks, side), members)),
        };
      }),
    [arrangement, marks, colours],
  );
  const selected = useSelectedMembers(figure.source.query);
  const lit = useMemo(
    (): Choice =>
      both(
        (side) =>
          new Set(
            cells.members[side].flatMap((members, line) =>
              members.some((member) => selected[member]) ? [line] : [],
            ),
          ),
      ),
    [cells, selected],
  );
  const measured = useReply('measure_table', figure, { keepPrevious: true }).data;
  const contradicting = useMemo(() => new Set(measured?.contradictions.flat()), [measured]);

  function onChoose(choice: Choice, done: boolean) {
    setChosen({ names, choice });
    const behind: Choice = isSymmetric ? [new Set([...choice[0], ...choice[1]]), new Set()] : choice;
    if (done && !isBusy) attempt(selectMembers(figure.source.query, membersOf(cells, behind)));
  }
  const onMove = (label: string, next: Both<number[]>) =>
    takeStep(label, arrangementOf(marks, constrained(next), arrangement));
  const contradictions =
    measured?.contradictions.map(([later, earlier]) => `${later} is later than ${earlier}.`) ?? [];
  return (
    <>
      <OrderBar {...{ figure, marks, order, choice, onMove }} />
      <div className="table-frame" aria-busy={isBusy}>
        <BertinCanvas
          {...{ cells, layout, order, choice, groups, lit, contradicting, constrained, onChoose }}
          onDraft={(draft) => setDraft(draft && arrangementOf(marks, draft, arrangement))}
          onMove={(next) => onMove('Move', next)}
        />
      </div>
      <div className="bertin-foot">
        <Legend
          legend={cells.legend}
          inline
          stretch={[layout.cell[1] / LEGEND_CELL, layout.cell[0] / LEGEND_CELL]}
        />
        <Measures figure={figure} />
      </div>
      <Footer hint={HINT} notes={cells.notes}>
        {measured && measured.contradicted > 0 && (
          <button
            className="row contradicted"
            onClick={() => tellAll('The stratigraphy says otherwise', contradictions)}
          >
            <TriangleAlert aria-hidden />
            Contradicts {formatNumber(measured.contradicted)} of{' '}
            {counted(measured.relations, 'stratigraphic relation')}
          </button>
        )}
        <IconButton
          icon={ZoomOut}
          label="Smaller cells"
          disabled={zoom === 0}
          onClick={() => setZoom(zoom - 1)}
        />
        <IconButton
          icon={ZoomIn}
          label="Larger cells"
          disabled={zoom === ZOOMS.length - 1}
          onClick={() => setZoom(zoom + 1)}
        />
      </Footer>
    </>
  );
}
