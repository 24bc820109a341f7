import './harris.css';

import {
  FileInput,
  ListFilter,
  Network,
  PanelLeft,
  Plus,
  Printer,
  SearchX,
  TriangleAlert,
} from 'lucide-react';
import { useMemo, useState } from 'react';

import { type MatrixSettings, type RecordId, type TracedRelation, useReply } from '../../api';
import { SavedFigures } from '../../figure/SavedFigures';
import { Button, counted, Empty, IconButton, openDialog, RefusalNotice, Tabs } from '../../kit';
import { conditionOn, FilterBar } from '../../shared/records/FilterBar';
import { runAction } from '../../state/actions';
import { PANELS, setPanel, usePanel } from '../../state/harrisPanel';
import {
  NO_FILTER,
  openRecord,
  setFilter,
  showRecords,
  siteInForce,
  useWorkspace,
} from '../../state/workspace';
import { Chart } from './chart';
import { ChecksPanel } from './ChecksPanel';
import { FindBox } from './FindBox';
import { FocusBar } from './FocusBar';
import { GroupsPanel } from './GroupsPanel';
import { HarrisCamera } from './HarrisCamera';
import { HarrisCanvas } from './HarrisCanvas';
import { PrintDialog } from './PrintDialog';
import { SelectionBar } from './SelectionBar';
import { arrangementOf, type ChangeSettings, forScreen, useHarrisSettings } from './settings';
import { useBoxActions } from './useBoxActions';
import { ViewPanel } from './ViewPanel';

/** A matrix is of one site, so among several the user is asked which. */
export function HarrisScreen() {
  const chosen = useWorkspace(({ site }) => site);
  const { data: sites, error } = useReply('sites', {});
  if (!sites) return <RefusalNotice refusal={error} />;
  const site = siteInForce(chosen ?? undefined, sites);
  const excavated = sites.filter(({ contexts }) => contexts > 0);
  if (site !== null || excavated.length === 0 || excavated.some(({ id }) => id === null))
    return <SiteHarris key={site} site={site} />;
  return (
    <div className="pane">
      <Empty icon={Network} title="Which site?" needs="Each site has a matrix of its own.">
        <div className="row wrap">
          {excavated.map(({ id, number, name }) => (
            <Button key={id} onClick={() => useWorkspace.setState({ site: id })}>
              {name ? `${number} · ${name}` : number}
            </Button>
          ))}
        </div>
      </Empty>
    </div>
  );
}

function SiteHarris({ site }: { site: RecordId | null }) {
  const { settings, change, name, adopt } = useHarrisSettings(site);
  const {
    data: matrix,
    error,
    isPlaceholderData,
    isFetching,
  } = useReply('matrix', forScreen(settings), { keepPrevious: true });
  const chart = useMemo(() => matrix && new Chart(matrix), [matrix]);
  const [camera] = useState(() => new HarrisCamera());
  const { panel } = usePanel();
  const [chain, setChain] = useState<TracedRelation[]>([]);
  // While a new arrangement is on its way, the old one is still on show.
  const [arrangement, setArrangement] = useState('');
  if (!isPlaceholderData && arrangement !== arrangementOf(settings)) setArrangement(arrangementOf(settings));
  const conditions = useWorkspace(({ filters }) => (filters.context ?? NO_FILTER).conditions);
  const fields = (useReply('fields', { kind: 'context' }).data ?? []).filter(({ hidden }) => !hidden);
  const faults = matrix?.faults ?? 0;
  const drawn = chart && chart.boxes.length > 0 ? chart : undefined;
  const stillALoop = matrix?.cycles.some(({ review }) => review.some(({ id }) => id === chain.at(-1)?.id));
  if (chain.length > 0 && (panel !== 'checks' || !stillALoop)) setChain([]);

  function showChain(links: TracedRelation[]) {
    const boxes = links.flatMap(({ ends }) => ends.flatMap((id) => chart?.boxOf(id) ?? []));
    const [xs, ys] = [boxes.map(({ x }) => x), boxes.map(({ y }) => y)];
    setChain(links);
    if (boxes.length > 0)
      camera.fit({
        left: Math.min(...xs) - 90,
        top: Math.min(...ys) - 30,
        right: Math.max(...xs) + 90,
        bottom: Math.max(...ys) + 30,
      });
  }
  function open(chosen: string, saved?: MatrixSettings) {
    const { search, conditions } = saved?.filter ?? NO_FILTER;
    if (saved) setFilter('context', { search, conditions });
    adopt(chosen, saved);
  }
  const addCondition = () =>
    setFilter('context', {
      conditions: [...conditions, ...fields.filter(({ key }) => key === 'type').map(conditionOn)],
    });
  return (
    <div className="pane">
      <div className="toolbar">
        <IconButton
          icon={PanelLeft}
          label="Show the side panel"
          aria-pressed={panel !== undefined}
          onClick={() => setPanel(panel ? undefined : 'view')}
        />
        <h1>Matrix</h1>
        <span
          className="soft grow clip harris-summary"
          role="status"
          aria-busy={isFetching}
          title={matrix?.summary}
        >
          {matrix?.summary}
        </span>
        {faults > 0 && (
          <Button icon={TriangleAlert} className="button harris-bad" onClick={() => setPanel('checks')}>
            {counted(faults, 'fault')}
          </Button>
        )}
        <FindBox
          chart={chart}
          found={({ id, at }) => {
            openRecord({ id, kind: chart?.isGroup(at) ? 'group' : 'context' });
            camera.revealRecord(id);
          }}
        />
        <Button icon={ListFilter} onClick={addCondition}>
          Filter
        </Button>
        <Button
          look="primary"
          icon={Printer}
          disabled={!drawn}
          onClick={() => openDialog(<PrintDialog initial={settings} change={change} />)}
        >
          Print…
        </Button>
      </div>
      <FilterBar kind="context" fields={fields} />
      <FocusBar settings={settings} change={change} />
      {error && (
        <div className="stack padded">
          <RefusalNotice refusal={error} />
          <div className="row">
            <Button onClick={() => change({ focus: null, colour_by: null, bands: null })}>
              Draw it plain
            </Button>
          </div>
        </div>
      )}
      {chart && !drawn && <NothingToDraw narrowed={settings.filter !== null} />}
      {drawn && (
        <div className="screen">
          {panel && (
            <aside className="harris-panel" aria-label="Matrix settings and checks">
              <Tabs label="Panel" value={panel} options={PANELS} onChange={setPanel} />
              <div className="scroll">
                {panel === 'view' && (
                  <ViewPanel matrix={drawn.matrix} fields={fields} settings={settings} change={change}>
                    <SavedFigures
                      kind="matrix"
                      unsaved="New figure"
                      {...{ name, settings }}
                      offers={(saved) => saved.site === site}
                      onOpen={open}
                      onSaved={(typed) => adopt(typed, settings)}
                    />
                  </ViewPanel>
                )}
                {panel === 'groups' && (
                  <GroupsPanel groups={drawn.matrix.groups} settings={settings} change={change} />
                )}
                {panel === 'checks' && <ChecksPanel matrix={drawn.matrix} show={showChain} />}
              </div>
            </aside>
          )}
          <Board
            chart={drawn}
            camera={camera}
            chain={chain}
            arrangement={arrangement}
            settings={settings}
            change={change}
          />
        </div>
      )}
    </div>
  );
}

interface BoardProps {
  chart: Chart;
  camera: HarrisCamera;
  chain: TracedRelation[];
  arrangement: string;
  settings: MatrixSettings;
  change: ChangeSettings;
}

function Board({ chart, camera, chain, arrangement, settings, change }: BoardProps) {
  const selection = useWorkspace((workspace) => workspace.selection);
  const actions = useBoxActions(chart, settings, change);
  const marks = useMemo(() => ({ selection, chain }), [selection, chain]);
  const member = selection.length === 1 ? chart.member(selection[0]) : undefined;
  return (
    <div className="pane">
      <HarrisCanvas chart={chart} camera={camera} actions={actions} marks={marks} arrangement={arrangement} />
      <SelectionBar chart={chart} member={member} actions={actions} settings={settings} change={change} />
    </div>
  );
}

function NothingToDraw({ narrowed }: { narrowed: boolean }) {
  if (narrowed) {
    return (
      <Empty
        icon={SearchX}
        title="No contexts match"
        needs="The matrix follows the same filter as the table."
      >
        <Button onClick={() => setFilter('context', NO_FILTER)}>Show all</Button>
      </Empty>
    );
  }
  const newContext = () => {
    showRecords('context');
    runAction('new-record');
  };
  return (
    <Empty
      icon={Network}
      title="No contexts yet"
      needs="The matrix draws itself from the contexts and their relations."
    >
      <Button look="primary" icon={Plus} onClick={newContext}>
        New context
      </Button>
      <Button icon={FileInput} onClick={() => runAction('import')}>
        Import…
      </Button>
    </Empty>
  );
}
