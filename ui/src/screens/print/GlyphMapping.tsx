import type { GlyphSettings, GlyphType, Query } from '../../api';
import { bind, type Change, Checkbox, Choice, type Options, TextBox } from '../../kit';
import { useFieldOptions } from '../../shared/records/useFieldOptions';
import { FieldChoice } from './choices';

const TYPES: Options<GlyphType> = [
  ['symbol', 'Shape, colour and size'],
  ['stack', 'Presence stack'],
  ['bars', 'Bars'],
  ['angular_fan', 'Counts: angular fan'],
  ['radial_fan', 'Counts: radial fan'],
  ['block', 'Counts: block'],
];
const NONE: Options<string> = [['', 'None']];

interface MappingProps {
  settings: GlyphSettings;
  change: Change<GlyphSettings>;
}

/** A new query. Another kind has other fields, so the mapping starts afresh. */
export function withQuery(settings: GlyphSettings, query: Query): GlyphSettings {
  const unmapped = { shape: '', colour: '', size: '', fields: [], by: '', period: '' };
  return { ...settings, query, ...(query.kind !== settings.query.kind && unmapped) };
}

export function PeriodChoice({ settings, change }: MappingProps) {
  return (
    <>
      <FieldChoice
        label="Period"
        kind={settings.query.kind}

        {...bind(settings, change, 'period')}
      />
      {settings.period && (
        <TextBox
          label="Order of periods"
          hint="From the earliest, with commas between, where their names do not tell."
          value={settings.periods.join(',')}
          onChange={(typed) => change({ periods: typed.split(',') })}
        />
      )}
    </>
  );
}

/** Which fields a glyph shows, and how. */
export function GlyphMapping({ settings, change }: MappingProps) {
  const { type, fields, query } = settings;
  const options = useFieldOptions(query.kind);
  const field = (label: string, key: 'shape' | 'colour' | 'size' | 'by', first?: Options<string>) => (
    <FieldChoice
      label={label}
      kind={query.kind}
      first={first}
      value={settings[key]}
      onChange={(chosen) => change({ [key]: chosen })}
    />
  );
  const listed = type === 'stack' || type === 'bars';
  return (
    <>
      <Choice label="Glyph" value={type} options={TYPES} onChange={(type) => change({ type })} />
      {type === 'symbol' && (
        <>
          {field('Shape', 'shape', NONE)}
          {field('Colour', 'colour')}
          {field('Size', 'size', NONE)}
        </>
      )}
      {listed &&
        [...fields, ''].map((key, at) => (
          <Choice
            key={at}
            label={`Field ${at + 1}`}
            value={key}
            options={[...NONE, ...options]}
            onChange={(chosen) =>
              change({ fields: [...fields.slice(0, at), chosen, ...fields.slice(at + 1)].filter(Boolean) })
            }
          />
        ))}
      {type !== 'symbol' && !listed && (
        <>
          {field('A glyph for each', 'by')}
          <PeriodChoice settings={settings} change={change} />
          {field('Class', 'colour')}
          {field('Count', 'size')}
        </>
      )}
      {type !== 'stack' && (
        <Checkbox
          label="Logarithmic sizes"

          {...bind(settings, change, 'logarithmic')}
        />
      )}
    </>
  );
}
