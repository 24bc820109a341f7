export interface Tip {
  words: string;
  x: number;
  y: number;
}

/** The exact value, beside the pointer. Its place is in the window's coordinates. */
export function Tooltip({ tip }: { tip: Tip | undefined }) {
  const flipped = tip && tip.x > innerWidth - 320;
  return (
    <div
      role="status"
      className={tip ? `tooltip ${flipped ? 'flipped' : ''}` : 'visually-hidden'}
      style={tip && { left: tip.x, top: tip.y }}
    >
      {tip?.words}
    </div>
  );
}
