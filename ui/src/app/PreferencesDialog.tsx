import { useState } from 'react';

import { call, queries, type Theme, useReply } from '../api';
import { ALT, Choice, CTRL, Dialog, type Options, TextBox } from '../kit';
import { allActions } from '../state/actions';

const THEMES: Options<Theme> = [
  ['system', 'As the system'],
  ['light', 'Light'],
  ['dark', 'Dark'],
];

export function PreferencesDialog() {
  const session = useReply('session_state', {}).data;
  const [author, setAuthor] = useState(session?.author ?? '');
  const [theme, setTheme] = useState(session?.theme ?? 'system');
  async function run() {
    await call('change_preferences', { author, theme });
    await queries.invalidateQueries({ queryKey: ['session_state'] });
  }
  return (
    <Dialog title="Your name and theme" action={{ label: 'Keep', run }}>
      <TextBox
        label="Your name"
        hint="The history records each change under this name."
        value={author}
        onChange={setAuthor}
      />
      <Choice label="Theme" value={theme} options={THEMES} onChange={setTheme} />
    </Dialog>
  );
}

const ELSEWHERE = [
  ['On a form: store and go to the next field', 'Enter'],
  ['On a form: go to the next or previous chip, picture or button', 'F6, Shift+F6'],
  ['On a form: show the suggestions', '↓'],
  ['On a form: take back what is being typed', 'Esc'],
  ['In the table: extend the selection', 'Shift+↑ ↓'],
  ['In the table: select all', `${CTRL}+A`],
  ['In the table: go to the form', 'Enter'],
  ['In the matrix: go from box to box', '↑ ↓ ← →'],
  ['In the matrix: pan', 'Shift+arrows'],
  ['In the matrix: move and pin the box', `${ALT}+arrows`],
  ['In the matrix: relate the context', 'R'],
  ['In the matrix: zoom in, out, to the whole', '+ − 0'],
];

export function ShortcutsDialog() {
  const shortcuts = allActions().flatMap(({ label, keys }) => (keys ? [[label, `${CTRL}+${keys}`]] : []));
  return (
    <Dialog title="Keyboard shortcuts" size="wide">
      <dl className="shortcuts">
        {[...shortcuts, ...ELSEWHERE].map(([label, keys]) => (
          <div key={label} className="row">
            <dt className="grow">{label}</dt>
            <dd>
              <kbd>{keys}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
