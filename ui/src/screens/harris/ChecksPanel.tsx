import { ArrowUpDown, EyeOff, Trash2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';

import { call, type Cycle, type Matrix, type ProblemKind, type TracedRelation } from '../../api';
import {
  attempt,
  Button,
  counted,
  formatNumber,
  formatTime,
  IconButton,
  Notice,
  useFirstItems,
} from '../../kit';
import { openRecord, useReadOnly } from '../../state/workspace';

const KINDS: [ProblemKind, string][] = [
  ['across_sites', 'Relations between sites'],
  ['phase_order', 'Phases against the sequence'],
  ['date_order', 'Datings against the sequence'],
  ['unlikely_relation', 'Relations that do not fit their contexts'],
  ['fill_without_cut', 'Fills without a cut'],
  ['unrelated', 'Contexts with no relations'],
];
/** How many entries of a list show until more are asked for. */
const PAGE = 30;

type ShowChain = (chain: TracedRelation[]) => void;

export function ChecksPanel({ matrix, show }: { matrix: Matrix; show: ShowChain }) {
  const { cycles, self_links, set_aside, problems } = matrix;
  return (
    <div className="stack padded harris-checks">
      {matrix.faults === 0 && <Notice tone="info">Nothing contradicts the sequence.</Notice>}
      <List title="Loops" items={cycles} open>
        {(cycle) => <Loop key={cycle.review[0]?.id} cycle={cycle} show={show} />}
      </List>
      <List title="Related to themselves" items={self_links}>
        {(relation) => <Link key={relation.id} relation={relation} />}
      </List>
      {KINDS.map(([kind, title]) => (
        <List key={kind} title={title} items={problems.filter((problem) => problem.kind === kind)}>
          {({ record, message }) => (
            <li key={record.id + message}>
              <button type="button" className="link" onClick={() => openRecord(record)}>
                {record.number}
              </button>{' '}
              <span className="soft small">{message}</span>
            </li>
          )}
        </List>
      ))}
      <List title="Set aside" items={set_aside} open>
        {(relation) => <Link key={relation.id} relation={relation} aside />}
      </List>
    </div>
  );
}

interface ListProps<Item> {
  title: string;
  items: Item[];
  open?: boolean;
  children: (item: Item) => ReactNode;
}

function List<Item>({ title, items, open, children }: ListProps<Item>) {
  const [shown, more] = useFirstItems(items, PAGE);
  if (items.length === 0) return null;
  return (
    <details open={open}>
      <summary>
        {title} <span className="soft">{formatNumber(items.length)}</span>
      </summary>
      <ul>{shown.map(children)}</ul>
      {more}
    </details>
  );
}

function Loop({ cycle: { contexts, chains, review, fewest }, show }: { cycle: Cycle; show: ShowChain }) {
  return (
    <li className="harris-loop">
      <p className="soft small">
        {counted(contexts.length, 'context')} are caught. Changing {counted(review.length, 'relation')} frees
        them
        {fewest && review.length > 1 ? ', and no fewer will' : ''}.
      </p>
      {chains.map((chain) => (
        <div key={chain.at(-1)?.id}>
          <ol className="harris-chain" aria-label="The chain that contradicts itself">
            {chain.map((relation, index) => (
              <Link key={relation.id} relation={relation} suspect={index === chain.length - 1} />
            ))}
          </ol>
          <Button onClick={() => show(chain)}>Show in the matrix</Button>
        </div>
      ))}
    </li>
  );
}

function Link({
  relation,
  suspect,
  aside,
}: {
  relation: TracedRelation;
  suspect?: boolean;
  aside?: boolean;
}) {
  const { id, words, uncertain, author, time, ends } = relation;
  const disabled = useReadOnly();
  const turnable =
    ends[0] !== ends[1] && relation.relation !== 'same_as' && relation.relation !== 'contemporary_with';
  return (
    <li className={`harris-link ${suspect ? 'suspect' : ''}`}>
      <div className="grow">
        <p>
          {words}
          {uncertain && ' (uncertain)'}
        </p>
        <p className="soft small">{[author, time && formatTime(time)].filter(Boolean).join(', ')}</p>
        {suspect && <p className="small harris-bad">Not drawn. Review this first.</p>}
      </div>
      {turnable && (
        <IconButton
          icon={ArrowUpDown}
          label={`Turn round: ${words}`}
          disabled={disabled}
          onClick={() => attempt(call('turn_relation', { id }))}
        />
      )}
      <IconButton
        icon={aside ? Undo2 : EyeOff}
        label={`${aside ? 'Bring back' : 'Set aside'}: ${words}`}
        disabled={disabled}
        onClick={() => attempt(call('change_relation', { id, set_aside: !aside }))}
      />
      <IconButton
        icon={Trash2}
        label={`Remove: ${words}`}
        disabled={disabled}
        onClick={() => attempt(call('change_relation', { id, remove: true }))}
      />
    </li>
  );
}
