import type { ImportDatabaseTable, ImportRequest } from '../../api';
import { capitalised, formatNumber, Select } from '../../kit';
import { kindOptions, useKinds } from '../../state/workspace';
import { chooseForTable } from './importing';

interface Props {
  request: ImportRequest;
  tables: ImportDatabaseTable[];
  onShow: (name: string) => void;
}

/** One line for each table of a database, with what it will become. */
export function DatabaseTables({ request, tables, onShow }: Props) {
  const kinds = useKinds().filter(({ kind }) => kind !== 'media');
  const options = [
    ['own', 'A kind of its own'],
    ['terms', 'A term list'],
    ...kindOptions(kinds),
    ['relation', 'Relations'],
    ['ignore', 'Leave out'],
  ] as const;
  return (
    <div className="scroll import-columns" role="region" aria-label="The tables" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Table</th>
            <th scope="col" className="import-filled">
              Rows
            </th>
            <th scope="col" colSpan={2}>
              Becomes
            </th>
          </tr>
        </thead>
        <tbody>
          {tables.map(({ name, label, rows, choice, kind, words }) => (
            <tr key={name}>
              <th scope="row" className="clip" title={name}>
                {kind ? (
                  <button className="link" onClick={() => onShow(name)}>
                    {label}
                  </button>
                ) : (
                  label
                )}
              </th>
              <td className="soft import-filled">{formatNumber(rows)}</td>
              <td>
                <Select<string>
                  aria-label={`What “${label}” becomes`}
                  value={choice}
                  options={options}
                  onChange={(chosen) => chooseForTable(request, name, chosen)}
                />
              </td>
              <td className="clip soft import-examples" title={words}>
                {capitalised(words)}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
