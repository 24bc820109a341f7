import { useState } from 'react';

import { type Kind, useReply } from '../../api';
import { Checkbox, Choice, counted } from '../../kit';
import {
  isFiltered,
  kindOptions,
  showRecords,
  useKind,
  useKinds,
  useRecordQuery,
  useWorkspace,
} from '../../state/workspace';

/** Which records a document holds: the shared filter's, or only those selected. */
export function useRecordChoice(fixed?: Kind) {
  const { kind: shown, selection, selectedKind } = useWorkspace();
  const kind = fixed ?? shown;
  const { singular, plural } = useKind(kind);
  const kinds = useKinds();
  const query = useRecordQuery(kind);
  const [onlySelected, setOnlySelected] = useState(selection.length > 1);
  const selected = selectedKind === kind ? selection : [];
  const total = useReply('page', { query, offset: 0, limit: 0 }).data?.total ?? 0;
  const filtered = isFiltered(query);
  const controls = (
    <div className="labelled">
      <Choice
        label="Records"
        value={kind}
        disabled={fixed !== undefined}
        options={kindOptions(kinds)}
        onChange={(other) => useWorkspace.setState({ kind: other })}
      />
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
          value={onlySelected}
          onChange={setOnlySelected}
        />
      )}
    </div>
  );
  return { query, ids: onlySelected ? selected : [], singular, controls };
}
