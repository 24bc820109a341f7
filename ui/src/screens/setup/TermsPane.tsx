import { FileInput, IndentIncrease, Pencil, Plus, X } from 'lucide-react';
import { useState } from 'react';

import { call, chooseFile, type TermView, useReply } from '../../api';
import {
  attempt,
  bind,
  Button,
  capitalised,
  Combobox,
  Dialog,
  formatNumber,
  IconButton,
  Labelled,
  openDialog,
  PlainTable,
  SideItem,
  tell,
} from '../../kit';
import { dialogDraft } from '../../state/dialogDrafts';
import { among } from './FieldDialog';

const TERM_FILES = [
  { name: 'Lists and spreadsheets', extensions: ['txt', 'csv', 'tsv', 'xlsx', 'xls', 'ods'] },
];

export function TermsPane() {
  const lists = useReply('term_lists', {}).data ?? [];
  const [list, setList] = useState('context type');
  const terms = useReply('terms', { list }, { keepPrevious: true }).data ?? [];
  const usedBy = lists.find(({ name }) => name === list)?.used_by.join(', ');
  const edit = (task: TermTask, term?: TermView) =>
    openDialog(<TermDialog list={list} terms={terms} task={task} term={term} />);
  async function importTerms() {
    const path = await chooseFile('Import terms', TERM_FILES);
    if (path) return call('import_terms', { list, path });
  }
  return (
    <>
      <nav className="sidebar wide" aria-label="Term lists">
        {lists.map(({ name, terms: count }) => (
          <SideItem
            key={name}
            label={capitalised(name.replaceAll('_', ' '))}
            detail={count ? formatNumber(count) : ''}
            current={name === list}
            onClick={() => setList(name)}
          />
        ))}
      </nav>
      <div className="pane">
        <div className="toolbar">
          <h1>{capitalised(list.replaceAll('_', ' '))}</h1>
          <span className="grow soft clip">{usedBy}</span>
          <Button icon={FileInput} onClick={() => attempt(importTerms())}>
            Import…
          </Button>
          <Button look="primary" icon={Plus} onClick={() => edit('add')}>
            Add a term
          </Button>
        </div>
        <div className="scroll">
          <PlainTable className="term-list" headings={['Term', 'Records', 'Change']}>
            {terms.map((term) => (
              <tr key={term.label}>
                <td style={{ paddingLeft: 12 + term.depth * 22 }}>
                  {term.label} {!term.listed && <span className="chip small soft">not in the list</span>}
                </td>
                <td className="soft">{term.uses > 0 && formatNumber(term.uses)}</td>
                <td>
                  <IconButton
                    icon={Pencil}
                    label={`Rename or merge ${term.label}`}
                    onClick={() => edit('merge', term)}
                  />
                  <IconButton
                    icon={term.listed ? IndentIncrease : Plus}
                    label={
                      term.listed ? `Move ${term.label} under another term` : `Add ${term.label} to the list`
                    }
                    onClick={() => edit('move', term)}
                  />
                  {term.listed && (
                    <IconButton
                      icon={X}
                      label={`Remove ${term.label} from the list`}
                      onClick={() => attempt(call('remove_term', { list, label: term.label }))}
                    />
                  )}
                </td>
              </tr>
            ))}
          </PlainTable>
        </div>
      </div>
    </>
  );
}

type TermTask = 'add' | 'move' | 'merge';

const useTermDraft = dialogDraft('term', TermDialog);

function TermDialog(props: { list: string; terms: TermView[]; task: TermTask; term?: TermView }) {
  const { list, terms, task, term } = props;
  const initial = { label: term?.label ?? '', parent: term?.parent ?? '' };
  const [entered, change] = useTermDraft(
    props,
    `${list}/${task}/${initial.label}`,
    `A term of “${list}”`,
    initial,
  );
  const { label, parent } = entered;
  const names = terms.map((other) => other.label).filter((name) => name !== term?.label);
  const others = among(names);
  const merges = task === 'merge' && names.some((name) => name.toLowerCase() === label.trim().toLowerCase());
  async function run() {
    if (task === 'merge' && term)
      tell((await call('merge_terms', { list, from: term.label, into: label })).notes.join(' '));
    else await call('put_terms', { list, terms: [{ label, parent: parent || null }] });
  }
  const title = { add: 'Add a term', move: `Place “${label}”`, merge: `Rename or merge “${term?.label}”` }[
    task
  ];
  return (
    <Dialog
      title={title}
      action={{
        label: task === 'add' ? 'Add' : merges ? 'Merge the two' : 'Change',
        destructive: merges,
        disabled: !label.trim(),
        run,
      }}
    >
      <div className="stack room-for-options">
        {task !== 'move' && (
          <Labelled
            label="Term"
            hint={term && 'Every record changes with it. Naming another term merges the two.'}
          >
            <Combobox suggest={others} {...bind(entered, change, 'label')} />
          </Labelled>
        )}
        {task !== 'merge' && (
          <Labelled label="Broader term" hint="Leave it empty for the top of the list.">
            <Combobox suggest={others} {...bind(entered, change, 'parent')} />
          </Labelled>
        )}
      </div>
    </Dialog>
  );
}
