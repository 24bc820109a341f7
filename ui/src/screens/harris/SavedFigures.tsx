import { BookmarkPlus, X } from 'lucide-react';

import { call, type MatrixSettings, useReply } from '../../api';
import { NO_FILTER, setFilter, useReadOnly } from '../../state/workspace';
import { Ask, attempt, Button, IconButton, openDialog } from '../../kit';
import type { ChangeSettings } from './settings';

/** This site's matrix settings that are saved in the project under a name. */
export function SavedFigures({ settings, change }: { settings: MatrixSettings; change: ChangeSettings }) {
  const readOnly = useReadOnly();
  const saved = (useReply('figures', {}).data ?? []).flatMap(({ name, figure }) =>
    figure.picture === 'matrix' && figure.settings.site === settings.site ? [{ name, figure }] : [],
  );
  const save = (name: string) => call('save_figure', { name, figure: { picture: 'matrix', settings } });
  const recall = (chosen: MatrixSettings) => {
    const { search, conditions } = chosen.filter ?? NO_FILTER;
    setFilter('context', { search, conditions });
    change(chosen);
  };
  return (
    <section aria-label="Saved figures">
      <h2 className="eyebrow">Saved figures</h2>
      {saved.map(({ name, figure }) => (
        <div key={name} className="row">
          <button type="button" className="link clip" onClick={() => recall(figure.settings)}>
            {name}
          </button>
          <span className="grow" />
          <IconButton
            icon={X}
            label={`Delete the figure ${name}`}
            disabled={readOnly}
            onClick={() => attempt(call('forget_item', { category: 'figure', name }))}
          />
        </div>
      ))}
      <Button
        look="quiet"
        icon={BookmarkPlus}
        disabled={readOnly}
        onClick={() =>
          openDialog(
            <Ask
              title="Save this figure"
              label="Name"
              hint="It is drawn afresh from the records each time."
              action="Save"
              run={save}
            />,
          )
        }
      >
        Save this figure…
      </Button>
    </section>
  );
}
