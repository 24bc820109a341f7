/** Long lists, plain tables and paging. */

import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';

import { Button, IconButton } from './controls';
import { formatNumber } from './words';

/** The first of some items, and a button for more of them. Each press doubles what is shown. */
export function useFirstItems<Item>(items: Item[], atFirst: number): [shown: Item[], more: ReactNode] {
  const [limit, setLimit] = useState(atFirst);
  const more = items.length > limit && (
    <div className="padded">
      <Button onClick={() => setLimit(2 * limit)}>Show more</Button>
    </div>
  );
  return [items.slice(0, limit), more];
}

interface PlainTableProps {
  headings: string[];
  /** The name of a last column of buttons, which only a screen reader needs. */
  actions?: string;
  className?: string;
  children: ReactNode;
}

export function PlainTable({ headings, actions, className = '', children }: PlainTableProps) {
  return (
    <table className={`plain-table ${className}`}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
          {actions && (
            <th>
              <span className="visually-hidden">{actions}</span>
            </th>
          )}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

/** Steps through the pages of a preview, which are counted from 0. `name` is what one is called. */
export function Pager({
  name,
  at,
  count,
  onChange,
}: {
  name: string;
  at: number;
  count: number;
  onChange: (at: number) => void;
}) {
  const noun = name.toLowerCase();
  return (
    <div className="row">
      <IconButton
        icon={ChevronLeft}
        label={`Previous ${noun}`}
        disabled={at === 0}
        onClick={() => onChange(at - 1)}
      />
      <span role="status">
        {name} {formatNumber(at + 1)} of {formatNumber(count)}
      </span>
      <IconButton
        icon={ChevronRight}
        label={`Next ${noun}`}
        disabled={at + 1 === count}
        onClick={() => onChange(at + 1)}
      />
    </div>
  );
}
