import './import.css';

import { FileInput, FolderOpen, Lock } from 'lucide-react';
import { useState } from 'react';

import { type ImportPreview, type ImportRequest, type ImportWarning, useReply } from '../../api';
import { useReadOnly } from '../../state/workspace';
import {
  attempt,
  Button,
  capitalised,
  counted,
  Empty,
  fileName,
  RefusalNotice,
  Select,
  Tabs,
} from '../../kit';
import { Choices } from './Choices';
import { Columns } from './Columns';
import { DatabaseTables } from './DatabaseTables';
import { Finished, Tally } from './Finished';
import { chooseImport, runImport, useImporting } from './importing';
import { PreviewGrid } from './PreviewGrid';
import { Questions } from './Questions';
import { Warnings } from './Warnings';

/** Shows a file's rows as the records that they will be, and asks what the file leaves open. */
export function ImportScreen() {
  const { request, done } = useImporting();
  const readOnly = useReadOnly();
  if (done) return <Finished imported={done} />;
  if (request && !readOnly) return <Preparing key={request.path} request={request} />;
  return (
    <div className="pane">
      <div className="toolbar">
        <h1>Import</h1>
      </div>
      {readOnly ? (
        <Empty icon={Lock} title="The project is read-only" needs="Work on a copy to import into it." />
      ) : (
        <Empty
          icon={FileInput}
          title="Bring in what you have"
          needs="A spreadsheet or CSV of any kind of record, a whole database, plans from a GIS, or a matrix from another program. You see the records before anything changes. You can also drop a file on the window."
        >
          <Button look="primary" icon={FolderOpen} onClick={() => attempt(chooseImport())}>
            Choose a file
          </Button>
        </Empty>
      )}
    </div>
  );
}

function Preparing({ request }: { request: ImportRequest }) {
  const running = useImporting((importing) => importing.running);
  const reply = useReply('preview_import', running ? undefined : request);
  // The last preview stays on show while the next is made, and under a choice that is refused.
  const [last, setLast] = useState<ImportPreview>();
  if (reply.data && reply.data !== last) setLast(reply.data);
  const preview = reply.data ?? last;
  const [place, setPlace] = useState(0);
  // A database's tables change places when one is given another kind, so they go by name.
  const [named, setNamed] = useState<string>();
  const [chosenView, setView] = useState<'tables' | 'columns' | 'rows'>();
  const [aim, setAim] = useState<ImportWarning>();
  const tables = preview?.tables ?? [];
  const table = tables.find(({ name, prefix }) => prefix && name === named) ?? tables[place] ?? tables[0];
  const ofDatabase = preview?.report.tables ?? [];
  const view = chosenView ?? (ofDatabase.length > 0 ? 'tables' : 'columns');
  const rows = tables.reduce((sum, { row_count }) => sum + row_count, 0);
  const current = reply.data !== undefined && !reply.isFetching;
  const asking = preview?.questions.some(({ required }) => required) ?? false;
  const kinds = tables.flatMap(({ kind }) => kind ?? []);

  function showTable(wanted: string) {
    setNamed(wanted);
    setView((shown) => (shown === 'rows' ? shown : 'columns'));
  }

  function show(warning: ImportWarning) {
    const holder = tables.findIndex(({ name }) => name === warning.sheet);
    if (holder >= 0) {
      setPlace(holder);
      setNamed(warning.sheet);
    }
    setView(warning.row === null ? 'columns' : 'rows');
    setAim({ ...warning });
  }

  return (
    <div className="pane">
      <div className="toolbar">
        <h1 className="clip" title={request.path}>
          {fileName(request.path)}
        </h1>
        <span className="soft grow clip" role="status">
          {preview ? `${preview.format} · ${counted(rows, 'row')}` : !reply.error && 'Reading…'}
        </span>
        <Button icon={FolderOpen} disabled={running} onClick={() => attempt(chooseImport())}>
          Choose another file
        </Button>
        <Button
          look="primary"
          icon={FileInput}
          disabled={!current || asking}
          aria-busy={running}
          title={asking ? 'Answer the question first' : undefined}
          onClick={() => attempt(runImport(request, kinds))}
        >
          {preview ? `Import ${counted(rows, 'row')}` : 'Import'}
        </Button>
      </div>
      <div className="screen">
        {preview && table && (
          <section className="sidebar wide import-choices" aria-label="How to read the file">
            <Choices request={request} preview={preview} table={table} />
            {!asking && (
              <div className="stack">
                <h2 className="eyebrow">
                  {preview.partial ? 'The first rows would give' : 'This would give'}
                </h2>
                <Tally report={preview.report} />
              </div>
            )}
          </section>
        )}
        <div className="pane" aria-busy={!current && !reply.error}>
          <RefusalNotice refusal={reply.error} />
          {preview && (
            <>
              <Questions questions={preview.questions} disabled={!current} />
              {tables.length > 1 && ofDatabase.length === 0 && table && (
                <Tabs
                  label="Parts of the file"
                  value={String(tables.indexOf(table))}
                  options={tables.map(({ name }, index) => [String(index), capitalised(name)] as const)}
                  onChange={(index) => setPlace(Number(index))}
                />
              )}
              <Tabs
                label="View"
                value={view}
                options={[
                  ...(ofDatabase.length > 0 ? [['tables', 'Tables'] as const] : []),
                  ['columns', 'Columns'],
                  ['rows', 'Rows'],
                ]}
                onChange={setView}
              />
              {view !== 'tables' && table && ofDatabase.length > 1 && (
                <div className="row padded">
                  <Select
                    aria-label="Table"
                    value={table.name}
                    options={ofDatabase
                      .filter(({ kind }) => kind)
                      .map(({ name, label }) => [name, label] as const)}
                    onChange={showTable}
                  />
                </div>
              )}
              {view === 'tables' || !table ? (
                <DatabaseTables request={request} tables={ofDatabase} onShow={showTable} />
              ) : view === 'columns' ? (
                <Columns request={request} table={table} />
              ) : (
                <PreviewGrid request={request} table={table} warnings={preview.report.warnings} aim={aim} />
              )}
              <Warnings report={preview.report} named={tables.length > 1} onShow={show} />
            </>
          )}
        </div>
      </div>
    </div>
  );
}
