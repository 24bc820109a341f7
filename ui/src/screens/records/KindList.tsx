import { ListFilter, X } from 'lucide-react';

import { call, type Kind, type Query, useReply } from '../../api';
import { attempt, capitalised, formatNumber, IconButton, SideItem } from '../../kit';
import { iconOf } from '../../shared/records/KindIcon';
import { showRecords, useKinds, useWorkspace } from '../../state/workspace';

const SECTIONS: [string, Kind[]][] = [
  ['Field', ['site', 'context', 'group', 'find', 'sample']],
  ['Museum', ['object', 'event', 'institution']],
  ['Shared', ['heritage', 'place', 'period', 'media']],
];

export function KindList() {
  const current = useWorkspace(({ kind }) => kind);
  const kinds = useKinds();
  const own = kinds
    .map(({ kind }) => kind)
    .filter((kind) => SECTIONS.every(([, known]) => !known.includes(kind)));
  const sections: typeof SECTIONS = own.length > 0 ? [...SECTIONS, ['Your own', own]] : SECTIONS;
  const filters = useReply('saved_items', { category: 'filter' }).data ?? [];
  return (
    <nav className="sidebar" aria-label="Kinds of record">
      {sections.map(([shelf, shelved]) => (
        <div key={shelf}>
          <h2 className="eyebrow">{shelf}</h2>
          {shelved
            .flatMap((wanted) => kinds.filter(({ kind }) => kind === wanted))
            .map(({ kind, singular, plural, count }) => (
              <SideItem
                key={kind}
                label={kind === 'heritage' ? 'Heritage' : capitalised(own.includes(kind) ? singular : plural)}
                icon={iconOf(kind)}
                detail={count > 0 ? formatNumber(count) : ''}
                current={kind === current}
                onClick={() => showRecords(kind)}
              />
            ))}
        </div>
      ))}
      {filters.length > 0 && <h2 className="eyebrow">Saved filters</h2>}
      {filters.map(({ name, category, content }) => {
        const { kind, search, conditions, sort } = content as Query;
        return (
          <div key={name} className="saved-filter">
            <SideItem
              label={name}
              icon={ListFilter}
              onClick={() => showRecords(kind, { search, conditions, sort })}
            />
            <IconButton
              icon={X}
              label={`Delete the filter ${name}`}
              onClick={() => attempt(call('forget_item', { category, name }))}
            />
          </div>
        );
      })}
    </nav>
  );
}
