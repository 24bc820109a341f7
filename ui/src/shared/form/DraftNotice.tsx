import { Notice, RefusalNotice } from '../../kit';
import type { BoxDraft } from '../../state/drafts';
import { RECOVERED } from '../../state/recovered';

/** Under a box: why its text is not stored, and what can be done about that. */
export function DraftNotice({ draft, readOnly }: { draft: BoxDraft; readOnly: boolean }) {
  if (!draft.waiting) return <RefusalNotice refusal={draft.refusal} />;
  return (
    <Notice tone="warn">
      {RECOVERED}
      {draft.changedTo !== undefined && (
        <p>Meanwhile the field {draft.changedTo ? `was changed to “${draft.changedTo}”` : 'was emptied'}.</p>
      )}
      <p className="row">
        {!readOnly && (
          <button className="link" onClick={() => void draft.store()}>
            Store it
          </button>
        )}
        <button className="link" onClick={draft.discard}>
          Discard it
        </button>
      </p>
    </Notice>
  );
}
