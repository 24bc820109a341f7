import type { Pair, Size } from '../../figure/camera';

/** A mark as it stands in its pane, with its records as places in the collection. */
export interface Placed {
  at: Pair;
  members: number[];
  /** For a disc, at whose rim ribbons end. */
  radius?: number;
}

/** 1 for each record that is selected. */
export type Mask = Uint8Array;

export function selectedIn(members: number[], mask: Mask): number {
  let count = 0;
  for (const member of members) count += mask[member] ?? 0;
  return count;
}

export function isInView([x, y]: Pair, { width, height }: Size): boolean {
  return x >= 0 && y >= 0 && x <= width && y <= height;
}

export function isInside([x, y]: Pair, lasso: Pair[]): boolean {
  let inside = false;
  lasso.forEach(([ax, ay], at) => {
    const [bx, by] = lasso.at(at - 1) ?? [ax, ay];
    if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
  });
  return inside;
}

export interface Flow {
  from: Placed;
  to: Placed;
  count: number;
}

const MOST_FLOWS = 7;
/** A flow of less than this share of the strongest is left out. */
const LEAST_SHARE = 0.06;
/** Blocks within a cell of this many pixels share their ribbons. */
const BUNDLE: Pair = [48, 90];

/** The selected records of each disc, and of each bundle of blocks, which stands on its fullest. */
export function ends(placed: Placed[], mask: Mask): Placed[] {
  const lit = placed.map((mark) => ({ ...mark, members: mark.members.filter((member) => mask[member]) }));
  const bundles = new Map<string, Placed>();
  for (const mark of lit
    .filter(({ members }) => members.length > 0)
    .sort((a, b) => b.members.length - a.members.length)) {
    const cell = String(
      mark.radius ? mark.at : [Math.floor(mark.at[0] / BUNDLE[0]), Math.floor(mark.at[1] / BUNDLE[1])],
    );
    const first = bundles.get(cell);
    if (first) mark.members.forEach((member) => first.members.push(member));
    else bundles.set(cell, mark);
  }
  return [...bundles.values()];
}

/** The strongest flows of records from one view's ends to another's. */
export function flows(sources: Placed[], targets: Placed[], records: number): Flow[] {
  const targetOf = new Int32Array(records).fill(-1);
  targets.forEach(({ members }, at) => members.forEach((member) => (targetOf[member] = at)));
  const all = sources.flatMap((from) => {
    const counts = new Int32Array(targets.length + 1);
    for (const member of from.members) {
      const slot = (targetOf[member] ?? -1) + 1;
      counts[slot] = (counts[slot] ?? 0) + 1;
    }
    return targets
      .map((to, at) => ({ from, to, count: counts[at + 1] ?? 0 }))
      .filter(({ count }) => count > 0);
  });
  const strongest = all.sort((a, b) => b.count - a.count).slice(0, MOST_FLOWS);
  return strongest.filter(({ count }) => count >= LEAST_SHARE * (strongest[0]?.count ?? 0));
}

const DIRECTIONS = 8;
const INSET = 26;

/** For each direction in which selected records lie out of view: a place at the edge, and one of them. */
export function signposts(placed: Placed[], size: Size, mask: Mask) {
  const posts = new Map<number, { at: Pair; target: Pair; angle: number; count: number }>();
  const [midX, midY] = [size.width / 2, size.height / 2];
  for (const { at: target, members } of placed.filter(({ at }) => !isInView(at, size))) {
    const [count, dx, dy] = [selectedIn(members, mask), target[0] - midX, target[1] - midY];
    if (count === 0) continue;
    const angle = Math.atan2(dy, dx);
    const direction = (Math.round((angle / (2 * Math.PI)) * DIRECTIONS) + DIRECTIONS) % DIRECTIONS;
    const share = Math.min((midX - INSET) / Math.abs(dx), (midY - INSET) / Math.abs(dy));
    const post = posts.get(direction) ?? {
      at: [midX + dx * share, midY + dy * share],
      target,
      angle,
      count: 0,
    };
    posts.set(direction, { ...post, count: post.count + count });
  }
  return [...posts.values()];
}
