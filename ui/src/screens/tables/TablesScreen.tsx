import './tables.css';

import { ChartNoAxesColumn, FileDown } from 'lucide-react';
import { useEffect } from 'react';

import { call, type TableFigure, type TableView, useDefaults, useReply } from '../../api';
import { SavedFigures, useSavedFigures } from '../../figure/SavedFigures';
import { attempt, Button, Empty, exportFile, type Options, Tabs } from '../../kit';
import { adoptQuery, isFiltered, showScreen } from '../../state/workspace';
import { BertinPanel } from './bertin/BertinPanel';
import { BertinView } from './bertin/BertinView';
import { ChartPanel } from './ChartPanel';
import { NetworkPanel } from './NetworkPanel';
import { PictureView } from './PictureView';
import { RankingPanel } from './RankingPanel';
import { chooseTable, SourcePanel } from './SourcePanel';
import { changeFigure, openFigure, useTable } from './store';
import { isOnMap, TableMap } from './TableMap';
import { useFigure } from './useFigure';

const VIEWS: Options<TableView> = [
  ['matrix', 'Reorder'],
  ['biplot', 'Biplot'],
  ['dendrogram', 'Clusters'],
  ['network', 'Network'],
  ['chart', 'Chart'],
  ['ranking', 'Ranking'],
];

export function TablesScreen() {
  const saved = useSavedFigures('table');
  const fresh = useDefaults().table;
  const own = useTable((table) => table.figure);
  useEffect(() => {
    if (own || !saved) return;
    // One with a filter would change the filter of every screen unasked.
    const first = saved.find(
      ({ settings: { source } }) => source.query && !source.query.site && !isFiltered(source.query),
    );
    openFigure(first?.name ?? '', first?.settings ?? fresh);
  }, [own, saved, fresh]);
  const revision = useReply('revision', {}).data;
  useEffect(() => {
    if (revision !== undefined && revision !== useTable.getState().revision)
      useTable.setState({ revision, stepped: false });
  }, [revision]);
  return own && <Tables own={own} fresh={fresh} />;
}

function exportFigure(figure: TableFigure) {
  const formats = ['pdf', 'svg', 'png', 'csv', ...(figure.view === 'network' ? ['graphml'] : [])];
  return exportFile('Export', useTable.getState().name || figure.view, formats, async (path) => ({
    notes: (await call('export_table', { figure, path })).notes.slice(-2),
  }));
}

function Tables({ own, fresh }: { own: TableFigure; fresh: TableFigure }) {
  const { figure, choices, isEmpty } = useFigure(own);
  const name = useTable((table) => table.name);
  const { view } = own;
  function open(chosen: string, saved?: TableFigure) {
    if (saved?.source.query) adoptQuery(saved.source.query);
    openFigure(chosen, saved ?? fresh);
  }
  const View = view === 'matrix' ? BertinView : isOnMap(own) ? TableMap : PictureView;
  if (isEmpty) {
    return (
      <div className="screen">
        <Empty
          icon={ChartNoAxesColumn}
          title="Nothing to count yet"
          needs="A table needs records, such as finds with a context and a type, or a file of counts."
        >
          <Button onClick={() => showScreen('import')}>Import records</Button>
          <Button onClick={() => attempt(chooseTable())}>Read a table from a file…</Button>
        </Empty>
      </div>
    );
  }
  return (
    <div className="screen">
      <aside className="table-settings stack" aria-label="Settings">
        <SavedFigures
          kind="table"
          unsaved="New table"
          name={name}
          settings={figure}
          onOpen={open}
          onSaved={(name) => useTable.setState({ name })}
        />
        {figure && (
          <>
            <SourcePanel figure={figure} choices={choices} />
            {(view === 'matrix' || view === 'biplot' || view === 'dendrogram') && (
              <BertinPanel figure={figure} />
            )}
            {view === 'network' && <NetworkPanel figure={figure} choices={choices} />}
            {view === 'chart' && <ChartPanel figure={figure} choices={choices} />}
            {view === 'ranking' && <RankingPanel figure={figure} />}
          </>
        )}
      </aside>
      <div className="pane tables">
        <div className="toolbar">
          <h1 className="visually-hidden">Tables</h1>
          <Tabs label="Picture" value={view} options={VIEWS} onChange={(view) => changeFigure({ view })} />
          <span className="grow" />
          <Button
            look="primary"
            icon={FileDown}
            disabled={!figure}
            onClick={() => figure && attempt(exportFigure(figure))}
          >
            Export…
          </Button>
        </div>
        {figure && <View key={view} figure={figure} />}
      </div>
    </div>
  );
}
