/** West, south, east and north. */
export type Bounds = [number, number, number, number];
export type Pair = [number, number];

/** The place at some shares of the way across and down. */
export function placeAt([west, south, east, north]: Bounds, [across, down]: Pair): Pair {
  return [west + (east - west) * across, north - (north - south) * down];
}

/** Closer by a factor, with the place at these shares staying where it is. */
export function zoomed(bounds: Bounds, factor: number, shares: Pair = [0.5, 0.5]): Bounds {
  const fixed = placeAt(bounds, shares);
  return bounds.map((edge, at) => {
    const pivot = fixed[at % 2 === 0 ? 0 : 1];
    return pivot + (edge - pivot) / factor;
  }) as Bounds;
}

/** After the map is dragged by these shares of its width and height. */
export function dragged(bounds: Bounds, [across, down]: Pair): Bounds {
  const [west, north] = placeAt(bounds, [-across, -down]);
  const [east, south] = placeAt(bounds, [1 - across, 1 - down]);
  return [west, south, east, north];
}

/** The part of a picture of `drawn` that shows `wanted`, as an SVG view box. */
export function viewBox([west, south, east, north]: Bounds, [width, height]: Pair, wanted: Bounds): Bounds {
  const [across, down] = [width / (east - west), height / (north - south)];
  return [
    (wanted[0] - west) * across,
    (north - wanted[3]) * down,
    (wanted[2] - wanted[0]) * across,
    (wanted[3] - wanted[1]) * down,
  ];
}
