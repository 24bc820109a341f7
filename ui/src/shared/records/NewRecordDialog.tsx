import { useState } from 'react';

import { call, type NewRecord, useReply } from '../../api';
import { closeDialog, Dialog, Labelled, Select } from '../../kit';
import { openRecord, showScreen, showsForm, useKind, useWorkspace } from '../../state/workspace';

/** Offers the next free number; Enter takes it and leads into the form. */
export function NewRecordDialog({ request, offered }: { request: NewRecord; offered: string }) {
  const { singular, per_site } = useKind(request.kind);
  const sites = useReply('sites', {}).data ?? [];
  const asksSite = per_site && !request.site && !request.like && sites.some(({ id }) => id);
  const [chosen, setChosen] = useState(sites[0]?.id ?? '');
  const site = asksSite ? chosen || undefined : request.site;
  const next = useReply('next_number', asksSite ? { ...request, site } : undefined).data;
  const [typed, setTyped] = useState<string>();
  const number = typed ?? next ?? offered;

  async function run() {
    const { id } = await call('create_record', { ...request, site, number });
    const { screen } = useWorkspace.getState();
    closeDialog();
    if (!showsForm(screen, 1)) showScreen('records');
    openRecord({ id, kind: request.kind }, '');
  }
  return (
    <Dialog
      title={request.like ? `New ${singular} like this one` : `New ${singular}`}
      action={{ label: 'Add', run }}
    >
      <Labelled label="Number" hint="This is the next free one. Type another if you like.">
        <input value={number} spellCheck={false} onChange={(event) => setTyped(event.target.value)} />
      </Labelled>
      {asksSite && (
        <Labelled label="Site">
          <Select
            value={chosen}
            options={sites.map(({ id, number, name }) => [id ?? '', `${number} ${name}`] as const)}
            onChange={setChosen}
          />
        </Labelled>
      )}
    </Dialog>
  );
}
