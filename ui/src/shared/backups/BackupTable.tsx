import { type Backup, call, chooseNewFile, PROJECT_FILES } from '../../api';
import { attempt, Button, closeDialog, fileName, formatFixed, formatTime, PlainTable } from '../../kit';
import { switchProject } from '../../state/project';

async function restore({ path: backup, project, time }: Backup) {
  const name = `${fileName(project).replace(/\.sherd$/i, '')} (restored ${time.slice(0, 10)}).sherd`;
  const path = await chooseNewFile('Restore as a new file', name, PROJECT_FILES);
  if (!path) return;
  closeDialog();
  await switchProject(() => call('restore_backup', { backup, path }));
}

export function BackupTable({ backups }: { backups: Backup[] }) {
  return (
    <PlainTable headings={['Made', 'Size']} actions="Restore">
      {backups.map((backup) => (
        <tr key={backup.path}>
          <td title={backup.path}>
            {formatTime(backup.time)}
            {backup.format !== null && <span className="soft">, before Sherd updated the file</span>}
          </td>
          <td>{formatFixed(backup.bytes / 1e6, 1)} MB</td>
          <td className="at-end">
            <Button onClick={() => attempt(restore(backup))}>Restore…</Button>
          </td>
        </tr>
      ))}
    </PlainTable>
  );
}
