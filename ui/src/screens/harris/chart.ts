import type { Matrix, MatrixBox, MatrixMember, MatrixRoute, RecordId } from '../../api';
import { type Area, contains, type Point } from '../../figure/camera';

export type Direction = 'up' | 'down' | 'left' | 'right';

/** The room on the left in which the bands are named, in points. */
const BAND_MARGIN = 110;

/** A matrix with the indexes that pointing and stepping need. Boxes are known by their index. */
export class Chart {
  readonly boxes: MatrixBox[];
  readonly whole: Area;
  private readonly byId = new Map<RecordId, MatrixMember>();
  private readonly members: MatrixMember[][];
  private readonly routes: MatrixRoute[][];

  constructor(readonly matrix: Matrix) {
    const { boxes, width, height, bands } = matrix.drawing;
    this.boxes = boxes;
    this.whole = { left: bands.length > 0 ? -BAND_MARGIN : 0, top: 0, right: width, bottom: height };
    this.members = boxes.map(() => []);
    this.routes = boxes.map(() => []);
    for (const member of matrix.members) {
      this.byId.set(member.id, member);
      this.members[member.at]?.push(member);
    }
    for (const route of matrix.routes) {
      this.routes[route[0]]?.push(route);
      this.routes[route[1]]?.push(route);
    }
  }

  member(id: RecordId | undefined): MatrixMember | undefined {
    return id === undefined ? undefined : this.byId.get(id);
  }

  boxOf(id: RecordId | undefined): MatrixBox | undefined {
    return this.boxes[this.member(id)?.at ?? -1];
  }

  membersOf(box: number): MatrixMember[] {
    return this.members[box] ?? [];
  }

  routesOf(box: number): MatrixRoute[] {
    return this.routes[box] ?? [];
  }

  isGroup(box: number): boolean {
    return this.boxes[box]?.shape === 'group';
  }

  boxAt({ x, y }: Point, slack = 1): number | undefined {
    const at = this.boxes.findIndex(
      (box) => Math.abs(y - box.y) <= box.h / 2 + slack && Math.abs(x - box.x) <= box.w / 2 + slack,
    );
    return at < 0 ? undefined : at;
  }

  /** The boxes that a line joins to this one, above it or below. */
  neighbours(box: number, side: 'up' | 'down'): number[] {
    return this.routesOf(box).flatMap(([later, earlier]) =>
      side === 'up' ? (earlier === box ? [later] : []) : later === box ? [earlier] : [],
    );
  }

  /** Where an arrow key leads: along a line if there is one, or else to the nearest box that way. */
  step(from: number, direction: Direction): number | undefined {
    const start = this.boxes[from];
    if (!start) return undefined;
    const lies = ({ x, y }: Point) =>
      ({
        up: y < start.y,
        down: y > start.y,
        left: y === start.y && x < start.x,
        right: y === start.y && x > start.x,
      })[direction];
    const joined = direction === 'up' || direction === 'down' ? this.neighbours(from, direction) : [];
    return this.nearest(start, joined.length > 0 ? joined : this.boxes.keys(), lies);
  }

  nearest(
    to: Point,
    among: Iterable<number> = this.boxes.keys(),
    allowed: (box: Point) => boolean = () => true,
  ) {
    let [best, least]: [number | undefined, number] = [undefined, Infinity];
    for (const index of among) {
      const box = this.boxes[index];
      const distance = box && allowed(box) ? Math.hypot(box.x - to.x, box.y - to.y) : Infinity;
      if (distance < least) [best, least] = [index, distance];
    }
    return best;
  }

  /** An exact number first, and then those that begin with the text or have it. */
  find(text: string): MatrixMember[] {
    const wanted = text.trim().toLowerCase();
    const ranks: MatrixMember[][] = [[], [], []];
    for (const member of wanted ? this.matrix.members : []) {
      const number = member.number.toLowerCase();
      ranks[number === wanted ? 0 : number.startsWith(wanted) ? 1 : number.includes(wanted) ? 2 : -1]?.push(
        member,
      );
    }
    return ranks.flat();
  }

  /** How far most of the boxes that were in `area` have moved since an earlier chart. */
  driftSince(earlier: Chart, area: Area): Point | undefined {
    const moves = earlier.matrix.members.flatMap(({ id, at }) => {
      const [was, now] = [earlier.boxes[at], this.boxOf(id)];
      return was && now && contains(area, was) ? [{ x: now.x - was.x, y: now.y - was.y }] : [];
    });
    const median = (axis: keyof Point) =>
      moves.map((move) => move[axis]).sort((a, b) => a - b)[moves.length >> 1] ?? 0;
    return moves.length > 0 ? { x: median('x'), y: median('y') } : undefined;
  }
}
