import type { Bertin } from '../../../api';
import type { Both } from './moves';
import { boxOf } from './paint';

/** The marks at the very size that the matrix has them. */
export function Legend({ marks, cell: [high, wide] }: { marks: Bertin; cell: Both<number> }) {
  const isLong = marks.mark === 'lying' || marks.mark === 'centred';
  const sample = (area: number, words: string) => {
    const [width, height] = isLong
      ? [Math.max(wide * area, 1), 12]
      : [marks.mark === 'standing' ? Math.min(wide, 14) : wide, high];
    const [, y, across, down] = boxOf(marks.mark, isLong ? 1 : area, [1, 0, width, height]);
    return (
      <li key={words}>
        <svg width={across + 2} height={height} aria-hidden>
          <rect x={1} y={y} width={across} height={down} rx={marks.mark === 'circle' ? across : 0} />
        </svg>
        {words}
      </li>
    );
  };
  const small = (look: string, words: string) => (
    <li>
      <svg width={12} height={12} aria-hidden>
        <rect className={look} x={1.5} y={1.5} width={9} height={9} rx={marks.mark === 'circle' ? 9 : 0} />
      </svg>
      {words}
    </li>
  );
  return (
    <ul className="bertin-legend small" aria-label="Legend">
      <li>
        <strong>{marks.measure}</strong>
      </li>
      {marks.samples.map(([area, words]) => sample(area, words))}
      {small('', marks.filled)}
      {marks.cells.some((cell) => cell !== null && cell < 0) && small('hollow', 'not above it')}
      {marks.cells.includes(null) && <li>× missing; a blank is zero</li>}
    </ul>
  );
}
