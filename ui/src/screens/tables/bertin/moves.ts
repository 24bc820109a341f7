import type { Arrangement, Bertin, BertinBand } from '../../../api';

/** Something of the rows and something of the columns. */
export type Both<T> = [rows: T, columns: T];
export const SIDES = [0, 1] as const;
export type Side = (typeof SIDES)[number];

export function both<T>(of: (side: Side) => T): Both<T> {
  return [of(0), of(1)];
}

/** Lines by their places in the table's own order. A side with none chosen is taken whole. */
export type Choice = Both<ReadonlySet<number>>;
export const NO_CHOICE: Choice = [new Set(), new Set()];

export const bandsOf = (marks: Bertin, side: Side): BertinBand[] => (side === 0 ? marks.rows : marks.columns);

/** The places of the names that the table has. */
export function placesOf(bands: BertinBand[], names: string[]): number[] {
  const places = new Map(bands.map(({ name }, place) => [name, place]));
  return names.flatMap((name) => places.get(name) ?? []);
}

export function orderOf(bands: BertinBand[], names: string[]): number[] {
  return [...new Set([...placesOf(bands, names), ...bands.keys()])];
}

export function namesOf(bands: BertinBand[], lines: Iterable<number>): string[] {
  return [...lines].flatMap((line) => bands[line]?.name ?? []);
}

export function arrangementOf(marks: Bertin, order: Both<number[]>, before: Arrangement): Arrangement {
  return { ...before, rows: namesOf(marks.rows, order[0]), columns: namesOf(marks.columns, order[1]) };
}

/** Moves the chosen lines by some places, and gathers them if they stood apart. `grip` is the place taken hold of. */
export function moved(order: number[], chosen: ReadonlySet<number>, grip: number, by: number): number[] {
  if (by === 0 || chosen.size === 0) return order;
  const block = order.filter((line) => chosen.has(line));
  const rest = order.filter((line) => !chosen.has(line));
  const before = order.slice(0, grip).filter((line) => chosen.has(line)).length;
  const at = Math.max(0, grip + by - before);
  return [...rest.slice(0, at), ...block, ...rest.slice(at)];
}

/** Turns the chosen lines round, within the places that they have. */
export function reversed(order: number[], chosen: ReadonlySet<number>): number[] {
  const block = order.filter((line) => chosen.has(line));
  return order.map((line) => (chosen.has(line) ? (block.pop() ?? line) : line));
}

export function between(order: number[], one: number, other: number): Set<number> {
  return new Set(order.slice(Math.min(one, other), Math.max(one, other) + 1));
}

export function isSame(one: Both<number[]>, other: Both<number[]>): boolean {
  return SIDES.every((side) => one[side].every((line, place) => line === other[side][place]));
}
