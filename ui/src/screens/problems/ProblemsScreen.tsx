import './problems.css';

import { CircleAlert, CircleCheck, Info, Trash2 } from 'lucide-react';
import { useState } from 'react';

import { type ProblemGroup, useReply } from '../../api';
import { deleteFigure } from '../../figure/SavedFigures';
import { Button, Empty, formatNumber, RefusalNotice, SideItem, useFirstItems } from '../../kit';
import { showHarrisChecks } from '../../state/harrisPanel';
import { openRecord, select, showScreen, useReadOnly, useSite, useWorkspace } from '../../state/workspace';

const AT_ONCE = 200;

/** Every flag in the project. Choosing one opens the field that repairs it. */
export function ProblemsScreen() {
  const { data, error } = useReply('check', { site: useSite() ?? undefined }, { keepPrevious: true });
  const [kind, setKind] = useState<string>();
  const groups = data?.groups ?? [];
  const shown = groups.find((group) => group.kind === kind) ?? groups[0];
  if (!shown) {
    return (
      <div className="pane">
        <div className="toolbar">
          <h1>Problems</h1>
        </div>
        <RefusalNotice refusal={error} />
        {data && (
          <Empty
            icon={CircleCheck}
            title="No problems"
            needs="Loops, numbers used twice and values that do not fit their field would be listed here."
          />
        )}
      </div>
    );
  }
  return (
    <div className="screen">
      <nav className="sidebar wide" aria-label="Kinds of problem">
        {[true, false].map((fault) => {
          const alike = groups.filter((group) => group.fault === fault);
          return (
            <div key={String(fault)} hidden={alike.length === 0}>
              <h2 className="eyebrow">{fault ? 'Faults' : 'Worth a look'}</h2>
              {alike.map((group) => (
                <SideItem
                  key={group.kind}
                  label={group.title}
                  icon={fault ? CircleAlert : Info}
                  detail={formatNumber(group.problems.length)}
                  current={group === shown}
                  onClick={() => setKind(group.kind)}
                />
              ))}
            </div>
          );
        })}
      </nav>
      <Group key={shown.kind} group={shown} />
    </div>
  );
}

function Group({ group: { kind: problemKind, title, repair, problems } }: { group: ProblemGroup }) {
  const [shown, more] = useFirstItems(problems, AT_ONCE);
  const selection = useWorkspace((workspace) => workspace.selection);
  const kind = problems[0]?.record.kind;
  const alike = [
    ...new Set(problems.filter(({ record }) => record.kind === kind).map(({ record }) => record.id)),
  ];
  const readOnly = useReadOnly();
  const areFigures = problemKind === 'unreadable_figure';
  const mendInMatrix = () => {
    useWorkspace.setState({ site: problems[0]?.record.site });
    showHarrisChecks();
  };
  return (
    <div className="pane">
      <div className="toolbar">
        <h1 className="grow clip">{title}</h1>
        {(problemKind === 'loop' || problemKind === 'self_link') && (
          <Button look="primary" onClick={mendInMatrix}>
            Mend in the matrix
          </Button>
        )}
        {['conflict', 'revived', 'duplicate'].includes(problemKind) && (
          <Button look="primary" onClick={() => showScreen('merge')}>
            Compare and settle
          </Button>
        )}
        {kind && !areFigures && alike.length > 1 && (
          <Button onClick={() => select(kind, alike)}>Select {formatNumber(alike.length)} records</Button>
        )}
      </div>
      <p className="problem-repair soft">{repair}</p>
      <div className="scroll">
        {shown.map(({ record, field, message }, index) =>
          areFigures ? (
            <div key={index} className="problem of-figure">
              <strong className="clip">{record.number}</strong>
              <span>{message}</span>
              <Button
                icon={Trash2}
                aria-label={`Delete ${record.number}`}
                disabled={readOnly}
                onClick={() => deleteFigure(record.number)}
              >
                Delete
              </Button>
            </div>
          ) : (
            <button
              key={index}
              className="list-line problem"
              aria-current={selection.length === 1 && selection[0] === record.id}
              onClick={() => openRecord(record, field ?? undefined)}
            >
              <strong className="clip">
                {record.kind} {record.number}
              </strong>
              <span>{message}</span>
            </button>
          ),
        )}
        {more}
      </div>
    </div>
  );
}
