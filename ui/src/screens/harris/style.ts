import type { MatrixBox } from '../../api';
import { themeColour } from '../../kit';

export type Pen = CanvasRenderingContext2D;
export type Colours = ReturnType<typeof readColours>;

/** The theme's colours. Those named for the matrix are in harris.css. */
export function readColours() {
  return {
    ground: themeColour('surface'),
    bands: [themeColour('harris-band'), themeColour('harris-other-band')],
    tie: themeColour('harris-tie'),
    rule: themeColour('line'),
    ink: themeColour('ink'),
    soft: themeColour('ink-soft'),
    faint: themeColour('line-strong'),
    accent: themeColour('accent'),
    implied: themeColour('focus'),
    bad: themeColour('bad'),
    cut: themeColour('harris-cut'),
    masonry: themeColour('harris-masonry'),
    font: getComputedStyle(document.documentElement).fontFamily,
  };
}

/** A box's outline as SVG path data, the same as on paper. */
export function outline({ shape, x, y, w, h }: Pick<MatrixBox, 'shape' | 'x' | 'y' | 'w' | 'h'>): string {
  const [left, top, right, bottom, half, slant] = [x - w / 2, y - h / 2, x + w / 2, y + h / 2, h / 2, h / 4];
  const rectangle = (inset: number) =>
    `M${left + inset} ${top + inset}H${right - inset}V${bottom - inset}H${left + inset}Z`;
  switch (shape) {
    case 'cut':
      return `M${left + half} ${top}H${right - half}a${half} ${half} 0 0 1 0 ${h}H${left + half}a${half} ${half} 0 0 1 0 ${-h}Z`;
    case 'fill':
      return `M${left} ${top}H${right}L${right - slant} ${bottom}H${left + slant}Z`;
    case 'burial':
      return `M${left} ${y}L${left + slant} ${top}H${right - slant}L${right} ${y}L${right - slant} ${bottom}H${left + slant}Z`;
    case 'group':
      return rectangle(0) + rectangle(2);
    default:
      return rectangle(0);
  }
}
