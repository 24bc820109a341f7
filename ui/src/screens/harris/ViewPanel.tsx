import { Sparkles } from 'lucide-react';

import { call, type Field, type Matrix, type MatrixSettings } from '../../api';
import { useReadOnly } from '../../state/workspace';
import { attempt, Button, Checkbox, Labelled, Select } from '../../kit';
import { Legend } from './Legend';
import { SavedFigures } from './SavedFigures';
import type { ChangeSettings } from './settings';

interface ViewPanelProps {
  matrix: Matrix;
  fields: Field[];
  settings: MatrixSettings;
  change: ChangeSettings;
}

export function ViewPanel({ matrix, fields, settings, change }: ViewPanelProps) {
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
      <Labelled label="Colour by">
        <Select
          value={settings.colour_by ?? ''}
          options={[['', 'Nothing'], ...phase, ['earliest date', 'Earliest possible date'], ...classes]}
          onChange={(field) => change({ colour_by: field || null })}
        />
      </Labelled>
      <Labelled label="Bands">
        <Select
          value={settings.bands ?? ''}
          options={[['', 'Phases'], ['none', 'None'], ...classes]}
          onChange={(field) => change({ bands: field || null })}
        />
      </Labelled>
      <div>
        <Checkbox
          label="Show implied relations"
          checked={settings.show_implied}
          onChange={(show_implied) => change({ show_implied })}
        />
        <Checkbox
          label="Show possible dates"
          checked={settings.show_dates}
          onChange={(show_dates) => change({ show_dates })}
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
      <Legend matrix={matrix} />
      <SavedFigures settings={settings} change={change} />
    </div>
  );
}
