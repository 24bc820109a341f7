import { Check, CircleAlert, Lock, Pencil } from 'lucide-react';
import { useRef } from 'react';

import { useTasks } from '../api';
import { openDialog, useDialogEdited } from '../kit';
import { revealDraft } from '../state/dialogDrafts';
import { useDraftFile } from '../state/draftFile';
import { needsAttention, useDrafts } from '../state/drafts';
import { DraftsDialog } from '../state/DraftsDialog';

/** Says "All stored" only when nothing that was typed is outside the project. */
export function StoredMark({ readOnly }: { readOnly: boolean }) {
  const writing = useTasks(({ running }) => running.some((task) => task.writes));
  const [drafts, editing, { failure }] = [Object.values(useDrafts()), useDialogEdited(), useDraftFile()];
  const stuck = failure ? drafts : drafts.filter(needsAttention);
  const [state, Icon, words] =
    stuck.length > 0
      ? (['bad', CircleAlert, 'Not stored'] as const)
      : readOnly
        ? (['warn', Lock, 'Read-only'] as const)
        : writing || editing || drafts.length > 0
          ? (['soft', Pencil, writing ? 'Storing' : 'Editing'] as const)
          : (['good', Check, 'All stored'] as const);
  const revealed = useRef<string>(undefined);
  function show() {
    const [first, second] = stuck;
    // The box may have left the form since, so a second click lists its text.
    const leadsToBox = first?.refusal && !second && !failure && revealed.current !== first.text;
    revealed.current = leadsToBox ? first.text : undefined;
    if (leadsToBox) revealDraft(first);
    else openDialog(<DraftsDialog />);
  }
  return (
    <span className={`stored-mark ${state}`} role="status" title={stuck.map(({ place }) => place).join('\n')}>
      <Icon aria-hidden />
      {stuck.length > 0 ? <button onClick={show}>{words}</button> : words}
    </span>
  );
}
