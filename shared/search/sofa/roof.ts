import { FAR, heightOf, SAME_NORMAL, type Wall } from './walls';

const TOP: Wall = { a: 0, b: 1, offset: 1 };

const crossingOf = (first: Wall, second: Wall): number =>
  (first.offset * second.b - second.offset * first.b) / (first.a * second.b - second.a * first.b);

/** The first of `count` places that passes a test which, once passed, stays so. Otherwise the last. */
function firstPassing(count: number, passes: (index: number) => boolean): number {
  let [from, to] = [0, count - 1];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (passes(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** Rises with the angle of a normal that points up. */
const tiltOf = ({ a, b }: Wall): number => a / b;

/** The concave ceiling that outer walls leave of the strip, if their normals point up. */
export class Roof {
  /** The walls that show, from left to right, and the x at which each ends. */
  private readonly walls: Wall[] = [];
  private readonly ends: number[] = [];

  constructor(walls: Wall[]) {
    const tilted = [TOP, ...walls].map((wall) => ({ wall, tilt: tiltOf(wall) }));
    tilted.sort((first, second) => first.tilt - second.tilt);
    for (const { wall } of tilted) this.append(wall);
    this.ends.push(FAR);
  }

  heightAt(x: number): number {
    const { walls, ends } = this;
    const shown = firstPassing(walls.length, (index) => ends[index] >= x);
    // A steep wall is far off its height a rounding error beyond its end, so the neighbours count too.
    const before = walls[Math.max(0, shown - 1)];
    const after = walls[Math.min(walls.length - 1, shown + 1)];
    return Math.min(heightOf(before, x), heightOf(walls[shown], x), heightOf(after, x));
  }

  /** Where a wall with this normal, which points up, touches the roof. */
  touchedAt(normal: Wall): number {
    const tilt = tiltOf(normal);
    const next = firstPassing(this.walls.length + 1, (index) => tiltOf(this.walls[index]) >= tilt);
    return this.ends[next - 1] ?? -FAR;
  }

  private append(wall: Wall): void {
    const { walls, ends } = this;
    while (walls.length > 0) {
      const last = walls[walls.length - 1];
      const isParallel =
        Math.abs(last.a * wall.b - wall.a * last.b) < SAME_NORMAL && last.a * wall.a + last.b * wall.b > 0;
      if (isParallel && last.offset <= wall.offset) return;
      if (!isParallel && crossingOf(last, wall) > (ends.at(-1) ?? -Infinity)) {
        ends.push(crossingOf(last, wall));
        break;
      }
      walls.pop();
      ends.pop();
    }
    walls.push(wall);
  }
}
