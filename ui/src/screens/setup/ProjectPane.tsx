import { call, type ChangeSettings, refreshed, type SettingsView, useReply } from '../../api';
import { showRecords } from '../../state/workspace';
import { useDraft } from '../../state/drafts';
import { DraftNotice } from '../../shared/form/DraftNotice';
import { focusNextBox } from '../../shared/form/tabStops';
import { capitalised, Labelled, Notice } from '../../kit';

function wholeNumbers(text: string, count: number, example: string): number[] {
  const numbers = text.trim().split(/\s*(?:[-–]|to)\s*/);
  if (numbers.length !== count || !numbers.every((part) => /^\d{1,3}$/.test(part)))
    throw new Error(`Write it as ${example}.`);
  return numbers.map(Number);
}

export function ProjectPane() {
  const settings = useReply('settings', {}).data;
  if (!settings) return null;
  return (
    <div className="pane">
      <div className="toolbar">
        <h1>Project</h1>
      </div>
      <div className="scroll">
        <div className="stack padded project-settings">
          <Setting label="Name" stored={settings.name} change={(name) => ({ name })} />
          <Setting
            label="Pattern of accession numbers"
            stored={settings.accession_pattern}
            hint="{year} is the year, {n} counts, and {nnnn} counts with four digits."
            change={(accession_pattern) => ({ accession_pattern })}
          />
          <h2>Coordinates</h2>
          <Setting
            label="Coordinate system"
            stored={settings.crs}
            hint={`Now ${settings.crs_name}. Give an EPSG code, “local” for a site grid, or “local EPSG:27700 464000 162400 12.5” for a grid with its origin and the bearing of site north. Stored locations keep their own system.`}
            change={(crs) => ({ crs })}
          />
          {settings.crs_caution && <Notice tone="warn">{settings.crs_caution}</Notice>}
          <h2>Datings</h2>
          <p className="soft">
            Changing these reads every dating again; its words stay. Named periods are{' '}
            <button className="link" onClick={() => showRecords('period')}>
              records of their own
            </button>
            .
          </p>
          <div className="two-columns">
            <Setting
              label="“Circa”, in years either way"
              stored={String(settings.dating.circa_years)}
              change={(text, { dating }) => ({
                dating: { ...dating, circa_years: wholeNumbers(text, 1, '10')[0] ?? 0 },
              })}
            />
            {(['early', 'mid', 'late'] as const).map((part) => (
              <Setting
                key={part}
                label={`“${capitalised(part)}”, in years of a century`}
                stored={`${settings.dating[part].from}–${settings.dating[part].to}`}
                change={(text, { dating }) => {
                  const [from, to] = wholeNumbers(text, 2, '0–33');
                  return { dating: { ...dating, [part]: { from, to } } };
                }}
              />
            ))}
          </div>
        </div>
      </div>
    </div>
  );
}

interface SettingProps {
  label: string;
  stored: string;
  hint?: string;
  change: (text: string, now: SettingsView) => ChangeSettings;
}

function Setting({ label, stored, hint, change }: SettingProps) {
  const draft = useDraft(
    `settings/${label}`,
    `${label}, in Set-up`,
    stored,
    async (text) => {
      await call('change_settings', change(text, await call('settings', {})));
      await refreshed('settings');
    },
    { in: 'screen', screen: 'setup', page: 'project' },
  );
  return (
    <div className="labelled">
      <Labelled label={label} hint={hint}>
        <input
          value={draft.text}
          {...draft.box}
          onChange={(event) => draft.type(event.target.value)}
          onKeyDown={(event) => (event.key === 'Enter' ? focusNextBox() : draft.box.onKeyDown(event))}
        />
      </Labelled>
      <DraftNotice draft={draft} readOnly={false} />
    </div>
  );
}
