import { toDouble } from '../../kernel/exact/rational';
import { butterflyApex, obstaclesOf } from '../../kernel/geometry/unit-frame';
import { hasButterfly, type Problem } from '../../kernel/problem/problem';
import { SideEnvelope } from '../fast/side';
import { cornerX, cornerY, type Frame, framesOf } from '../frames';
import { type Ends, gridAbove } from '../grid';
import { meanPositivePart } from '../positive-part';

/**
 * Proved upper bounds on Γ and Π, in floating point (docs/mathematics.md, Lemma 10).
 * It borrows the unit frame, with a fixed window in place of the shape's span. A swept hallway is two
 * bodies there: its inner corner at the box's lower ends, and its outer walls at the upper ends.
 */
export class SweptArea {
  // What `measure` found.
  component = 0;
  total = 0;
  /** The x-range of the cells that hold the largest component. */
  left = 0;
  right = 0;

  private readonly sides: SideEnvelope[];
  private readonly frames: Frame[];
  private readonly point: Float64Array;
  /** The window is centred on x = 0. Its length is a power of two, so scaling by it is exact. */
  private readonly window: number;
  /** Bounds the rounding error of a height. */
  private readonly padding: number;

  constructor(problem: Problem, root: Ends) {
    this.frames = framesOf(problem);
    this.sides = obstaclesOf(problem).map(
      (side) =>
        new SideEnvelope(
          side.map((obstacle) => ({ ...obstacle, body: 2 * obstacle.body + Number(obstacle.lift < 0) })),
        ),
    );
    // Each hallway's outer walls end the region on both sides.
    const reach = Math.max(
      Math.min(...this.frames.map(({ hSin }, index) => (root.hi[2 * index + 1] + 1) / hSin)),
      Math.min(...this.frames.map(({ fCos }, index) => (root.hi[2 * index] + 1) / fCos)),
    );
    this.window = 2;
    while (this.window < 2.01 * reach) this.window *= 2;
    this.point = new Float64Array(4 * this.frames.length + 3).fill(1 / this.window, -1);
    if (hasButterfly(problem))
      this.point[4 * this.frames.length] = 0.5 + toDouble(butterflyApex(problem).x) / this.window;

    const steepest = Math.max(...this.sides.flatMap(({ left, right }) => [...left, ...right].map(Math.abs)));
    const farthest = Math.max(...[...root.lo, ...root.hi].map(Math.abs));
    this.padding =
      2 ** -45 * (1 + steepest) * (2 + (2 * farthest + 2) / (this.frames[0].bendSin * this.window));
  }

  measure(lo: readonly number[], hi: readonly number[]): void {
    const { point, window } = this;
    for (let hallway = 0; hallway < this.frames.length; hallway++) {
      this.setCorner(4 * hallway, hallway, lo);
      this.setCorner(4 * hallway + 2, hallway, hi);
    }
    const [floor, ceiling] = this.sides;
    floor.place(point, point, point);
    ceiling.place(point, point, point);

    const width = point[point.length - 1] + this.padding;
    let [total, largest, running, runningFrom] = [0, 0, 0, 0];
    for (let from = 0, below = 0, above = 0; from < 1; ) {
      const to = Math.min(floor.breaks[below + 1], ceiling.breaks[above + 1]);
      const floorId = floor.obstacleOf[floor.segmentLine[below]];
      const ceilingId = ceiling.obstacleOf[ceiling.segmentLine[above]];
      const start = width - floor.depthOf(floorId, point, from) - ceiling.depthOf(ceilingId, point, from);
      const end = width - floor.depthOf(floorId, point, to) - ceiling.depthOf(ceilingId, point, to);
      if (start < 0) {
        running = 0;
        runningFrom = from;
      }
      const area = (to - from) * meanPositivePart(start, end);
      total += area;
      running += area;
      if (running > largest) {
        largest = running;
        this.left = (runningFrom - 0.5) * window;
        this.right = (to - 0.5) * window;
      }
      if (floor.breaks[below + 1] === to) below++;
      if (ceiling.breaks[above + 1] === to) above++;
      from = to;
    }
    const scale = window * window * (1 + 2 ** -40);
    this.component = gridAbove(largest * scale);
    this.total = gridAbove(total * scale);
  }

  private setCorner(at: number, hallway: number, offsets: readonly number[]): void {
    const u = offsets[2 * hallway];
    const v = offsets[2 * hallway + 1];
    this.point[at] = 0.5 + cornerX(this.frames[hallway], u, v) / this.window;
    this.point[at + 1] = cornerY(this.frames[hallway], u, v) / this.window;
  }
}
