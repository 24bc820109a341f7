import './explore.css';

import { Telescope } from 'lucide-react';

import { useDefaults, useReply } from '../../api';
import { Button, Empty, Select } from '../../kit';
import { FilterLink } from '../../shared/records/FilterLink';
import { kindOptions, showScreen, useRecordQuery, useWorkspace } from '../../state/workspace';
import { Views } from './Views';

export function ExploreScreen() {
  const summaries = useReply('overview', {}).data?.kinds;
  const kinds = useDefaults().explore_kinds.flatMap(
    (kind) => summaries?.find((known) => known.kind === kind) ?? [],
  );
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
  return (
    <div className="screen">
      <Views key={JSON.stringify(query)} query={query}>
        <h1>Explore</h1>
        <Select
          aria-label="Records"
          value={kind}
          options={kindOptions(kinds)}
          onChange={(other) => useWorkspace.setState({ kind: other })}
        />
        <FilterLink query={query}>Filter in the table</FilterLink>
      </Views>
    </div>
  );
}
