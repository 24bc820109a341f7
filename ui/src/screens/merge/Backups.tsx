import { CircleCheck, DatabaseBackup, ShieldCheck } from 'lucide-react';
import { useState } from 'react';

import { call, type Damage, useReply } from '../../api';
import { attempt, Button, capitalised, Notice } from '../../kit';
import { refreshBackups, useBackups } from '../../shared/backups/automatic';
import { BackupTable } from '../../shared/backups/BackupTable';

const DAMAGE_SHOWN = 20;

/** The open project's backups, and the proof that its file is sound. */
export function Backups() {
  const path = useReply('overview', {}).data?.path;
  const backups = useBackups()?.filter(({ project }) => project === path) ?? [];
  const [damage, setDamage] = useState<Damage[]>();
  const verify = () => call('verify_file', {}).then(setDamage);
  return (
    <div className="scroll copies">
      <div className="ways">
        <section className="way">
          <DatabaseBackup aria-hidden />
          <h2>Backups</h2>
          <p className="soft">One is made on this computer for each hour of work. The older ones thin out.</p>
          <div className="row">
            <Button onClick={() => attempt(call('back_up', {}).then(refreshBackups))}>Back up now</Button>
          </div>
        </section>
        <section className="way">
          <ShieldCheck aria-hidden />
          <h2>The file</h2>
          <p className="soft">Read every page and picture, and replay the history to today’s records.</p>
          <div className="row">
            <Button onClick={() => attempt(verify())}>Verify the file</Button>
          </div>
        </section>
      </div>
      {damage?.length === 0 && (
        <p className="row all-well" role="status">
          <CircleCheck aria-hidden />
          The file, its pictures and its history are sound.
        </p>
      )}
      {damage && damage.length > 0 && (
        <Notice tone="bad">
          <ul>
            {damage.slice(0, DAMAGE_SHOWN).map(({ cause }, index) => (
              <li key={index}>{capitalised(cause)}.</li>
            ))}
          </ul>
          {damage.every(({ kind }) => kind === 'record') ? (
            <Button onClick={() => attempt(call('repair_records', {}).then(verify))}>
              Keep both values, as conflicts
            </Button>
          ) : damage.some(({ kind }) => kind === 'foreign') ? (
            <p>Another program has changed the file’s structure. Open it again to save a clean copy.</p>
          ) : (
            <p>Keep this file as it is, and go on from a backup or another copy.</p>
          )}
        </Notice>
      )}
      {backups.length > 0 && <BackupTable backups={backups} />}
    </div>
  );
}
