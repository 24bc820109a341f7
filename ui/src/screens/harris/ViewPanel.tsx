import { Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';

import { call, type Field, type Matrix, type MatrixSettings } from '../../api';
import { Legend } from '../../figure/Legend';
import { attempt, bind, Button, Checkbox, Choice } from '../../kit';
import { useReadOnly } from '../../state/workspace';
import type { ChangeSettings } from './settings';

interface ViewPanelProps {
  matrix: Matrix;
  fields: Field[];
  settings: MatrixSettings;
  change: ChangeSettings;
  /** What stands above the settings. */
  children: ReactNode;
}

export function ViewPanel({ matrix, fields, settings, change, children }: ViewPanelProps) {
  const readOnly = useReadOnly();
  const classes = fields
    .filter(
      ({ key, type }) =>
        !['number', 'site'].includes(key) && !['media', 'location', 'long_text'].includes(type),
    )
    .map(({ key, label }) => [key, label] as const);
  const phase = classes.some(([key]) => key.toLowerCase() === 'phase') ? [] : [['phase', 'Phase'] as const];
  return (
    <div className="stack padded">
      {children}
      <Choice
        label="Colour by"
        value={settings.colour_by ?? ''}
        options={[['', 'Nothing'], ...phase, ['earliest date', 'Earliest possible date'], ...classes]}
        onChange={(field) => change({ colour_by: field || null })}
      />
      <Choice
        label="Bands"
        value={settings.bands ?? ''}
        options={[['', 'Phases'], ['none', 'None'], ...classes]}
        onChange={(field) => change({ bands: field || null })}
      />
      <div>
        <Checkbox
          label="Show implied relations"

          {...bind(settings, change, 'show_implied')}
        />
        <Checkbox
          label="Show possible dates"

          {...bind(settings, change, 'show_dates')}
        />
      </div>
      <Button
        icon={Sparkles}
        title="Lay it out afresh, and take out the pins"
        disabled={readOnly}
        onClick={() => attempt(call('tidy_matrix', { settings }))}
      >
        Tidy up
      </Button>
      <Legend legend={matrix.legend} />
      {matrix.notes.map((note) => (
        <p key={note} className="soft small">
          {note}
        </p>
      ))}
    </div>
  );
}
