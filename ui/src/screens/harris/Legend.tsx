import type { BoxShape, Matrix } from '../../api';
import { outline, SHAPE_NAMES } from './style';

const sample = (shape: BoxShape) => outline({ shape, x: 14, y: 8, w: 24, h: 12 });

/** The signs that this matrix uses. */
export function Legend({ matrix: { drawing, implied, pinned, notes } }: { matrix: Matrix }) {
  const shapes = new Set(drawing.boxes.map((box) => box.shape));
  const signs: [shown: boolean, look: string, path: string, meaning: string][] = [
    ...(Object.keys(SHAPE_NAMES) as BoxShape[]).map((shape): [boolean, string, string, string] => [
      shapes.has(shape),
      drawing.coloured_by && shape === 'cut' ? '' : shape,
      sample(shape),
      SHAPE_NAMES[shape],
    ]),
    [drawing.stems.some((stem) => stem[3]), 'uncertain', 'M2 8H26', 'Uncertain relation'],
    [
      drawing.bars.some((bar) => bar[4].length > 0),
      '',
      'M14 1V15M2 9H11a3 3 0 0 1 6 0H26',
      'Lines cross without joining',
    ],
    [drawing.ties.length > 0, '', 'M5 6H23M5 10H23', 'Contemporary'],
    [implied.length > 0, 'implied', 'M6 1Q20 5 22 15', 'Implied by other relations'],
    [pinned.length > 0, 'pinned', 'M10 8a4 4 0 0 0 8 0a4 4 0 0 0-8 0', 'Pinned'],
    [drawing.boxes.some((box) => box.flagged), 'flagged', 'M14 3l6 10H8Z', 'See the notes below'],
  ];
  return (
    <section className="harris-legend" aria-label="Legend">
      <h2 className="eyebrow">Legend</h2>
      <ul>
        {signs.map(
          ([shown, look, path, meaning]) =>
            shown && <Entry key={meaning} look={look} path={path} meaning={meaning} />,
        )}
      </ul>
      {drawing.coloured_by && <h2 className="eyebrow">{drawing.coloured_by}</h2>}
      {drawing.coloured_by && drawing.swatches.length === 0 && (
        <p className="soft small">No context here has a value.</p>
      )}
      <ul>
        {drawing.swatches.map(({ label, fill }) => (
          <Entry key={fill} path={sample('deposit')} fill={fill} meaning={label} />
        ))}
      </ul>
      {notes.map((note) => (
        <p key={note} className="soft small">
          {note}
        </p>
      ))}
    </section>
  );
}

function Entry({
  look,
  path,
  fill,
  meaning,
}: {
  look?: string;
  path: string;
  fill?: string;
  meaning: string;
}) {
  return (
    <li className="row">
      <svg width={28} height={16} aria-hidden>
        <path className={look && `sign-${look}`} d={path} style={{ fill }} />
      </svg>
      <span className="clip" title={meaning}>
        {meaning}
      </span>
    </li>
  );
}
