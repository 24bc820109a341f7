import { call, type MergeReport } from '../../api';
import {
  capitalised,
  counted,
  Dialog,
  fileName,
  formatNumber,
  Notes,
  Notice,
  PlainTable,
  tell,
} from '../../kit';
import { showScreen } from '../../state/workspace';
import { Byline, titleOf } from '../history/ChangeTable';

function toSettle({ conflicts, revived, duplicates, loops }: MergeReport): string[] {
  const all = [
    [conflicts.length, 'conflict', 'conflicts'],
    [revived.length, 'deleted record that is still in use', 'deleted records that are still in use'],
    [duplicates.length, 'number used twice', 'numbers used twice'],
    [loops.length, 'loop in the sequence', 'loops in the sequence'],
  ] as const;
  return all.filter(([count]) => count > 0).map(([count, one, many]) => counted(count, one, many));
}

function load(changes: number, files: number): string {
  return counted(changes, 'change') + (files > 0 ? ` and ${counted(files, 'file')}` : '');
}

export function MergeDialog({ path, preview }: { path: string; preview: MergeReport }) {
  const { changes, files, kinds, latest, actions, sent, notes } = preview;
  const [brings, sends] = [changes + files > 0, sent !== null && sent.changes + sent.files > 0];
  const open = toSettle(preview);
  async function run() {
    const done = await call('merge_copies', { path });
    const received = load(done.changes, done.files);
    tell(
      done.sent
        ? `Received ${received}. Sent ${load(done.sent.changes, done.sent.files)}.`
        : `Merged ${received}.`,
    );
    if (toSettle(done).length > 0) showScreen('merge');
  }
  return (
    <Dialog
      title={`${sent ? 'Exchange through' : 'Merge from'} ${fileName(path)}`}
      size={brings ? 'wide' : undefined}
      action={brings || sends ? { label: sent ? 'Exchange' : 'Merge', run } : undefined}
      footer={
        <span className="grow soft small">
          {brings && 'Nothing is overwritten. A merge cannot be undone.'}
        </span>
      }
    >
      <p>
        {brings ? `This copy will get ${load(changes, files)}.` : 'Nothing there is new to this copy.'}{' '}
        {sent && sends && `It will leave ${load(sent.changes, sent.files)} in the folder.`}
        {sent && !sends && 'The folder has all that this copy has.'}
      </p>
      <Notes tone="warn" notes={notes} />
      {brings && open.length > 0 && <Notice tone="info">To settle afterwards: {open.join(', ')}.</Notice>}
      {brings && (
        <div className="merge-preview">
          <PlainTable headings={['Records', 'Added', 'Changed', 'Deleted']}>
            {kinds.map(({ kind, plural, added, changed, deleted }) => (
              <tr key={kind}>
                <td>{capitalised(plural)}</td>
                {[added, changed, deleted].map((count, column) => (
                  <td key={column}>{count > 0 && formatNumber(count)}</td>
                ))}
              </tr>
            ))}
          </PlainTable>
          <ul aria-label="What was done there" tabIndex={0}>
            {latest.map((action) => (
              <li key={action.id}>
                <span className="clip">{titleOf(action)}</span>
                <Byline action={action} />
              </li>
            ))}
            {actions > latest.length && (
              <li className="soft">and {formatNumber(actions - latest.length)} earlier</li>
            )}
          </ul>
        </div>
      )}
    </Dialog>
  );
}
