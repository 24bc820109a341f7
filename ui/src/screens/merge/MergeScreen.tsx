import '../../shared/merge/merge.css';

import { CircleCheck, FolderSync, Usb } from 'lucide-react';

import { type Merging, useReply } from '../../api';
import {
  attempt,
  Button,
  fileName,
  formatNumber,
  formatTime,
  PlainTable,
  RefusalNotice,
  TabbedScreen,
} from '../../kit';
import { chooseExchangeFolder } from '../../shared/merge/merging';
import { runAction } from '../../state/actions';
import { useReadOnly } from '../../state/workspace';
import { Backups } from './Backups';
import { Conflicts } from './Conflicts';

/** The project's other copies: those of the other trenches, and its backups. */
export function MergeScreen() {
  return <TabbedScreen title="Copies" views={{ Merge: <Merge />, Backups: <Backups /> }} />;
}

function Merge() {
  const { data: open, error } = useReply('unsettled', {}, { keepPrevious: true });
  const folder = useReply('session_state', {}).data?.exchange_folder;
  const readOnly = useReadOnly();
  const lists = open && [open.conflicts, open.duplicates, open.revived, open.loops, open.former_units];
  return (
    <div className="scroll copies">
      <div className="ways">
        <section className="way">
          <Usb aria-hidden />
          <h2>From a file</h2>
          <p className="soft">Bring in another trench’s copy, from a USB stick. That file is only read.</p>
          <div className="row">
            <Button look="primary" disabled={readOnly} onClick={() => runAction('merge')}>
              Merge from a file…
            </Button>
          </div>
        </section>
        <section className="way">
          <FolderSync aria-hidden />
          <h2>Through a shared folder</h2>
          <p className="soft" title={folder ?? undefined}>
            {folder ?? 'Each copy leaves its changes there and takes the others’. A synced drive is safe.'}
          </p>
          <div className="row">
            <Button
              look={folder ? 'primary' : undefined}
              disabled={readOnly}
              onClick={() => runAction('exchange')}
            >
              {folder ? 'Exchange…' : 'Choose a folder…'}
            </Button>
            {folder && (
              <Button look="quiet" disabled={readOnly} onClick={() => attempt(chooseExchangeFolder())}>
                Change the folder…
              </Button>
            )}
          </div>
        </section>
      </div>
      <RefusalNotice refusal={error} />
      {open && <Conflicts open={open} />}
      {lists?.every((list) => list.length === 0) && (
        <p className="row all-well" role="status">
          <CircleCheck aria-hidden />
          Nothing to settle. Edits that clash and numbers used twice would be listed here.
        </p>
      )}
      {open && open.merges.length > 0 && <Merges merges={open.merges} />}
    </div>
  );
}

function Merges({ merges }: { merges: Merging[] }) {
  return (
    <section aria-label="Earlier merges">
      <h2>Earlier merges</h2>
      <PlainTable headings={['When', 'From', 'By', 'Changes']}>
        {merges.map(({ first, time, source, author, changes }) => (
          <tr key={first}>
            <td>{formatTime(time)}</td>
            <td title={source}>{fileName(source)}</td>
            <td>{author}</td>
            <td>{formatNumber(changes)}</td>
          </tr>
        ))}
      </PlainTable>
    </section>
  );
}
