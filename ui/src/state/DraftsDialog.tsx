import { announce, Button, closeDialog, Dialog, openDialog, RefusalNotice } from '../kit';
import { revealDraft } from './dialogDrafts';
import { useDraftFile } from './draftFile';
import { discardDraft, type Draft, needsAttention, useDrafts } from './drafts';

/** All that is typed and not stored. Its text can be copied even if its box is gone. */
export function DraftsDialog() {
  const drafts = Object.values(useDrafts()).filter(needsAttention);
  const { failure } = useDraftFile();
  function show(draft: Draft) {
    closeDialog();
    revealDraft(draft);
  }
  return (
    <Dialog title="Typed, but not stored" size="wide">
      <RefusalNotice refusal={failure} />
      <p className="soft">
        {drafts.length === 0
          ? 'Nothing is waiting.'
          : 'This is not in the project yet. It waits on this computer until you store or discard it.'}
      </p>
      {drafts.map((draft) => (
        <section key={draft.key} className="stack" aria-label={draft.place}>
          <div className="row">
            <h3 className="grow clip">{draft.place}</h3>
            {draft.target && <Button onClick={() => show(draft)}>Go to it</Button>}
            <Button look="quiet" onClick={() => discardDraft(draft.key)}>
              Discard
            </Button>
          </div>
          <textarea aria-label={draft.place} dir="auto" rows={2} readOnly value={draft.text} />
          <RefusalNotice refusal={draft.refusal} />
        </section>
      ))}
    </Dialog>
  );
}

/** Leads to the newest of the drafts that came back from the disk, and says so until the user turns to one of them. */
export function showRestoredDrafts(): void {
  const restored = Object.values(useDrafts.getState()).filter((draft) => draft.waiting);
  const newest = restored.at(-1);
  if (!newest) return;
  revealDraft(newest);
  const more = restored.length > 1 ? `, and ${restored.length - 1} more` : '';
  const dismiss = announce(`What you were typing is back, and not stored yet: ${newest.place}${more}.`, {
    label: 'Show all',
    run: () => openDialog(<DraftsDialog />),
  });
  const stop = useDrafts.subscribe((drafts) => {
    if (restored.every(({ key }) => drafts[key]?.waiting)) return;
    dismiss();
    stop();
  });
}
