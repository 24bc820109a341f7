import type { ReactNode } from 'react';

import { formatNumber } from '../../kit';
import { type Mask, type Placed, selectedIn } from './linking';

const RIM = 3.5;

interface DiscProps extends Placed {
  /** Its place among the view's marks. */
  index: number;
  radius: number;
  name: string;
  mask: Mask;
  className?: string;
  /** Drawn over the arc. */
  badge?: ReactNode;
  children: ReactNode;
}

/** A round preview. An arc on its rim shows the share of its records that is selected. */
export function Disc({
  index,
  at: [x, y],
  radius,
  name,
  members,
  mask,
  className = '',
  badge,
  children,
}: DiscProps) {
  const [selected, count] = [selectedIn(members, mask), members.length];
  return (
    <g
      className={`disc ${className}`}
      data-mark={index}
      data-selected={selected}
      transform={`translate(${x} ${y})`}
    >
      <title>{`${name}: ${selected > 0 ? `${formatNumber(selected)} of ` : ''}${formatNumber(count)}`}</title>
      <circle className="face" r={radius - 1} />
      {children}
      {selected > 0 && (
        <circle
          className="arc"
          r={radius - RIM / 2}
          strokeWidth={RIM}
          pathLength={count}
          strokeDasharray={`${Math.max(selected, count / 60)} ${count}`}
          transform="rotate(-90)"
        />
      )}
      {badge}
    </g>
  );
}

/** A count on the foot of a disc, where it hides little of the picture. */
export function Badge({ count, y }: { count: number; y: number }) {
  const half = 3 + 3.3 * Math.min(String(count).length, 4);
  return (
    <g className="badge">
      <rect x={-half} y={y - 6} width={2 * half} height={12} rx={6} />
      <Count count={count} y={y} />
    </g>
  );
}

export function Count({ count, y = 0 }: { count: number; y?: number }) {
  return (
    <text className="count" y={y}>
      {count >= 10_000 ? `${Math.round(count / 1000)}k` : count}
    </text>
  );
}
