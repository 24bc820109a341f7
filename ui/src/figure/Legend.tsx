import './figure.css';

import type { ScreenLegend } from '../api';
import { useThemeName } from '../kit';
import type { Pair } from './camera';
import { Marks } from './Marks';

interface Props {
  legend: ScreenLegend;
  /** In a row, and not a column. */
  inline?: boolean;
  /** Enlarges the first key's samples across and down, to the size that the picture has them. */
  stretch?: Pair;
  /** Shows the samples as on paper in either theme, for a picture that stays light. */
  onPaper?: boolean;
}

/** The one legend. Rust chooses its entries and draws their samples. */
export function Legend({ legend, inline, stretch, onPaper }: Props) {
  const isDark = useThemeName() === 'dark';
  const widest = Math.max(...legend.flatMap(({ entries }) => entries.map(({ size }) => size[0])));
  return (
    <section
      className={`legend ${inline ? 'inline' : ''} ${onPaper && isDark ? 'on-paper' : ''}`}
      aria-label="Legend"
    >
      {legend.map(({ title, entries }, key) => {
        const [across, down] = (key === 0 && stretch) || [1, 1];
        return (
          <div key={key}>
            {title && <h2>{title}</h2>}
            <ul>
              {entries.map(({ words, size: [width, height], sample }, at) => (
                <li key={at}>
                  <svg
                    width={width * across}
                    height={height * down}
                    viewBox={`${-width / 2} ${-height / 2} ${width} ${height}`}
                    preserveAspectRatio="none"
                    style={{ marginInline: inline ? 0 : (widest - width) / 2 }}
                    aria-hidden
                  >
                    <Marks marks={sample[isDark && !onPaper ? 1 : 0]} />
                  </svg>
                  {words}
                </li>
              ))}
            </ul>
          </div>
        );
      })}
    </section>
  );
}
