import { useState } from 'react';

import { type ImportPreview, type ImportRequest, type ImportTable, type Kind, useReply } from '../../api';
import { Checkbox, Choice, Labelled, type Options } from '../../kit';
import { kindOptions, useKinds } from '../../state/workspace';
import { choose } from './importing';

const ENCODINGS: Options<string> = [
  ['UTF-8', 'Unicode (UTF-8)'],
  ['UTF-16LE', 'Unicode (UTF-16)'],
  ['windows-1252', 'Western European'],
  ['macintosh', 'Western European (old Mac)'],
  ['windows-1250', 'Central European'],
  ['ISO-8859-2', 'Central European (ISO)'],
  ['windows-1257', 'Baltic'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['GBK', 'Chinese, simplified'],
  ['Big5', 'Chinese, traditional'],
  ['Shift_JIS', 'Japanese'],
  ['EUC-KR', 'Korean'],
];

interface Props {
  request: ImportRequest;
  preview: ImportPreview;
  table: ImportTable;
}

/** What applies to the whole file. */
export function Choices({ request, preview, table }: Props) {
  const kinds = useKinds().filter(({ kind }) => kind !== 'media');
  const sites = (useReply('sites', {}).data ?? []).filter(({ id }) => id !== null);
  const perSite = table.kind === 'relation' || kinds.find(({ kind }) => kind === table.kind)?.per_site;
  const { encoding, sheets, tables } = preview;
  const onlySheet = tables.length === 1 && !table.prefix && sheets.includes(table.name) ? table.name : '';
  return (
    <div className="stack">
      {!table.prefix && (
        <Choice<Kind | ''>
          label="The rows are"
          value={table.kind ?? ''}
          disabled={table.kind_is_fixed}
          options={[
            ...(table.kind ? [] : [['', 'Choose…'] as const]),
            ...kindOptions(kinds),
            ['relation', 'Relations'],
          ]}
          onChange={(kind) => choose({ kind: kind || undefined, map: [], match_field: undefined })}
        />
      )}
      {perSite && sites.length > 1 && (
        <Choice
          label="Site"
          value={request.site ?? ''}
          options={[
            ['', 'Choose…'],
            ...sites.map(({ number, name }) => [number, `${number} ${name}`] as const),
          ]}
          onChange={(site) => choose({ site: site || undefined })}
        />
      )}
      {sheets.length > 1 && (
        <Choice
          label={table.prefix ? 'Tables to import' : table.crs ? 'Layer' : 'Sheet'}
          value={request.sheet ?? onlySheet}
          options={[
            ...(request.sheet || !onlySheet ? [['', table.prefix ? 'All' : 'As suggested'] as const] : []),
            ...sheets.map((name) => [name, name] as const),
          ]}
          onChange={(sheet) => choose({ sheet: sheet || undefined, map: [] })}
        />
      )}
      {encoding && (
        <Choice
          label="Encoding"
          value={encoding}
          options={
            ENCODINGS.some(([name]) => name === encoding) ? ENCODINGS : [...ENCODINGS, [encoding, encoding]]
          }
          onChange={(chosen) => choose({ encoding: chosen })}
        />
      )}
      {table.crs && <System key={table.crs} crs={table.crs} />}
      <Answers request={request} />
      <Checkbox
        label="Update records that exist"
        value={request.update}
        onChange={(update) => choose({ update, match_field: undefined })}
      />
      {request.update && table.kind !== 'relation' && <Matching request={request} table={table} />}
      {table.remembered && <p className="soft small">The columns go where you sent them last time.</p>}
    </div>
  );
}

function System({ crs }: { crs: string }) {
  const [text, setText] = useState(crs);
  const apply = () => text !== crs && choose({ crs: text.trim() || undefined });
  return (
    <Labelled label="Coordinate system" hint="An EPSG code, or “local” for a site grid">
      <input
        value={text}
        onChange={(event) => setText(event.target.value)}
        onBlur={apply}
        onKeyDown={(event) => event.key === 'Enter' && apply()}
      />
    </Labelled>
  );
}

/** Answers that were given, so that they can be changed. */
function Answers({ request: { days, decimal, axes, bc, gather } }: Pick<Props, 'request'>) {
  return (
    <>
      {days && (
        <Choice
          label="03/04/2026 is"
          value={days}
          options={[
            ['day_first', '3 April'],
            ['month_first', '4 March'],
          ]}
          onChange={(order) => choose({ days: order })}
        />
      )}
      {decimal && (
        <Choice
          label="Decimal mark"
          value={decimal}
          options={[
            ['point', 'Point: 1,234.5'],
            ['comma', 'Comma: 1.234,5'],
          ]}
          onChange={(mark) => choose({ decimal: mark })}
        />
      )}
      {axes && (
        <Choice
          label="The first coordinate is"
          value={axes}
          options={[
            ['east_first', 'East, or longitude'],
            ['north_first', 'North, or latitude'],
          ]}
          onChange={(order) => choose({ axes: order })}
        />
      )}
      {bc && <Checkbox label="Years with no era are BC" value onChange={() => choose({ bc: undefined })} />}
      {gather && (
        <Checkbox label="One record for each number" value onChange={() => choose({ gather: false })} />
      )}
    </>
  );
}

function Matching({ request, table }: Pick<Props, 'request' | 'table'>) {
  const fields = useReply('fields', table.kind ? { kind: table.kind } : undefined).data ?? [];
  const mapped = fields.filter(
    ({ key, type }) =>
      type === 'text' && key !== 'number' && table.columns.some(({ target }) => target === key),
  );
  if (mapped.length === 0) return null;
  return (
    <Choice
      label="Find them by"
      value={request.match_field ?? ''}
      options={[['', 'Number'], ...mapped.map(({ key, label }) => [key, label] as const)]}
      onChange={(key) => choose({ match_field: key || undefined })}
    />
  );
}
