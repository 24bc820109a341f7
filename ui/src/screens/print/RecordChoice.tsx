import { useState } from 'react';

import { type Kind, useReply } from '../../api';
import { showRecords, useKind, useRecordQuery, useWorkspace } from '../../state/workspace';
import { capitalised, Checkbox, counted, Labelled, Select } from '../../kit';

/** Which records a document holds: the shared filter's, or only those selected. */
export function useRecordChoice(fixed?: Kind) {
  const { kind: shown, selection, selectedKind } = useWorkspace();
  const kind = fixed ?? shown;
  const { singular, plural } = useKind(kind);
  const kinds = useReply('overview', {}).data?.kinds ?? [];
  const query = useRecordQuery(kind);
  const [onlySelected, setOnlySelected] = useState(selection.length > 1);
  const selected = selectedKind === kind ? selection : [];
  const total = useReply('page', { query, offset: 0, limit: 0 }).data?.total ?? 0;
  const filtered = query.search !== '' || query.conditions.length > 0;
  const controls = (
    <div className="labelled">
      <Labelled label="Records">
        <Select
          value={kind}
          disabled={fixed !== undefined}
          options={kinds.map((known) => [known.kind, capitalised(known.plural)] as const)}
          onChange={(other) => useWorkspace.setState({ kind: other })}
        />
      </Labelled>
      <p className="soft small">
        {counted(total, singular, plural)}
        {filtered && ' in the filter'}.{' '}
        <button className="link" onClick={() => showRecords(kind)}>
          {filtered ? 'Change the filter' : 'Filter them'}
        </button>
      </p>
      {selected.length > 0 && (
        <Checkbox
          label={`Only the ${selected.length} selected`}
          checked={onlySelected}
          onChange={setOnlySelected}
        />
      )}
    </div>
  );
  return { query, ids: onlySelected ? selected : [], singular, controls };
}
