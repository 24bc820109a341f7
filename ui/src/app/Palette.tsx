import { ChevronRight } from 'lucide-react';
import { type KeyboardEvent, useState } from 'react';

import { read, type RecordRef, useReply } from '../api';
import { attempt, closeDialog, CTRL, Dialog, OptionList, stepped, useSettled } from '../kit';
import { KindIcon } from '../shared/records/KindIcon';
import { allActions, type AppAction, runAction } from '../state/actions';
import { enterRecord, useKind } from '../state/workspace';

type Hit = RecordRef | AppAction;

/** A record with just that number comes first, then actions, then other records. */
function ranked(text: string, records: RecordRef[]): Hit[] {
  const typed = text.trim().toLowerCase();
  const actions = allActions().filter(
    ({ id, label }) => id !== 'find' && label.toLowerCase().includes(typed),
  );
  const exact = records.filter(({ number }) => number.toLowerCase() === typed);
  return [...exact, ...actions, ...records.filter((record) => !exact.includes(record))];
}

function go(hit: Hit | undefined) {
  if (!hit) return;
  closeDialog();
  if ('run' in hit) runAction(hit.id);
  else enterRecord(hit);
}

/** Ctrl+K. A scanner can type a label's code into it. */
export function Palette() {
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const settled = useSettled(text, 60);
  const hits = ranked(text, useReply('find_anything', { text: settled }, { keepPrevious: true }).data ?? []);

  function press(event: KeyboardEvent) {
    const next = stepped(event.key, active, Math.max(hits.length, 1));
    if (next !== undefined) setActive(next);
    // A scanner presses Enter before the list has caught up with it.
    else if (event.key === 'Enter')
      attempt(read('find_anything', { text }).then((found) => go(ranked(text, found)[active])));
    else return;
    event.preventDefault();
  }
  return (
    <Dialog title="Find anything" size="wide">
      <div className="palette stack">
        <input
          role="combobox"
          aria-label="Find any record or action"
          aria-expanded
          aria-controls="palette"
          aria-activedescendant={hits[active] && `palette-${active}`}
          placeholder="A number, a word, an action, or scan a label"
          spellCheck={false}
          value={text}
          onChange={(event) => {
            setText(event.target.value);
            setActive(0);
          }}
          onKeyDown={press}
        />
        <OptionList id="palette" label="Records and actions" items={hits} active={active} onChoose={go}>
          {(hit) => ('run' in hit ? <ActionHit action={hit} /> : <RecordHit record={hit} />)}
        </OptionList>
        {hits.length === 0 && <p className="soft">Nothing matches.</p>}
      </div>
    </Dialog>
  );
}

function ActionHit({ action }: { action: AppAction }) {
  return (
    <>
      <ChevronRight aria-hidden className="soft" />
      <span className="grow">{action.label}</span>
      {action.keys && (
        <kbd>
          {CTRL}+{action.keys}
        </kbd>
      )}
    </>
  );
}

function RecordHit({ record }: { record: RecordRef }) {
  const site = useReply('sites', {}).data?.find(({ id }) => id !== null && id === record.site);
  const { singular } = useKind(record.kind);
  return (
    <>
      <KindIcon kind={record.kind} />
      <strong>{record.number}</strong>
      <span className="grow clip">{record.name}</span>
      <span className="soft small">
        {[singular, site?.number, !record.live && 'in the trash'].filter(Boolean).join(' · ')}
      </span>
    </>
  );
}
