import './setup.css';

import { ListTree, Plus, SlidersHorizontal } from 'lucide-react';

import { capitalised, openDialog, SideItem } from '../../kit';
import { iconOf } from '../../shared/records/KindIcon';
import { showPage, useKinds, useReadOnly, useWorkspace } from '../../state/workspace';
import { FieldsPane } from './FieldsPane';
import { KindDialog } from './KindDialog';
import { ProjectPane } from './ProjectPane';
import { TermsPane } from './TermsPane';

export function SetupScreen() {
  const page = useWorkspace(({ pages, kind }) => pages.setup ?? kind);
  const readOnly = useReadOnly();
  const setPage = (chosen: typeof page) => showPage('setup', chosen);
  const kinds = useKinds();
  return (
    <div className="screen">
      <nav className="sidebar" aria-label="Set-up">
        <SideItem
          label="Project"
          icon={SlidersHorizontal}
          current={page === 'project'}
          onClick={() => setPage('project')}
        />
        <SideItem
          label="Term lists"
          icon={ListTree}
          current={page === 'terms'}
          onClick={() => setPage('terms')}
        />
        <h2 className="eyebrow">Forms</h2>
        {kinds.map(({ kind, singular }) => (
          <SideItem
            key={kind}
            label={capitalised(singular)}
            icon={iconOf(kind)}
            current={page === kind}
            onClick={() => setPage(kind)}
          />
        ))}
        {!readOnly && <SideItem label="Add a kind…" icon={Plus} onClick={() => openDialog(<KindDialog />)} />}
      </nav>
      <fieldset className="screen setup" disabled={readOnly}>
        {page === 'project' ||
        (kinds.length > 0 && page !== 'terms' && kinds.every(({ kind }) => kind !== page)) ? (
          <ProjectPane />
        ) : page === 'terms' ? (
          <TermsPane />
        ) : (
          <FieldsPane key={page} kind={page} />
        )}
      </fieldset>
    </div>
  );
}
