import { CircleCheck, FolderOpen, Network, Rows3 } from 'lucide-react';

import type { ImportReport, Kind } from '../../api';
import { attempt, Button, fileName, formatNumber } from '../../kit';
import { showRecords, showScreen, useKind, useKinds } from '../../state/workspace';
import { chooseImport, type Imported, startImport, useImporting } from './importing';
import { Warnings } from './Warnings';

export function Tally({ report }: { report: ImportReport }) {
  const kinds = useKinds();
  const plural = (wanted: Kind) => kinds.find(({ kind }) => kind === wanted)?.plural ?? wanted;
  const counts = [
    ['New', report.created],
    ['Updated', report.updated],
    ['Unchanged', report.unchanged],
    ['Skipped', report.skipped],
    ['New relations', report.relations],
    ['Not yet recorded', report.unrecorded],
    ...report.added
      .filter(({ kind }) => kind !== 'context')
      .map(({ kind, count }) => [`Also new ${plural(kind)}`, count] as const),
    ['New fields', report.new_fields.length],
  ] as const;
  return (
    <dl className="import-tally">
      {counts
        .filter(([, count], index) => count > 0 || index === 0)
        .map(([label, count]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{formatNumber(count)}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Finished({ imported: { path, report, kinds } }: { imported: Imported }) {
  const waiting = useImporting((importing) => importing.waiting);
  const isStratigraphy = kinds.some((kind) => kind === 'context' || kind === 'relation');
  const { kind, plural } = useKind(isStratigraphy ? 'context' : (kinds[0] ?? 'context'));
  const changed = report.created + report.updated > 0;
  return (
    <div className="pane import-finished">
      <div className="toolbar">
        <h1>Import</h1>
      </div>
      <div className="import-summary stack" role="status">
        <CircleCheck aria-hidden />
        <h2>
          {changed ? 'Imported' : 'Nothing was new in'} {fileName(path)}
        </h2>
        <Tally report={report} />
        {changed && <p className="soft">Undo takes back the whole import.</p>}
        <div className="row wrap">
          <Button look="primary" icon={Rows3} onClick={() => showRecords(kind, {})}>
            Show the {plural}
          </Button>
          {isStratigraphy && (
            <Button icon={Network} onClick={() => showScreen('matrix')}>
              Show the matrix
            </Button>
          )}
          <Button
            icon={FolderOpen}
            onClick={() => (waiting[0] ? startImport(waiting) : attempt(chooseImport()))}
          >
            {waiting[0] ? `Go on with ${fileName(waiting[0])}` : 'Import another file'}
          </Button>
        </div>
      </div>
      <Warnings report={report} named={kinds.length > 1} />
    </div>
  );
}
