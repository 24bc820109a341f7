import type { ImportColumn, ImportRequest, ImportTable } from '../../api';
import { choose, remap } from './importing';

interface Props {
  request: ImportRequest;
  table: ImportTable;
  column: ImportColumn;
}

/** The list in which a column's target is chosen. */
export function TargetList({ request, table, column }: Props) {
  const groups = [...new Set(table.targets.map(({ group }) => group))];
  const options = (wanted: string) =>
    table.targets
      .filter(({ group }) => group === wanted)
      .map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ));
  const rivals = table.columns.filter(({ exclusive }) => exclusive).map(({ name }) => table.prefix + name);
  return (
    <select
      aria-label={`Where “${column.name}” goes`}
      value={column.target}
      data-new={column.target.startsWith('new')}
      onChange={(event) =>
        choose({ map: remap(request.map, table.prefix + column.name, event.target.value, rivals) })
      }
    >
      {!table.targets.some(({ value }) => value === column.target) && <option>{column.target}</option>}
      {groups.map((group) =>
        group ? (
          <optgroup key={group} label={group}>
            {options(group)}
          </optgroup>
        ) : (
          options(group)
        ),
      )}
    </select>
  );
}
