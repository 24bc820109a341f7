import { Info } from 'lucide-react';
import type { ReactNode } from 'react';

import { showRecords, useKind, useWorkspace } from '../../state/workspace';
import { counted, Dialog, openDialog } from '../../kit';

export function tellAll(title: string, lines: string[]): void {
  openDialog(
    <Dialog title={title}>
      {lines.map((line, index) => (
        <p key={index}>{line}</p>
      ))}
    </Dialog>,
  );
}

/** What is selected, and what the table leaves out. */
export function Footer({ hint, notes, children }: { hint: string; notes: string[]; children?: ReactNode }) {
  const count = useWorkspace((workspace) => workspace.selection.length);
  const { kind, singular, plural } = useKind(useWorkspace((workspace) => workspace.selectedKind));
  return (
    <div className="table-footer row small">
      <span role="status" className="clip">
        {count === 0 ? (
          <span className="soft">{hint}</span>
        ) : (
          <>
            {counted(count, singular, plural)} selected.{' '}
            <button className="link" onClick={() => showRecords(kind)}>
              Show in Records
            </button>
          </>
        )}
      </span>
      <span className="grow" />
      {notes.length > 0 && (
        <button className="row notes soft" onClick={() => tellAll('About this table', notes)}>
          <Info aria-hidden />
          <span className="clip">{notes[0]}</span>
          {notes.length > 1 && <span className="link">{notes.length - 1} more</span>}
        </button>
      )}
      {children}
    </div>
  );
}
