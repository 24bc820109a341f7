import { call, type RecordRef, useReply } from '../../api';
import { Button, Checkbox, Dialog, formatNumber, Labelled, Notice, RefusalNotice, tell } from '../../kit';
import { printForm } from '../../shared/museum/forms';
import { dialogDraft } from '../../state/dialogDrafts';

const SHOWN = 300;

/** A stray Esc must not lose an afternoon's scanning. */
const useInventoryDraft = dialogDraft('inventory', InventoryDialog, { outlivesCancel: true });
const UNSTARTED = { scanned: [] as string[], typed: '', moveMisplaced: false };

export function InventoryDialog(props: { place: RecordRef }) {
  const { place } = props;
  const title = `Inventory of ${place.number}`;
  const [{ scanned, typed, moveMisplaced }, change] = useInventoryDraft(props, place.id, title, UNSTARTED);
  const request = { place: place.id, scanned, move_misplaced: moveMisplaced };
  const { data, error } = useReply('compare_inventory', request, { keepPrevious: true });
  const { found = [], missing = [], misplaced = [], unknown = [] } = data ?? {};
  async function run() {
    // A number that is still in the box was meant to count.
    const { event, ...taken } = await call('record_inventory', { ...request, scanned: [...scanned, typed] });
    tell(
      `Recorded the inventory: ${taken.found.length} found, ${taken.missing.length} missing, ${taken.misplaced.length} misplaced.`,
      event ? { label: 'Print it', run: () => printForm(event.id) } : undefined,
    );
  }
  const columns: [string, [RecordRef, string][]][] = [
    ['Missing so far', missing.map(({ object, place: within }) => [object, `should be in ${within.number}`])],
    [
      'Misplaced',
      misplaced.map(({ object, expected, seen_in }) => [
        object,
        `seen in ${seen_in.number}, recorded as: ${expected}`,
      ]),
    ],
    ['Found', found.toReversed().map((object) => [object, object.name])],
  ];
  const footer = (
    <>
      <Checkbox
        label="Record the misplaced as moved here"
        value={moveMisplaced}
        onChange={(moves) => change({ moveMisplaced: moves })}
      />
      <span className="grow" />
      <Button disabled={scanned.length === 0} onClick={() => change({ scanned: scanned.slice(0, -1) })}>
        Take back the last scan
      </Button>
    </>
  );
  return (
    <Dialog title={title} size="full" footer={footer} action={{ label: 'Record the inventory', run }}>
      <Labelled
        label="Scan a label, or type a number and press Enter"
        hint="After a box’s label, what you scan counts as being in that box."
      >
        <input
          spellCheck={false}
          value={typed}
          onChange={(event) => change({ typed: event.target.value })}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            change((now) => ({ scanned: [...now.scanned, now.typed].filter(Boolean), typed: '' }));
          }}
        />
      </Labelled>
      <RefusalNotice refusal={error} />
      {unknown.length > 0 && <Notice tone="warn">Not in the project: {unknown.join(', ')}</Notice>}
      <div className="inventory">
        {columns.map(([heading, lines]) => (
          <section key={heading} aria-label={heading}>
            <h3>
              {heading} ({formatNumber(lines.length)})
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
