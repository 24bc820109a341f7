import { useEffect } from 'react';

import { Dialog, fileName } from '../../kit';
import { refreshBackups, useBackups } from './automatic';
import { BackupTable } from './BackupTable';

export function RestoreDialog() {
  const backups = useBackups();
  useEffect(() => void refreshBackups(), []);
  const projects = [...new Set(backups?.map(({ project }) => project))];
  return (
    <Dialog title="Restore a backup" size="wide">
      <p className="soft">
        {backups?.length === 0
          ? 'There are no backups on this computer yet. Sherd makes one for each hour of work on a project.'
          : 'A backup is restored as a new file, so nothing is overwritten. Merging the other copies into it brings back the work done since.'}
      </p>
      {projects.map((project) => (
        <section key={project} aria-label={project}>
          <div className="row">
            <h3>{fileName(project)}</h3>
            <span className="grow soft small clip">{project}</span>
          </div>
          <BackupTable backups={backups?.filter((backup) => backup.project === project) ?? []} />
        </section>
      ))}
    </Dialog>
  );
}
