import { call, type NewRecord, useReply } from '../../api';
import { Choice, closeDialog, Dialog, openDialog, TextBox } from '../../kit';
import { dialogDraft } from '../../state/dialogDrafts';
import { enterRecord, useKind } from '../../state/workspace';

export async function askForNewRecord(request: NewRecord): Promise<void> {
  openDialog(<NewRecordDialog request={request} offered={await call('next_number', request)} />);
}

const useNewRecordDraft = dialogDraft('new-record', NewRecordDialog);

/** Offers the next free number; Enter takes it and leads into the form. */
function NewRecordDialog(props: { request: NewRecord; offered: string }) {
  const { request, offered } = props;
  const { singular, per_site } = useKind(request.kind);
  const sites = useReply('sites', {}).data ?? [];
  const asksSite = per_site && !request.site && !request.like && sites.some(({ id }) => id);
  const [{ typed, chosen = sites[0]?.id ?? '' }, change] = useNewRecordDraft<{
    typed?: string;
    chosen?: string;
  }>(props, request.kind, `Number of a new ${singular}`, {});
  const site = asksSite ? chosen || undefined : request.site;
  const next = useReply('next_number', asksSite ? { ...request, site } : undefined).data;
  const number = typed ?? next ?? offered;

  async function run() {
    const { id } = await call('create_record', { ...request, site, number });
    closeDialog();
    enterRecord({ id, kind: request.kind });
  }
  return (
    <Dialog
      title={request.like ? `New ${singular} like this one` : `New ${singular}`}
      action={{ label: 'Add', run }}
    >
      <TextBox
        label="Number"
        hint="This is the next free one. Type another if you like."
        value={number}
        spellCheck={false}
        onChange={(text) => change({ typed: text })}
      />
      {asksSite && (
        <Choice
          label="Site"
          value={chosen}
          options={sites.map(({ id, number, name }) => [id ?? '', `${number} ${name}`] as const)}
          onChange={(id) => change({ chosen: id })}
        />
      )}
    </Dialog>
  );
}
