import { useState } from 'react';

import { call, type MatrixMember, type RecordId, type RelationType } from '../../api';
import { attempt, Checkbox, Choice, Dialog, type Options, TextBox } from '../../kit';

const RELATIONS: Options<RelationType> = [
  ['later_than', 'is later than'],
  ['cuts', 'cuts'],
  ['fills', 'fills'],
  ['abuts', 'abuts'],
  ['same_as', 'is the same as'],
  ['contemporary_with', 'is contemporary with'],
  ['earlier_than', 'is earlier than'],
  ['cut_by', 'is cut by'],
  ['filled_by', 'is filled by'],
  ['abutted_by', 'is abutted by'],
];

interface RelateDialogProps {
  site: RecordId | null;
  from: MatrixMember;
  to: MatrixMember | undefined;
}

export function RelateDialog({ site, from, to }: RelateDialogProps) {
  const [relation, setRelation] = useState<RelationType>('later_than');
  const [typed, setTyped] = useState(to?.number ?? '');
  const [uncertain, setUncertain] = useState(false);
  async function record() {
    // An id tells apart two contexts that have come to share a number.
    const other = typed === to?.number ? to.id : typed;
    const done = call('relate', { site: site ?? undefined, from: from.id, relation, to: other, uncertain });
    attempt(Promise.resolve(await done));
  }
  return (
    <Dialog
      title={`Relate context ${from.number}`}
      action={{ label: 'Record', disabled: !typed.trim(), run: record }}
    >
      <div className="harris-relate">
        <TextBox label="Other context" value={typed} onChange={setTyped} />
        <Choice label={`${from.number}…`} value={relation} options={RELATIONS} onChange={setRelation} />
      </div>
      <Checkbox label="Uncertain" value={uncertain} onChange={setUncertain} />
    </Dialog>
  );
}
