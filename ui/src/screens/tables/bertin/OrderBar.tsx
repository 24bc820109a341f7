import { ArrowDownUp, Redo2, Tag, Undo2 } from 'lucide-react';
import { useState } from 'react';

import { type Bertin, call, type OrderMethod, type TableFigure } from '../../../api';
import { Ask, attempt, Button, IconButton, openDialog, tell } from '../../../kit';
import { goToStep, takeStep, useTable } from '../store';
import { bandsOf, type Both, both, type Choice, namesOf, reversed } from './moves';

const METHODS: [OrderMethod, string, string][] = [
  ['ca', 'Correspondence', 'by the first axis of a correspondence analysis'],
  ['order', 'Least disorder', 'so that neighbouring cells differ least'],
  ['association', 'Association', 'so that the marks lie along the diagonal, with the greatest gamma'],
  ['cluster', 'Clustering', 'by the leaves of the dendrogram'],
];

/** Orders the whole matrix, or the lines that are named, as one step. */
export async function orderBy(
  figure: TableFigure,
  method: OrderMethod,
  [rows, columns]: Both<string[]> = [[], []],
): Promise<void> {
  const found = await call('order_table', { figure, method, rows, columns });
  const label = METHODS.find(([known]) => known === method)?.[1] ?? method;
  const kept = figure.matrix.arrangement.groups.filter(
    (group) => found.groups.length === 0 || !/^Cluster \d+$/.test(group.name),
  );
  takeStep(label, { rows: found.rows, columns: found.columns, groups: [...kept, ...found.groups] });
  const blocks = found.notes.find((note) => note.includes('blocks'));
  if (blocks) tell(blocks);
}

interface OrderBarProps {
  figure: TableFigure;
  marks: Bertin;
  order: Both<number[]>;
  choice: Choice;
  onMove: (label: string, order: Both<number[]>) => void;
}

export function OrderBar({ figure, marks, order, choice, onMove }: OrderBarProps) {
  const { steps, at } = useTable();
  const [isBusy, setBusy] = useState(false);
  const chosen = both((side) =>
    namesOf(
      bandsOf(marks, side),
      order[side].filter((line) => choice[side].has(line)),
    ),
  );
  // One line has no order of its own, so a mere click leaves the buttons to the whole.
  const isPart = chosen.some((names) => names.length > 1);
  const { arrangement } = figure.matrix;

  function run(method: OrderMethod) {
    setBusy(true);
    const plain = { ...figure, matrix: { ...figure.matrix, clusters: null } };
    attempt(orderBy(plain, method, isPart ? chosen : undefined).finally(() => setBusy(false)));
  }
  function mark(name: string) {
    const sides = (['rows', 'columns'] as const).flatMap((side, index) => {
      const members = chosen[index] ?? [];
      const known =
        arrangement.groups.find((group) => group.name === name && group.side === side)?.members ?? [];
      return members.length > 0 ? [{ name, side, members: [...new Set([...known, ...members])] }] : [];
    });
    // A line is in one group at most.
    const others = arrangement.groups.map((group) => {
      const taken = sides.find(({ side }) => side === group.side)?.members ?? [];
      return { ...group, members: group.members.filter((member) => !taken.includes(member)) };
    });
    takeStep(`Mark “${name}”`, {
      ...arrangement,
      groups: [...others.filter(({ members }) => members.length > 0), ...sides],
    });
  }
  const hint = 'The name of a group that there is adds to it.';
  return (
    <div className="toolbar order-bar">
      <span className="soft small lead">Order {isPart ? 'the selection' : 'all'} by</span>
      <div className="joined">
        {METHODS.map(([method, label, about]) => (
          <Button
            key={method}
            title={`Order ${isPart ? 'the selection' : 'all'}: ${about}`}
            disabled={isBusy}
            onClick={() => run(method)}
          >
            {label}
          </Button>
        ))}
      </div>
      <span className="grow" />
      <IconButton
        icon={ArrowDownUp}
        label={isPart ? 'Reverse the selection' : 'Reverse all'}
        onClick={() =>
          onMove(
            'Reverse',
            both((side) => reversed(order[side], isPart ? choice[side] : new Set(order[side]))),
          )
        }
      />
      <IconButton
        icon={Tag}
        label="Mark as a group"
        disabled={chosen.flat().length === 0}
        onClick={() =>
          openDialog(<Ask title="Mark as a group" label="Name" hint={hint} action="Mark" run={mark} />)
        }
      />
      <IconButton
        icon={Undo2}
        label={`Step back${at > 0 ? `: ${steps[at]?.label}` : ''}`}
        disabled={at === 0}
        onClick={() => goToStep(at - 1)}
      />
      <IconButton
        icon={Redo2}
        label="Step forward"
        disabled={at === steps.length - 1}
        onClick={() => goToStep(at + 1)}
      />
    </div>
  );
}
