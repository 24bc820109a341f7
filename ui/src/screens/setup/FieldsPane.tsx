import { ArrowDown, ArrowUp, Plus } from 'lucide-react';
import { Fragment } from 'react';

import { call, type Field, type FieldChanges, type Kind, useReply } from '../../api';
import { attempt, Button, capitalised, IconButton, openDialog, PlainTable } from '../../kit';
import { useKind } from '../../state/workspace';
import { FIELD_TYPES, FieldDialog } from './FieldDialog';

const SWITCHES = [
  ['required', 'Required'],
  ['in_table', 'In the table'],
  ['hidden', 'Hidden'],
  ['private', 'Not for publication'],
] as const;

function describe({ type, unit, target }: Field): string {
  const words = FIELD_TYPES.find(([known]) => known === type)?.[1] ?? type;
  const detail = type === 'number' ? unit : type.startsWith('link') ? target : '';
  return detail ? `${words} (${detail})` : words;
}

export function FieldsPane({ kind }: { kind: Kind }) {
  const { singular } = useKind(kind);
  const fields = useReply('fields', { kind }).data ?? [];
  const change = (field: Field, changes: FieldChanges) =>
    attempt(call('put_field', { kind, field: field.key, changes }));
  /** At the edge of its section, a field first steps over the heading. */
  function move(field: Field, neighbour: Field | undefined, up: boolean) {
    if (neighbour)
      change(
        field,
        up === (neighbour.section === field.section) ? { before: neighbour.key } : { after: neighbour.key },
      );
  }
  return (
    <div className="pane">
      <div className="toolbar">
        <h1>{capitalised(singular)} form</h1>
        <span className="grow soft clip">Hiding a field or changing its type loses no value.</span>
        <Button
          look="primary"
          icon={Plus}
          onClick={() => openDialog(<FieldDialog kind={kind} fields={fields} />)}
        >
          Add a field
        </Button>
      </div>
      <div className="scroll">
        <PlainTable
          className="field-list"
          headings={['Field', 'Type', 'Asked for', ...SWITCHES.map(([, label]) => label), 'Order']}
        >
          {fields.map((field, at) => (
            <Fragment key={field.key}>
              {fields[at - 1]?.section !== field.section && (
                <tr className="section-heading">
                  <td colSpan={8} className="eyebrow">
                    {field.section}
                  </td>
                </tr>
              )}
              <tr>
                <td>
                  <button
                    className="link"
                    onClick={() => openDialog(<FieldDialog kind={kind} fields={fields} field={field} />)}
                  >
                    {field.label}
                  </button>
                </td>
                <td>{describe(field)}</td>
                <td className="soft">{field.only_for.join(', ') || 'all'}</td>
                {SWITCHES.map(([key, label]) => (
                  <td key={key}>
                    <input
                      type="checkbox"
                      aria-label={`${field.label}: ${label}`}
                      checked={
                        field[key] || (field.key === 'number' && ['required', 'in_table'].includes(key))
                      }
                      disabled={field.key === 'number'}
                      onChange={(event) => change(field, { [key]: event.target.checked })}
                    />
                  </td>
                ))}
                <td>
                  <IconButton
                    icon={ArrowUp}
                    label={`Move ${field.label} up`}
                    disabled={at === 0}
                    onClick={() => move(field, fields[at - 1], true)}
                  />
                  <IconButton
                    icon={ArrowDown}
                    label={`Move ${field.label} down`}
                    disabled={at === fields.length - 1}
                    onClick={() => move(field, fields[at + 1], false)}
                  />
                </td>
              </tr>
            </Fragment>
          ))}
        </PlainTable>
      </div>
    </div>
  );
}
