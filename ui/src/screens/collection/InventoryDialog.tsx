import { useState } from 'react';
import { create } from 'zustand';

import { call, type RecordRef, useReply } from '../../api';
import { Button, Checkbox, Dialog, formatNumber, Labelled, Notice, RefusalNotice, tell } from '../../kit';

const SHOWN = 300;

/** By place, and outside the dialog, so that a stray Esc does not lose an afternoon's scanning. */
const useScans = create<Record<string, string[]>>(() => ({}));

export function InventoryDialog({ place }: { place: RecordRef }) {
  const scanned = useScans()[place.id] ?? [];
  const setScanned = (codes: string[]) => useScans.setState({ [place.id]: codes });
  const [moveMisplaced, setMoveMisplaced] = useState(false);
  const request = { place: place.id, scanned, move_misplaced: moveMisplaced };
  const { data, error } = useReply('compare_inventory', request, { keepPrevious: true });
  const { found = [], missing = [], misplaced = [], unknown = [] } = data ?? {};
  async function run() {
    const taken = await call('record_inventory', request);
    setScanned([]);
    tell(
      `Recorded the inventory: ${taken.found.length} found, ${taken.missing.length} missing, ${taken.misplaced.length} misplaced.`,
    );
  }
  const columns: [string, [RecordRef, string][]][] = [
    ['Missing so far', missing.map(({ object, place: within }) => [object, `should be in ${within.number}`])],
    ['Misplaced', misplaced.map(({ object, expected }) => [object, `recorded as: ${expected}`])],
    ['Found', found.toReversed().map((object) => [object, object.name])],
  ];
  const footer = (
    <>
      <Checkbox
        label="Record the misplaced as moved here"
        value={moveMisplaced}
        onChange={setMoveMisplaced}
      />
      <span className="grow" />
      <Button disabled={scanned.length === 0} onClick={() => setScanned(scanned.slice(0, -1))}>
        Take back the last scan
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Inventory of ${place.number}`}
      size="full"
      footer={footer}
      action={{ label: 'Record the inventory', run }}
    >
      <Labelled
        label="Scan a label, or type a number and press Enter"
        hint="After a box’s label, what you scan counts as being in that box."
      >
        <input
          spellCheck={false}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            setScanned([...(useScans.getState()[place.id] ?? []), event.currentTarget.value]);
            event.currentTarget.value = '';
          }}
        />
      </Labelled>
      <RefusalNotice refusal={error} />
      {unknown.length > 0 && <Notice tone="warn">Not in the project: {unknown.join(', ')}</Notice>}
      <div className="inventory">
        {columns.map(([title, lines]) => (
          <section key={title} aria-label={title}>
            <h3>
              {title} ({formatNumber(lines.length)})
            </h3>
            <ul>
              {lines.slice(0, SHOWN).map(([object, remark]) => (
                <li key={object.id}>
                  <strong>{object.number}</strong> <span className="soft small">{remark}</span>
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
