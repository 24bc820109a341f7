import { useState } from 'react';

import type { RecordRef } from '../../api';
import { openRecord, useWorkspace } from '../../state/workspace';
import { Button } from '../../kit';

const AT_ONCE = 200;

/** Objects with a remark each. Choosing one opens its form, at `field` if that is given. */
export function ObjectLines({ lines, field }: { lines: [RecordRef, string][]; field?: string }) {
  const selection = useWorkspace((workspace) => workspace.selection);
  const [limit, setLimit] = useState(AT_ONCE);
  return (
    <>
      {lines.slice(0, limit).map(([object, remark]) => (
        <button
          key={object.id}
          className="object-line"
          aria-current={selection[0] === object.id}
          onClick={() => openRecord(object, field)}
        >
          <strong className="clip">{object.number}</strong>
          <span className="grow clip">{object.name}</span>
          <span className="soft small clip">{remark}</span>
        </button>
      ))}
      {lines.length > limit && (
        <div className="padded">
          <Button onClick={() => setLimit(limit + AT_ONCE)}>Show more</Button>
        </div>
      )}
    </>
  );
}
