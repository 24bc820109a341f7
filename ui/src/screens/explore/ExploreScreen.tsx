import './explore.css';

import { Telescope } from 'lucide-react';

import { useDefaults, useReply } from '../../api';
import { Button, capitalised, Empty, Select } from '../../kit';
import { NO_FILTER, setFilter, showRecords, showScreen, useRecordQuery, useWorkspace } from '../../state/workspace';
import { Views } from './Views';

export function ExploreScreen() {
  const summaries = useReply('overview', {}).data?.kinds;
  const kinds = useDefaults().explore_kinds.flatMap((kind) => summaries?.find((known) => known.kind === kind) ?? []);
  const shown = useWorkspace((workspace) => workspace.kind);
  const kind = (kinds.find((known) => known.kind === shown) ?? kinds[0])?.kind;
  const query = { ...useRecordQuery(kind ?? shown), sort: null };
  if (!summaries) return null;
  if (!kind) {
    return (
      <div className="screen">
        <Empty icon={Telescope} title="Nothing to explore yet" needs="Explore needs objects, finds or sites.">
          <Button onClick={() => showScreen('import')}>Import some</Button>
        </Empty>
      </div>
    );
  }
  const filtered = query.search !== '' || query.conditions.length > 0;
  return (
    <div className="screen">
      <Views key={JSON.stringify(query)} query={query}>
        <h1>Explore</h1>
        <Select
          aria-label="Records"
          value={kind}
          options={kinds.map((known) => [known.kind, capitalised(known.plural)] as const)}
          onChange={(other) => useWorkspace.setState({ kind: other })}
        />
        <button className="link" onClick={() => (filtered ? setFilter(kind, NO_FILTER) : showRecords(kind))}>
          {filtered ? 'Clear the filter' : 'Filter in the table'}
        </button>
      </Views>
    </div>
  );
}
