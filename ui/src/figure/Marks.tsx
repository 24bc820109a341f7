import { memo, useId } from 'react';

import type { ScreenMark } from '../api';

/** The window's type is wider than the print type that the layout was measured in. */
const TYPE_SHARE = 0.96;

/** A scene that Rust has laid out, as SVG. */
export const Marks = memo(function Marks({ marks }: { marks: ScreenMark[] }) {
  const id = useId();
  const drawn = (mark: ScreenMark, index: number, path: string) => {
    if (mark.type === 'shape') {
      const { outline, fill, stroke, width, dash } = mark;
      return (
        <path
          key={index}
          d={outline}
          fill={fill ?? 'none'}
          stroke={stroke ?? undefined}
          strokeWidth={width}
          strokeDasharray={dash?.join(' ')}
        />
      );
    }
    if (mark.type === 'text') {
      const { text, at, size, fill, bold, anchor, halo } = mark;
      return (
        <text
          key={index}
          x={at[0]}
          y={at[1]}
          fontSize={size * TYPE_SHARE}
          fill={fill}
          fontWeight={bold ? 600 : 400}
          textAnchor={anchor}
          stroke={halo ?? undefined}
        >
          {text}
        </text>
      );
    }
    if (mark.type === 'image') {
      const [left, top, right, bottom] = mark.area;
      return (
        <image
          key={index}
          href={mark.href}
          x={left}
          y={top}
          width={right - left}
          height={bottom - top}
          preserveAspectRatio="none"
        />
      );
    }
    const own = `${path}-${index}`;
    return (
      <g key={index} clipPath={mark.clip ? `url(#${own})` : undefined}>
        {mark.clip && (
          <clipPath id={own}>
            <path d={mark.clip} />
          </clipPath>
        )}
        <g transform={mark.transform}>{mark.marks.map((inner, at) => drawn(inner, at, own))}</g>
      </g>
    );
  };
  return <g className="marks">{marks.map((mark, index) => drawn(mark, index, id))}</g>;
});
