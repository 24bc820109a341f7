import './form.css';

import { CopyPlus, Trash2, X } from 'lucide-react';
import { useState } from 'react';

import { useReply } from '../../api';
import { runAction } from '../../state/actions';
import { select, useKind, useReadOnly, useWorkspace } from '../../state/workspace';
import { RecordHistory } from '../history/RecordHistory';
import { capitalised, counted, CTRL, IconButton, RefusalNotice, Tabs } from '../../kit';
import { BulkForm } from './BulkForm';
import { RecordForm } from './RecordForm';

const TABS = [
  ['form', 'Form'],
  ['history', 'History'],
] as const;

/** The selected record, beside whichever screen is shown. */
export function Inspector() {
  const { selection, selectedKind, focus } = useWorkspace();
  const [chosenTab, setTab] = useState<'form' | 'history'>('form');
  if (focus !== undefined && chosenTab !== 'form') setTab('form');
  const id = selection.length === 1 ? selection[0] : undefined;
  const {
    data: form,
    error,
    isPlaceholderData,
  } = useReply('form', id ? { id } : undefined, { keepPrevious: true });
  const { singular, plural } = useKind(form?.record.kind ?? selectedKind);
  const locked = useReadOnly() || form?.record.live === false;

  return (
    <aside className="inspector" aria-label="Record" aria-busy={isPlaceholderData}>
      <div className="toolbar">
        <h2 className="grow clip">
          {id
            ? form && `${capitalised(singular)} ${form.record.number}`
            : counted(selection.length, singular, plural)}
        </h2>
        {id && <Tabs label="View" value={chosenTab} options={TABS} onChange={setTab} />}
        <div className="inspector-tools">
          {id && selectedKind !== 'media' && (
            <IconButton
              icon={CopyPlus}
              label={`New like this one (${CTRL}+D)`}
              disabled={locked}
              onClick={() => runAction('new-like')}
            />
          )}
          <IconButton
            icon={Trash2}
            label="Move to the trash"
            disabled={locked}
            onClick={() => runAction('delete')}
          />
          <IconButton icon={X} label="Close the form" onClick={() => select(selectedKind, [])} />
        </div>
      </div>
      <div className="scroll">
        <RefusalNotice refusal={error} />
        {!id && <BulkForm key={selectedKind} kind={selectedKind} ids={selection} />}
        {id && chosenTab === 'form' && form && (
          <RecordForm key={form.record.id} form={form} current={!isPlaceholderData} />
        )}
        {id && chosenTab === 'history' && <RecordHistory id={id} />}
      </div>
    </aside>
  );
}
