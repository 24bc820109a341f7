import type { RecordRef } from '../../api';
import { useFirstItems } from '../../kit';
import { openRecord, useWorkspace } from '../../state/workspace';

const AT_ONCE = 200;

/** Objects with a remark each. Choosing one opens its form, at `field` if that is given. */
export function ObjectLines({ lines, field }: { lines: [RecordRef, string][]; field?: string }) {
  const selection = useWorkspace((workspace) => workspace.selection);
  const [shown, more] = useFirstItems(lines, AT_ONCE);
  return (
    <>
      {shown.map(([object, remark]) => (
        <button
          key={object.id}
          className="list-line object-line"
          aria-current={selection[0] === object.id}
          onClick={() => openRecord(object, field)}
        >
          <strong className="clip">{object.number}</strong>
          <span className="grow clip">{object.name}</span>
          <span className="soft small clip">{remark}</span>
        </button>
      ))}
      {more}
    </>
  );
}
