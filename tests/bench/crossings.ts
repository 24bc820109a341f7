/** Counts crossings in the JSON of `sherd matrix`, from its geometry alone. */

type Corner = [number, number];

export interface Drawing {
  nodes: { numbers: string[] }[];
  edges: { from: string; to: string; points: Corner[] }[];
}

/** `at` is the x of an upright stretch or the y of a level one. */
interface Stretch {
  at: number;
  from: number;
  to: number;
  edge: number;
}

function stretches({ edges }: Drawing, fixed: 0 | 1): Stretch[] {
  const along = fixed === 0 ? 1 : 0;
  const all = edges.flatMap(({ points }, edge) =>
    points.slice(1).flatMap((end, index) => {
      const start = points[index] as Corner;
      if (start[0] !== end[0] && start[1] !== end[1]) throw new Error('A line is not at right angles.');
      const [from, to] = [Math.min(start[along], end[along]), Math.max(start[along], end[along])];
      return start[fixed] === end[fixed] ? [{ at: start[fixed], from, to, edge }] : [];
    }),
  );
  return all.sort((a, b) => a.at - b.at);
}

/**
 * `points` counts each place where one route passes right across another, even where that is the junction of a
 * shared bar. `pairs` counts a place once for each pair of relations that cross there and have no context in common.
 */
export function crossings(drawing: Drawing): { points: number; pairs: number } {
  const uprights = stretches(drawing, 0);
  const ends = drawing.edges.map(({ from, to }) => [from, to]);
  const points = new Set<string>();
  let pairs = 0;
  for (const level of stretches(drawing, 1)) {
    let [low, high] = [0, uprights.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((uprights[middle] as Stretch).at <= level.from) low = middle + 1;
      else high = middle;
    }
    for (let upright = uprights[low]; upright && upright.at < level.to; upright = uprights[++low]) {
      if (upright.from >= level.at || upright.to <= level.at) continue;
      points.add(`${upright.at} ${level.at}`);
      const others = ends[upright.edge];
      if (!ends[level.edge]?.some((end) => others?.includes(end))) pairs++;
    }
  }
  return { points: points.size, pairs };
}
