import './records.css';

import { BookmarkPlus, X } from 'lucide-react';

import { call, type Condition, type Field, type Kind, type Test } from '../../api';
import { NO_FILTER, queryOf, setFilter, useReadOnly, useSite, useWorkspace } from '../../state/workspace';
import { FieldBox } from '../form/FieldBox';
import { Ask, Button, IconButton, openDialog, type Options, Select } from '../../kit';

const EMPTINESS: Options<Test> = [
  ['filled', 'is filled in'],
  ['empty', 'is empty'],
];

function testsFor({ type }: Field): Options<Test> {
  switch (type) {
    case 'term':
    case 'terms':
      return [
        ['within', 'is, or is a kind of'],
        ['is', 'is exactly'],
        ['is_not', 'is not'],
        ['contains', 'contains'],
        ...EMPTINESS,
      ];
    case 'number':
      return [['at_least', 'is at least'], ['at_most', 'is at most'], ['is', 'is'], ...EMPTINESS];
    case 'day':
      return [['is', 'is'], ['at_least', 'is on or after'], ['at_most', 'is on or before'], ...EMPTINESS];
    case 'dating':
      return [
        ['within', 'overlaps'],
        ['at_least', 'begins in or after'],
        ['at_most', 'ends in or before'],
        ['contains', 'has the words'],
        ...EMPTINESS,
      ];
    case 'link':
    case 'links':
    case 'yes_no':
      return [['is', 'is'], ['is_not', 'is not'], ...EMPTINESS];
    case 'media':
    case 'location':
      return [...EMPTINESS, ['contains', 'contains']];
    default:
      return [
        ['contains', 'contains'],
        ['is', 'is'],
        ['is_not', 'is not'],
        ['at_least', 'is from'],
        ['at_most', 'is up to'],
        ...EMPTINESS,
      ];
  }
}

export function conditionOn(field: Field): Condition {
  return { field: field.key, test: testsFor(field)[0]?.[0] ?? 'is', value: '' };
}

/** The conditions of the shared filter, a line each. */
export function FilterBar({ kind, fields }: { kind: Kind; fields: Field[] }) {
  const filter = useWorkspace(({ filters }) => filters[kind] ?? NO_FILTER);
  const [site, readOnly] = [useSite(), useReadOnly()];
  const { conditions } = filter;
  if (conditions.length === 0) return null;

  const replace = (at: number, ...others: Condition[]) =>
    setFilter(kind, { conditions: conditions.flatMap((old, index) => (index === at ? others : [old])) });
  const save = (name: string) =>
    call('save_item', { category: 'filter', name, content: queryOf(kind, null, filter) });
  return (
    <div className="filter-bar" role="group" aria-label="Filter">
      {conditions.map((condition, at) => {
        const field = fields.find(({ key }) => key === condition.field);
        return (
          <div key={at} className="row">
            <Select
              aria-label="Field"
              value={condition.field}
              options={fields.map(({ key, label }) => [key, label] as const)}
              onChange={(key) => replace(at, ...fields.filter((other) => other.key === key).map(conditionOn))}
            />
            {field && (
              <Select
                aria-label="Test"
                value={condition.test}
                options={testsFor(field)}
                onChange={(test) => replace(at, { ...condition, test })}
              />
            )}
            {field && condition.test !== 'empty' && condition.test !== 'filled' ? (
              <FieldBox
                aria-label="Value"
                placeholder=""
                kind={kind}
                site={site}
                field={field.type === 'long_text' ? { ...field, type: 'text' } : field}
                value={condition.value}
                onChange={(value) => replace(at, { ...condition, value })}
              />
            ) : (
              <span className="grow" />
            )}
            <IconButton icon={X} label="Remove this condition" onClick={() => replace(at)} />
          </div>
        );
      })}
      <div className="row">
        <Button
          look="quiet"
          icon={BookmarkPlus}
          disabled={readOnly}
          onClick={() => openDialog(<Ask title="Save this filter" label="Name" action="Save" run={save} />)}
        >
          Save this filter…
        </Button>
        <Button look="quiet" onClick={() => setFilter(kind, { conditions: [], search: '' })}>
          Clear
        </Button>
      </div>
    </div>
  );
}
