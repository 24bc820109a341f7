import './start.css';

import { Compass, DatabaseBackup, FilePlus2, FolderOpen, type LucideIcon } from 'lucide-react';

import icon from '../../../../icons/sherd.svg';
import type { SessionState } from '../../api';
import { runAction } from '../../state/actions';
import { openProject } from '../../state/project';
import { attempt } from '../../kit';

const WAYS_IN: [string, LucideIcon, string, string][] = [
  ['new-project', FilePlus2, 'New project', 'One file for a dig or a collection'],
  ['open-project', FolderOpen, 'Open a project', 'From this computer or a USB stick'],
  ['open-demo', Compass, 'Try the demo', 'An invented island, with a trench to explore'],
  ['restore-backup', DatabaseBackup, 'Restore a backup', 'If a project was lost or damaged'],
];

export function StartScreen({ session }: { session: SessionState }) {
  return (
    <main className="start">
      <div className="start-brand">
        <img src={icon} alt="" width={132} height={132} />
        <h1>Sherd</h1>
        <p>From the trench to the museum to the public.</p>
        <p className="small">Version {session.version}</p>
      </div>
      <div className="start-choices">
        {WAYS_IN.map(([action, Icon, title, detail]) => (
          <button key={action} className="start-choice" onClick={() => runAction(action)}>
            <Icon aria-hidden />
            <strong>{title}</strong>
            <span className="soft">{detail}</span>
          </button>
        ))}
        {session.recent.length > 0 && <h2 className="eyebrow">Recent</h2>}
        <ul>
          {session.recent.map(({ path, name, present }) => (
            <li key={path}>
              <button className="side-item" title={path} onClick={() => attempt(openProject(path))}>
                <strong>{name}</strong>
                <span className="soft small clip">{present ? path : `Not found: ${path}`}</span>
              </button>
            </li>
          ))}
        </ul>
        <p className="soft small">
          Changes are recorded under the name{' '}
          <button className="link" onClick={() => runAction('preferences')}>
            {session.author}
          </button>
          .
        </p>
      </div>
    </main>
  );
}
